package velour.app.projects.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import velour.content.format.ProjectException;

/** JavaScript or TypeScript as names, numbers, strings and signs, with its brackets paired. Comments go. */
final class ScriptTokens {
    /** A {@code TEMPLATE} is a string that computes something. */
    enum Kind {
        NAME,
        NUMBER,
        STRING,
        TEMPLATE,
        REGEX,
        SIGN,
        END
    }

    record Token(Kind kind, String text, int line) {
        boolean is(String word) {
            return (kind == Kind.SIGN || kind == Kind.NAME) && text.equals(word);
        }

        boolean opens() {
            return is("(") || is("[") || is("{");
        }

        boolean closes() {
            return kind == Kind.END || is(")") || is("]") || is("}");
        }
    }

    private static final Pattern SKIPPED = Pattern.compile("\\s++|//.*+|/\\*(?s:.*?)(?:\\*/|\\z)");
    private static final Pattern WORD = Pattern.compile(
            "(\\d[\\w.]*+)|([\\p{L}_$][\\p{L}\\d_$]*+)|(?s:\\.\\.\\.|=>|[=!]==?|\\+=|&&|\\|\\||\\?\\?|\\?\\.(?!\\d)|.)");
    private static final Pattern REGEX =
            Pattern.compile("/(?:[^/\\\\\\[\\n]++|\\\\.|\\[(?:[^\\]\\\\\\n]++|\\\\.)*+])++/\\w*+");
    private static final Pattern ESCAPE =
            Pattern.compile("(?s)\\\\(?:[ux](\\p{XDigit}{4}|\\p{XDigit}{2})|u\\{(\\p{XDigit}{1,5})}|(.))");

    final String file;

    private final List<Token> tokens = new ArrayList<>();
    private final Map<Integer, Integer> partners = new HashMap<>();

    /** Throws {@link ProjectException} for a string or a bracket that is never closed. */
    ScriptTokens(String file, String script, int firstLine) {
        this.file = file;
        Matcher skipped = SKIPPED.matcher(script);
        Matcher word = WORD.matcher(script);
        Matcher regex = REGEX.matcher(script);
        int line = firstLine;
        for (int at = 0, end; at < script.length(); at = end) {
            char c = script.charAt(at);
            if (skipped.region(at, script.length()).lookingAt()) {
                end = skipped.end();
            } else if (c == '"' || c == '\'' || c == '`') {
                end = endOfString(script, at);
                if (end < 0) {
                    throw new ProjectException(file, line, "a string is never closed. Add the missing " + c + ".");
                }
                String inside = script.substring(at + 1, end - 1);
                boolean computed = c == '`' && inside.contains("${");
                tokens.add(
                        new Token(computed ? Kind.TEMPLATE : Kind.STRING, computed ? inside : unescape(inside), line));
            } else if (c == '/'
                    && expectsValue()
                    && regex.region(at, script.length()).lookingAt()) {
                end = regex.end();
                tokens.add(new Token(Kind.REGEX, regex.group(), line));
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
        pairBrackets();
    }

    /** Beyond the last token, all are {@link Kind#END}. */
    Token get(int at) {
        return tokens.get(at < 0 ? tokens.size() - 1 : Math.min(at, tokens.size() - 1));
    }

    /** The place of the next token that is not inside this one's brackets. */
    int after(int at) {
        return partners.getOrDefault(at, at) + 1;
    }

    /** The place of the first of these words outside any brackets, or else of the bracket that closes what is open. */
    int find(int from, String... words) {
        int at = from;
        while (!get(at).closes() && Stream.of(words).noneMatch(get(at)::is)) {
            at = after(at);
        }
        return at;
    }

    /** The place after a name or a pattern that is declared here, and after its type. */
    int afterName(int at) {
        int next = after(get(at).is("...") ? at + 1 : at);
        next += get(next).is("?") ? 1 : 0;
        return get(next).is(":") ? afterType(next + 1) : next;
    }

    /** The place after the type that starts here. It goes on to another line only where it cannot have ended. */
    int afterType(int from) {
        int angles = 0;
        int at = from;
        for (; !get(at).closes(); at = after(at)) {
            Token token = get(at);
            boolean goesOn = at == from
                    || token.line == get(at - 1).line
                    || token.is("|")
                    || get(at - 1).is("|");
            if (angles == 0 && (!goesOn || (token.kind == Kind.SIGN && token.text.matches("[,;:?=]")))) {
                break;
            }
            angles += token.is("<") ? 1 : token.is(">") && angles > 0 ? -1 : 0;
        }
        return at;
    }

    /** The place after the angle brackets that open here, or else this place. */
    int afterAngles(int from) {
        int angles = 0;
        for (int at = from; get(from).is("<") && !get(at).closes(); at = after(at)) {
            angles += get(at).is("<") ? 1 : get(at).is(">") ? -1 : 0;
            if (angles == 0) {
                return at + 1;
            }
        }
        return from;
    }

    /** The place after a brace's partner in some code, or -1 if it has none. */
    static int endOfBraces(String script, int start) {
        int depth = 0;
        for (int at = start; at >= 0 && at < script.length(); ) {
            char c = script.charAt(at);
            depth += c == '{' ? 1 : c == '}' ? -1 : 0;
            at = c == '"' || c == '\'' || c == '`' ? Math.max(at + 1, endOfString(script, at)) : at + 1;
            if (depth == 0) {
                return at;
            }
        }
        return -1;
    }

    private void pairBrackets() {
        Deque<Integer> open = new ArrayDeque<>();
        for (int at = 0; at < tokens.size(); at++) {
            Token token = get(at);
            if (token.opens()) {
                open.push(at);
            } else if (token.closes() && !open.isEmpty()) {
                Token first = get(open.getFirst());
                if (!List.of("()", "[]", "{}").contains(first.text + token.text)) {
                    throw new ProjectException(
                            file,
                            first.line,
                            "the " + first.text + " is "
                                    + (token.kind == Kind.END
                                            ? "never closed"
                                            : "closed by the " + token.text + " in line " + token.line)
                                    + ". Add the bracket that is missing.");
                }
                partners.put(open.pop(), at);
            } else if (token.closes() && token.kind != Kind.END) {
                throw new ProjectException(file, token.line, "the " + token.text + " closes nothing. Remove it.");
            }
        }
    }

    private boolean expectsValue() {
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
            } else if (quote == '`' && c == '$' && braces == 0 && script.startsWith("{", at + 1)) {
                braces++;
                at++;
            } else if (braces > 0) {
                braces += c == '{' ? 1 : c == '}' ? -1 : 0;
            } else if (c == quote || (c == '\n' && quote != '`')) {
                return c == quote ? at + 1 : -1;
            }
        }
        return -1;
    }

    static String unescape(String text) {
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
