package velour.content.internal.store;

import java.text.Normalizer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import velour.support.internal.Urls;

/** Site paths are decoded and in NFC. They start with a slash and, but for the root, do not end in one. */
public final class SitePaths {
    private static final int NUMBER_WIDTH = 10;

    private SitePaths() {}

    public static String normal(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) >= 0x300) {
                return Normalizer.normalize(text, Normalizer.Form.NFC);
            }
        }
        return text;
    }

    /** The form in which names are compared when letter case does not count. */
    public static String fold(String text) {
        return text.toLowerCase(Locale.ROOT);
    }

    /** A name in the form that sorts as people expect: any letter case, and 2 before 10. */
    public static String sortKey(String name) {
        String lower = fold(name);
        StringBuilder key = new StringBuilder();
        int done = 0;
        for (int at = 0; at < lower.length(); at++) {
            int start = at;
            while (at < lower.length() && lower.charAt(at) >= '0' && lower.charAt(at) <= '9') {
                at++;
            }
            if (at > start) {
                key.append(lower, done, start).append("0".repeat(Math.max(0, NUMBER_WIDTH - (at - start))));
                done = start;
            }
        }
        return key.isEmpty() ? lower : key.append(lower, done, lower.length()).toString();
    }

    /** Makes any text a site path. As in a browser, a backslash is a slash and {@code ..} stops at the root. */
    public static String clean(String text) {
        Deque<String> segments = new ArrayDeque<>();
        for (String segment : normal(text).replace('\\', '/').split("/", -1)) {
            if (segment.equals("..")) {
                segments.pollLast();
            } else if (!segment.isEmpty() && !segment.equals(".")) {
                segments.add(segment);
            }
        }
        return "/" + String.join("/", segments);
    }

    /** Decodes what an author wrote, where a lone percent sign is itself. */
    public static String decode(String text) {
        return Urls.decode(text).orElse(text);
    }

    /** Drops the endings that name the same page: {@code .html}, {@code .md}, {@code /index}. */
    public static String bare(String path) {
        String type = SourceNames.type(path);
        String stem =
                type.equals("html") || type.equals("htm") || SourceNames.isPage(path) ? SourceNames.stem(path) : path;
        return clean(SourceNames.isIndex(SourceNames.name(stem)) ? SourceNames.folder(stem) : stem);
    }

    public static String parent(String path) {
        int slash = path.lastIndexOf('/');
        return slash <= 0 ? "/" : path.substring(0, slash);
    }

    public static String child(String path, String name) {
        return path.equals("/") ? "/".concat(name) : path + "/" + name;
    }

    /** A path under a base path, which is empty or a site path other than the root. */
    public static String under(String base, String path) {
        return base.isEmpty() ? path : path.equals("/") ? base : base + path;
    }

    public static boolean isUnder(String base, String path) {
        return path.startsWith(base) && (path.length() == base.length() || path.charAt(base.length()) == '/');
    }

    /** Whether a link has a scheme or a host of its own. */
    public static boolean isExternal(String link) {
        for (int i = 0; i < link.length(); i++) {
            char c = link.charAt(i);
            boolean letter = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
            if (!letter && (i == 0 || "0123456789+.-".indexOf(c) < 0)) {
                return i == 0 ? link.startsWith("//") : c == ':';
            }
        }
        return false;
    }
}
