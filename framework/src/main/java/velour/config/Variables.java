package velour.config;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import velour.support.internal.SyntaxException;
import velour.support.internal.Text;

/** The real environment, over .env. */
final class Variables {
    private static final Pattern REFERENCE = Pattern.compile("\\$(\\$?)\\{(\\w+)(?::-([^}$]*))?}");

    private final Map<String, String> environment;
    private final Map<String, Value> file;

    Variables(Path dotEnv, Map<String, String> environment) {
        this.environment = environment;
        try {
            this.file = Files.isRegularFile(dotEnv) ? DotEnv.parse(Text.read(dotEnv), environment) : Map.of();
        } catch (SyntaxException e) {
            throw e.in(".env");
        }
    }

    static String nameOf(String key) {
        return key.replace('.', '_').replace('-', '_').toUpperCase(Locale.ROOT);
    }

    @Nullable
    Value find(String name) {
        String real = environment.get(name);
        return real != null ? new Value(real, "variable " + name) : file.get(name);
    }

    @Nullable
    String text(String name) {
        Value value = find(name);
        return value == null ? null : String.valueOf(value.content());
    }

    Map<String, Value> inFile() {
        return file;
    }

    /** Replaces {@code ${NAME}} and {@code ${NAME:-default}}. A doubled dollar keeps the reference as text. */
    static String expand(String text, Function<String, @Nullable String> lookup) {
        if (!text.contains("${")) {
            return text;
        }
        return REFERENCE.matcher(text).replaceAll(match -> {
            if (!match.group(1).isEmpty()) {
                return Matcher.quoteReplacement(match.group().substring(1));
            }
            String value = lookup.apply(match.group(2));
            if ((value == null || value.isEmpty()) && match.group(3) != null) {
                value = match.group(3);
            }
            if (value == null) {
                throw new IllegalArgumentException(
                        "uses ${%1$s}, which is not set; set it, or write ${%1$s:-default}".formatted(match.group(2)));
            }
            return Matcher.quoteReplacement(value);
        });
    }
}
