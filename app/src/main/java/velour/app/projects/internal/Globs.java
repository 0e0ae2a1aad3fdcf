package velour.app.projects.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Matches paths against the patterns with which tools exclude files. */
public final class Globs {
    private record Rule(Pattern pattern, boolean excludes) {}

    private final List<Rule> rules = new ArrayList<>();

    private Globs() {}

    /** The lines of a {@code .gitignore}: the last that fits a file, or a folder above it, decides. */
    public static Globs gitignore(String lines) {
        Globs globs = new Globs();
        for (String line : lines.lines().map(String::strip).toList()) {
            // The manual of MkDocs has comments after patterns.
            String glob = line.replaceFirst("^!", "").replaceFirst("\\s+#.*", "");
            if (!glob.isEmpty() && !line.startsWith("#")) {
                String bare = glob.replaceFirst("/$", "");
                String regex = (bare.contains("/") ? "" : "(?:.*/)?")
                        + regex(bare.replaceFirst("^/", ""), false)
                        + (glob.endsWith("/") ? "/.*" : "(?:/.*)?");
                globs.rules.add(new Rule(Pattern.compile(regex), !line.startsWith("!")));
            }
        }
        return globs;
    }

    /** Whole paths, where {@code *} stays within a name, {@code **} does not, and <code>{a,b}</code> is either. */
    public static Globs paths(List<String> patterns) {
        return of(patterns, false);
    }

    /** The same, but {@code *} crosses slashes too, as in Python's and Ruby's {@code fnmatch}. */
    public static Globs fnmatch(List<String> patterns) {
        return of(patterns, true);
    }

    public boolean matches(String path) {
        boolean matches = false;
        for (Rule rule : rules) {
            matches = rule.pattern().matcher(path).matches() ? rule.excludes() : matches;
        }
        return matches;
    }

    private static Globs of(List<String> patterns, boolean crossing) {
        Globs globs = new Globs();
        for (String glob : patterns) {
            String bare = glob.replaceFirst("^!?(\\./|/)?", "");
            globs.rules.add(new Rule(Pattern.compile(regex(bare, crossing)), !glob.startsWith("!")));
        }
        return globs;
    }

    private static String regex(String glob, boolean crossing) {
        StringBuilder regex = new StringBuilder();
        int braces = 0;
        for (int at = 0; at < glob.length(); at++) {
            char c = glob.charAt(at);
            int close = glob.indexOf(']', at + 2);
            if (glob.startsWith("**", at)) {
                boolean folders = glob.startsWith("**/", at);
                regex.append(folders ? "(?:.*/)?" : ".*");
                at += folders ? 2 : 1;
            } else if (c == '*' || c == '?') {
                regex.append(crossing ? "." : "[^/]").append(c == '*' ? "*" : "");
            } else if (c == '[' && close > 0) {
                String set = glob.substring(at + 1, close).replaceAll("[\\\\\\[\\]&]", "\\\\$0");
                regex.append('[').append(set.replaceFirst("^!", "^")).append(']');
                at = close;
            } else if (c == '{' && glob.indexOf('}', at) > 0) {
                braces++;
                regex.append("(?:");
            } else if (braces > 0 && (c == ',' || c == '}')) {
                braces -= c == '}' ? 1 : 0;
                regex.append(c == ',' ? "|" : ")");
            } else {
                char plain = c == '\\' && at + 1 < glob.length() ? glob.charAt(++at) : c;
                regex.append(plain < 128 && !Character.isLetterOrDigit(plain) ? "\\" : "")
                        .append(plain);
            }
        }
        return regex + ")".repeat(braces);
    }
}
