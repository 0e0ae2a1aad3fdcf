package velour.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import velour.http.internal.UrlEncoding;

/** Brings every spelling of a path to the one that middleware, the router and handlers all see. */
final class RequestPath {
    private RequestPath() {}

    /**
     * Decodes once, then drops empty and dot segments, keeping a trailing slash. Null for a path that is not absolute,
     * is not UTF-8, or has a backslash or a control character.
     */
    static @Nullable String normalize(String raw) {
        if (!raw.startsWith("/")) {
            return null;
        }
        if (isPlain(raw)) {
            return raw;
        }
        String decoded;
        try {
            decoded = UTF_8.newDecoder()
                    .decode(ByteBuffer.wrap(UrlEncoding.unescape(raw)))
                    .toString();
        } catch (CharacterCodingException e) {
            return null;
        }
        if (decoded.chars().anyMatch(c -> c == '\\' || Character.isISOControl(c))) {
            return null;
        }
        Deque<String> kept = new ArrayDeque<>();
        boolean folder = false;
        for (String segment : decoded.split("/", -1)) {
            folder = segment.isEmpty() || segment.equals(".") || segment.equals("..");
            if (!folder) {
                kept.addLast(segment);
            } else if (segment.equals("..")) {
                kept.pollLast();
            }
        }
        return "/" + String.join("/", kept) + (folder && !kept.isEmpty() ? "/" : "");
    }

    private static boolean isPlain(String raw) {
        char previous = 0;
        for (int i = 0; i < raw.length(); i++) {
            char c = raw.charAt(i);
            if (c < ' ' || c > '~' || c == '%' || c == '\\' || (previous == '/' && (c == '/' || c == '.'))) {
                return false;
            }
            previous = c;
        }
        return true;
    }
}
