package velour.app.projects.internal;

import java.util.Comparator;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Fills in patterns such as {@code /:year/:title/} and <code>{date}/{slug}</code>. */
public final class UrlPatterns {
    private UrlPatterns() {}

    /**
     * The value for the key {@code url}. An empty part leaves no double slash, and an unknown one stays as written.
     *
     * @param parts by their names as the pattern has them, such as {@code :year}. The longest name that fits is taken
     */
    public static String fill(String pattern, Map<String, String> parts) {
        String names = parts.keySet().stream()
                .sorted(Comparator.comparingInt(String::length).reversed())
                .map(Pattern::quote)
                .collect(Collectors.joining("|"));
        String path = parts.isEmpty()
                ? pattern
                : Pattern.compile(names)
                        .matcher(pattern)
                        .replaceAll(part -> Matcher.quoteReplacement(parts.getOrDefault(part.group(), "")));
        return "/" + ProjectPaths.escaped(ProjectPaths.join(path));
    }
}
