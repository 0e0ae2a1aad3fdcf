package velour.config;

import io.github.cdimascio.dotenv.DotenvEntry;
import io.github.cdimascio.dotenv.DotenvException;
import io.github.cdimascio.dotenv.internal.DotenvParser;
import io.github.cdimascio.dotenv.internal.DotenvReader;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import velour.support.internal.SyntaxException;
import velour.support.internal.Urls;

/**
 * Reads .env. The dotenv-java parser knows no {@code export} or escapes, keeps single quotes, cuts {@code pa#ss} short
 * and loses every key after an unclosed quote. So this finds where each value ends, and hands the parser one entry at
 * a time with the value percent-encoded.
 */
final class DotEnv {
    private static final Pattern EXPORT = Pattern.compile("^export\\s+");
    private static final Pattern COMMENT = Pattern.compile("(?<=\\s)#.*", Pattern.DOTALL);

    private final String[] lines;
    private final Map<String, String> environment;
    private final Map<String, Value> values = new LinkedHashMap<>();
    private int index;

    private DotEnv(String text, Map<String, String> environment) {
        this.lines = text.split("\n", -1);
        this.environment = environment;
    }

    /** {@code ${OTHER}} is looked up in the real environment, and then in the lines above. */
    static Map<String, Value> parse(String text, Map<String, String> environment) {
        DotEnv file = new DotEnv(text, environment);
        for (; file.index < file.lines.length; file.index++) {
            String line = file.lines[file.index].stripLeading();
            if (!line.isEmpty() && !line.startsWith("#")) {
                file.entry(EXPORT.matcher(line).replaceFirst(""));
            }
        }
        return file.values;
    }

    private void entry(String line) {
        int number = index + 1;
        int equals = line.indexOf('=');
        String rest = line.substring(equals + 1);
        char quote = rest.isBlank() ? ' ' : rest.stripLeading().charAt(0);
        String value = equals >= 0 && (quote == '"' || quote == '\'')
                ? quoted(rest.stripLeading().substring(1), quote)
                : COMMENT.matcher(rest).replaceFirst("").strip();
        DotenvEntry entry = library(line.substring(0, equals + 1) + Urls.encodeSegment(value), number);
        String text = Urls.decode(entry.getValue()).orElseThrow();
        try {
            text = quote == '\''
                    ? text
                    : Variables.expand(
                            text,
                            name -> environment.containsKey(name)
                                    ? environment.get(name)
                                    : values.containsKey(name)
                                            ? String.valueOf(values.get(name).content())
                                            : null);
        } catch (IllegalArgumentException e) {
            throw new SyntaxException(number, entry.getKey() + " " + e.getMessage() + ".");
        }
        values.put(entry.getKey(), new Value(text, ".env:" + number + " " + entry.getKey()));
    }

    private String quoted(String first, char quote) {
        int opened = index + 1;
        StringBuilder value = new StringBuilder();
        for (String line = first; ; line = lines[index]) {
            for (int i = 0; i < line.length(); i++) {
                char c = line.charAt(i);
                if (c == quote) {
                    String after = line.substring(i + 1).strip();
                    if (after.isEmpty() || after.startsWith("#")) {
                        return value.toString();
                    }
                    throw index + 1 > opened
                            ? unclosed(opened, quote)
                            : new SyntaxException(opened, "text follows the closing quote. Put it inside the quotes.");
                }
                int escape =
                        c == '\\' && quote == '"' && i + 1 < line.length() ? "n\"\\".indexOf(line.charAt(i + 1)) : -1;
                value.append(escape < 0 ? c : "\n\"\\".charAt(escape));
                i += escape < 0 ? 0 : 1;
            }
            if (++index == lines.length) {
                throw unclosed(opened, quote);
            }
            value.append('\n');
        }
    }

    private static SyntaxException unclosed(int line, char quote) {
        return new SyntaxException(line, "this quote is never closed. End the value with " + quote + ".");
    }

    private static DotenvEntry library(String line, int number) {
        DotenvReader reader = new DotenvReader("", "") {
            @Override
            public List<String> read() {
                return List.of(line);
            }
        };
        try {
            List<DotenvEntry> entries = new DotenvParser(reader, true, true).parse();
            if (entries.size() == 1) {
                return entries.get(0);
            }
        } catch (DotenvException e) {
            // Its message repeats the line, which may hold a secret.
        }
        throw new SyntaxException(number, "this is not NAME=value. Mend it, or start the line with #.");
    }
}
