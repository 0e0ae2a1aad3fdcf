package velour.http;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;
import velour.http.internal.UrlEncoding;
import velour.support.VelourException;
import velour.support.internal.Urls;

/** A route's pattern, split into the segments that it matches. */
record RoutePattern(String text, List<Segment> segments, List<String> names) {
    /** From the most specific to the least. */
    enum Kind {
        LITERAL,
        CONSTRAINED,
        ANY,
        REST
    }

    /** The texts come before, between and after the names. A constrained segment has groups v0, v1 and so on. */
    record Segment(
            Kind kind,
            List<String> texts,
            List<String> names,
            @Nullable Pattern regex,
            boolean optional) {
        /** Equal for segments that match the same text, whatever their parameters are called. */
        String shape() {
            return regex == null ? texts.get(0) : regex.pattern();
        }

        boolean accepts(String value) {
            // Every page's address comes past here, and the fixed ends turn most away without the expression.
            return !value.isEmpty()
                    && value.startsWith(texts.get(0))
                    && value.endsWith(texts.get(texts.size() - 1))
                    && (regex == null || regex.matcher(value).matches());
        }
    }

    private static final Pattern PARAMETER = Pattern.compile("([A-Za-z_]\\w*)([?*]?)(?::(.+))?");

    static RoutePattern parse(String text) {
        if (!text.startsWith("/")) {
            throw invalid(text, "it must start with /");
        }
        List<Segment> segments = new ArrayList<>();
        // Texts and the insides of braces, in turn. A constraint may itself hold braces and slashes.
        List<String> pieces = new ArrayList<>();
        int depth = 0;
        int start = 1;
        for (int i = 1; i <= text.length(); i++) {
            char c = i < text.length() ? text.charAt(i) : '/';
            depth += c == '{' ? 1 : c == '}' ? -1 : 0;
            if (depth < 0) {
                break;
            }
            if ((c == '{' && depth == 1) || ((c == '}' || c == '/') && depth == 0)) {
                pieces.add(text.substring(start, i));
                start = i + 1;
            }
            if (c == '/' && depth == 0) {
                segments.add(segment(text, pieces, i == text.length()));
                pieces = new ArrayList<>();
            }
        }
        if (depth != 0) {
            throw invalid(text, "its braces do not pair up");
        }
        List<String> names = segments.stream().flatMap(s -> s.names.stream()).toList();
        if (new HashSet<>(names).size() < names.size()) {
            throw invalid(text, "two parameters have the same name");
        }
        for (int i = 1; i < segments.size(); i++) {
            if (segments.get(i - 1).optional && !segments.get(i).optional) {
                throw invalid(text, "an optional parameter can be followed only by other optional ones");
            }
        }
        return new RoutePattern(text, List.copyOf(segments), names);
    }

    private static Segment segment(String text, List<String> pieces, boolean last) {
        List<String> texts = new ArrayList<>(List.of(literal(text, pieces.get(0))));
        if (pieces.size() == 1) {
            if (List.of(".", "..").contains(texts.get(0)) || (texts.get(0).isEmpty() && !last)) {
                throw invalid(text, "requests never have empty, . or .. segments");
            }
            if (pieces.get(0).matches(":[A-Za-z_]\\w*\\??|<[\\w:]+>|\\*\\*?")) {
                throw invalid(text, "write a parameter as {name}, and the rest of the path as {path*}");
            }
            return new Segment(Kind.LITERAL, texts, List.of(), null, false);
        }
        boolean alone =
                pieces.size() == 3 && pieces.get(0).isEmpty() && pieces.get(2).isEmpty();
        List<String> names = new ArrayList<>();
        StringBuilder regex = new StringBuilder(Pattern.quote(texts.get(0)));
        boolean optional = false;
        for (int i = 1; i < pieces.size(); i += 2) {
            Matcher parameter = PARAMETER.matcher(pieces.get(i));
            if (!parameter.matches()) {
                throw invalid(text, "write a parameter as {id}, {id?}, {id:[0-9]+} or {path*}");
            }
            String constraint = parameter.group(3);
            boolean rest = parameter.group(2).equals("*");
            optional = !parameter.group(2).isEmpty();
            if ((optional && !alone) || (rest && (!last || constraint != null))) {
                throw invalid(
                        text, "{id?} and {path*} must be whole segments at the end, and {path*} has no constraint");
            }
            names.add(parameter.group(1));
            texts.add(literal(text, pieces.get(i + 1)));
            if (alone && constraint == null) {
                return new Segment(rest ? Kind.REST : Kind.ANY, texts, names, null, optional);
            }
            // Stopping at the text that follows keeps the time linear when a segment has several parameters.
            String next = texts.get(names.size());
            String free = i + 2 < pieces.size() && !next.isEmpty() ? "(?>.+?(?=" + Pattern.quote(next) + "))" : ".+";
            regex.append("(?<v" + (names.size() - 1) + ">" + (constraint == null ? free : constraint) + ")");
            regex.append(Pattern.quote(next));
        }
        try {
            return new Segment(
                    Kind.CONSTRAINED, texts, names, Pattern.compile(regex.toString(), Pattern.DOTALL), optional);
        } catch (PatternSyntaxException e) {
            throw invalid(text, "a constraint is not a regular expression (" + e.getDescription() + ")");
        }
    }

    /** Patterns are matched against decoded paths, so /caf%C3%A9 pasted from a browser must mean /café. */
    private static String literal(String text, String piece) {
        String decoded = UrlEncoding.decode(piece);
        if (piece.contains("?") || decoded.contains("/") || decoded.contains("\\")) {
            throw invalid(text, "it matches the path alone, with no query, backslash or encoded slash");
        }
        return decoded;
    }

    private static VelourException invalid(String text, String problem) {
        return new VelourException("The route pattern " + text + " is not valid: " + problem + ".");
    }

    /** The parameters in a path that is known to match. */
    Map<String, String> values(String path) {
        Map<String, String> values = new LinkedHashMap<>();
        String[] parts = path.substring(1).split("/", segments.size());
        for (int i = 0; i < segments.size(); i++) {
            Segment segment = segments.get(i);
            String part = i < parts.length ? parts[i] : "";
            Matcher match = segment.regex == null ? null : segment.regex.matcher(part);
            for (int n = 0; n < segment.names.size(); n++) {
                values.put(segment.names.get(n), match != null && match.matches() ? match.group("v" + n) : part);
            }
        }
        return values;
    }

    /** The encoded path with these values, and the values that it has no place for as the query. */
    String expand(Map<String, ?> values) {
        List<String> parts = new ArrayList<>();
        String skipped = null;
        for (Segment segment : segments) {
            StringBuilder part = new StringBuilder(segment.texts.get(0));
            for (int n = 0; n < segment.names.size(); n++) {
                Object value = values.get(segment.names.get(n));
                if (value == null && !segment.optional) {
                    throw new VelourException(
                            "The URL of " + text + " needs a value for {" + segment.names.get(n) + "}.");
                }
                part.append(value == null ? "" : value).append(segment.texts.get(n + 1));
            }
            String value = part.toString();
            if (value.isEmpty() && segment.optional) {
                skipped = segment.names.get(0);
                continue;
            }
            if (skipped != null) {
                throw new VelourException("The URL of " + text + " needs a value for {" + skipped + "}.");
            }
            String encoded = Urls.encodePath(value);
            if (segment.kind != Kind.LITERAL
                    && (!segment.accepts(value)
                            || (segment.kind != Kind.REST && value.contains("/"))
                            || !("/" + value).equals(RequestPath.normalize("/" + encoded)))) {
                throw new VelourException("\"" + value + "\" does not fit " + segment.names + " in " + text + ".");
            }
            parts.add(encoded);
        }
        Map<String, Object> query = new TreeMap<>(values);
        names.forEach(query::remove);
        return "/" + String.join("/", parts) + (query.isEmpty() ? "" : "?" + UrlEncoding.format(query));
    }
}
