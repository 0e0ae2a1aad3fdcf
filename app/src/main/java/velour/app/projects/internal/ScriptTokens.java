package velour.app.projects.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits JavaScript or TypeScript into names, numbers, strings and signs. Comments go. */
final class ScriptTokens {
    /** {@code OPAQUE} is a regular expression, or a template that computes something. */
    enum Kind {
        NAME,
        NUMBER,
        STRING,
        SIGN,
        OPAQUE,
        END
    }

    record Token(Kind kind, String text, int line) {
        boolean is(String word) {
            return (kind == Kind.SIGN || kind == Kind.NAME) && text.equals(word);
        }
    }

    private static final Pattern SKIPPED = Pattern.compile("\\s++|//.*+|/\\*(?s:.*?)(?:\\*/|\\z)");
    private static final Pattern WORD =
            Pattern.compile("(\\d[\\w.]*+)|([\\p{L}_$][\\p{L}\\d_$]*+)|(?s:\\.\\.\\.|=>|===?|.)");
    private static final Pattern REGEX =
            Pattern.compile("/(?:[^/\\\\\\[\\n]++|\\\\.|\\[(?:[^\\]\\\\\\n]++|\\\\.)*+])++/\\w*+");
    private static final Pattern ESCAPE =
            Pattern.compile("(?s)\\\\(?:[ux](\\p{XDigit}{4}|\\p{XDigit}{2})|u\\{(\\p{XDigit}{1,5})}|(.))");

    private ScriptTokens() {}

    /** The last is always {@link Kind#END}. */
    static List<Token> of(String script) {
        List<Token> tokens = new ArrayList<>();
        Matcher skipped = SKIPPED.matcher(script);
        Matcher word = WORD.matcher(script);
        Matcher regex = REGEX.matcher(script);
        int line = 1;
        for (int at = 0, end; at < script.length(); at = end) {
            char c = script.charAt(at);
            if (skipped.region(at, script.length()).lookingAt()) {
                end = skipped.end();
            } else if (c == '"' || c == '\'' || c == '`') {
                end = endOfString(script, at);
                String inside = script.substring(at + 1, Math.max(at + 1, end - 1));
                boolean computed = c == '`' && inside.contains("${");
                tokens.add(new Token(computed ? Kind.OPAQUE : Kind.STRING, computed ? inside : unescape(inside), line));
            } else if (c == '/'
                    && expectsValue(tokens)
                    && regex.region(at, script.length()).lookingAt()) {
                end = regex.end();
                tokens.add(new Token(Kind.OPAQUE, regex.group(), line));
            } else {
                word.region(at, script.length()).lookingAt();
                end = word.end();
                Kind kind = word.group(1) != null ? Kind.NUMBER : word.group(2) != null ? Kind.NAME : Kind.SIGN;
                tokens.add(new Token(kind, word.group(), line));
            }
            line += (int) script.substring(at, end)
                    .chars()
                    .filter(each -> each == '\n')
                    .count();
        }
        tokens.add(new Token(Kind.END, "", line));
        return tokens;
    }

    private static boolean expectsValue(List<Token> tokens) {
        Token last = tokens.isEmpty() ? null : tokens.get(tokens.size() - 1);
        return last == null || last.is("return") || (last.kind == Kind.SIGN && !")]}<".contains(last.text));
    }

    private static int endOfString(String script, int start) {
        char quote = script.charAt(start);
        int braces = 0;
        for (int at = start + 1; at < script.length(); at++) {
            char c = script.charAt(at);
            if (c == '\\') {
                at++;
            } else if (quote == '`' && c == '{' && (braces > 0 || script.charAt(at - 1) == '$')) {
                braces++;
            } else if (braces > 0) {
                braces -= c == '}' ? 1 : 0;
            } else if (c == quote || (c == '\n' && quote != '`')) {
                return at + 1;
            }
        }
        return script.length();
    }

    private static String unescape(String text) {
        return ESCAPE.matcher(text).replaceAll(escape -> {
            String digits = escape.group(1) != null ? escape.group(1) : escape.group(2);
            return Matcher.quoteReplacement(
                    digits != null
                            ? Character.toString(Integer.parseInt(digits, 16))
                            : switch (escape.group(3)) {
                                case "n" -> "\n";
                                case "t" -> "\t";
                                case "\n" -> "";
                                default -> escape.group(3);
                            });
        });
    }
}
