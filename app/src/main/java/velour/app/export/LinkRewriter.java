package velour.app.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.parser.Parser;
import org.jspecify.annotations.Nullable;
import velour.app.internal.WebText;
import velour.support.Srcset;

/**
 * Replaces the links in one HTML or XML document, and keeps every other byte. It reads tags only, so text, code samples,
 * comments, scripts and a feed's ids cannot change. A full parser would respell the markup, and cost more than the
 * rendering did.
 */
final class LinkRewriter {
    private static final String[] RAW_TEXT = {"script", "style", "textarea", "title", "xmp"};
    private static final String[] LINKS = {"href", "src", "poster", "data", "cite", "action"};
    private static final Pattern META_URL = Pattern.compile("(?i)(\\d+\\s*;\\s*url=|(?=https?://))(\\S+)");

    private static final byte[] UNCHANGED = {};

    /** What all documents of an export share. Most links are in menus, so each is worked out only once. */
    record Shared(HostedLinks links, Map<String, byte[]> known) {}

    private final byte[] in;
    private final boolean xml;
    private final Shared shared;
    private final ByteArrayOutputStream out;
    private @Nullable String from;
    private int copied;
    private int at;

    private LinkRewriter(byte[] in, boolean xml, Shared shared, @Nullable String from) {
        this.in = in;
        this.xml = xml;
        this.shared = shared;
        this.from = from;
        this.out = new ByteArrayOutputStream(in.length + 256);
    }

    /** @param from the document's own site-relative URL, for its relative links */
    static byte[] html(byte[] document, Shared shared, @Nullable String from) {
        return new LinkRewriter(document, false, shared, from).run();
    }

    /** Besides attributes, this covers a sitemap's {@code loc} and the HTML inside an Atom entry. */
    static byte[] xml(byte[] document, Shared shared) {
        return new LinkRewriter(document, true, shared, null).run();
    }

    private byte[] run() {
        for (at = find('<', 0); at < in.length - 1; at = find('<', at)) {
            at++;
            if (isLetter(in[at])) {
                tag();
            } else if (in[at] == '!' && startsWith("!--", at)) {
                at = find("-->", at + 1);
            } else if (xml && startsWith("![cdata[", at)) {
                at = find("]]>", at);
            }
        }
        out.write(in, copied, in.length - copied);
        return out.toByteArray();
    }

    private void tag() {
        int name = at;
        int nameEnd = skipName();
        boolean meta = is("meta", name, nameEnd);
        boolean base = is("base", name, nameEnd);
        boolean holdsHtml = false;
        if (base) {
            from = null;
        }
        while (skipSpace() < in.length && in[at] != '>') {
            int key = at++;
            int keyEnd = in[key] == '/' ? at : skipName();
            if (skipSpace() == in.length || in[at] != '=') {
                continue;
            }
            at++;
            boolean quoted = skipSpace() < in.length && (in[at] == '"' || in[at] == '\'');
            int start = quoted ? at + 1 : at;
            int end = quoted ? find(in[at], start) : skipBareValue();
            at = Math.min(in.length, quoted ? end + 1 : end);
            if (among(LINKS, key, keyEnd) != null && !base) {
                replaceLink(start, end);
            } else if (is("srcset", key, keyEnd)) {
                replace(start, end, this::candidates);
            } else if (meta && is("content", key, keyEnd) && mayBeUrl(start, end)) {
                replace(start, end, this::metaUrl);
            } else if (xml && is("type", key, keyEnd)) {
                holdsHtml = is("html", start, end);
            }
        }
        String raw = xml ? null : among(RAW_TEXT, name, nameEnd);
        if (raw != null) {
            at = find("</" + raw, at);
        } else if (xml && at < in.length && is("loc", name, nameEnd)) {
            replace(at + 1, find('<', at), url -> link(url.strip()));
        } else if (holdsHtml && at < in.length) {
            replace(at + 1, find('<', at), html -> new String(html(html.getBytes(UTF_8), shared, null), UTF_8));
        }
    }

    private String link(String link) {
        return shared.links().of(link, from);
    }

    private String candidates(String srcset) {
        return Srcset.rewrite(srcset, this::link);
    }

    /** A refresh, or a whole URL such as {@code og:url}. Any other content is text. */
    private String metaUrl(String content) {
        Matcher url = META_URL.matcher(content);
        return url.matches() ? url.group(1) + link(url.group(2)) : content;
    }

    private boolean mayBeUrl(int start, int end) {
        return start < end && (Character.isDigit(in[start]) || startsWith("http", start));
    }

    private void replaceLink(int start, int end) {
        if (start < end && in[start] == '/') {
            String written = new String(in, start, end - start, UTF_8);
            byte[] known = shared.known().get(written);
            if (known == null) {
                known = changed(written, this::link);
                shared.known().put(written, known);
            }
            put(start, end, known);
        } else if (start < end && in[start] != '#') {
            replace(start, end, this::link);
        }
    }

    private void replace(int start, int end, UnaryOperator<String> change) {
        put(start, end, changed(new String(in, start, end - start, UTF_8), change));
    }

    private static byte[] changed(String written, UnaryOperator<String> change) {
        String value = written.indexOf('&') < 0 ? written : Parser.unescapeEntities(written, true);
        String changed = change.apply(value);
        // Bytes of another encoding would not survive being written back.
        return changed.equals(value) || written.indexOf('\uFFFD') >= 0
                ? UNCHANGED
                : WebText.escapeHtml(changed).replace("'", "&#39;").getBytes(UTF_8);
    }

    private void put(int start, int end, byte[] replacement) {
        if (replacement.length > 0) {
            out.write(in, copied, start - copied);
            out.writeBytes(replacement);
            copied = end;
        }
    }

    private int skipName() {
        while (at < in.length && !isSpace(in[at]) && in[at] != '>' && in[at] != '/' && in[at] != '=') {
            at++;
        }
        return at;
    }

    private int skipBareValue() {
        while (at < in.length && !isSpace(in[at]) && in[at] != '>') {
            at++;
        }
        return at;
    }

    private int skipSpace() {
        while (at < in.length && isSpace(in[at])) {
            at++;
        }
        return at;
    }

    /** The place of the next such byte, or else the end. */
    private int find(int wanted, int start) {
        int i = start;
        while (i < in.length && in[i] != wanted) {
            i++;
        }
        return i;
    }

    private int find(String lowerCase, int start) {
        int i = find(lowerCase.charAt(0), start);
        while (i < in.length && !startsWith(lowerCase, i)) {
            i = find(lowerCase.charAt(0), i + 1);
        }
        return i;
    }

    private @Nullable String among(String[] names, int start, int end) {
        for (String name : names) {
            if (is(name, start, end)) {
                return name;
            }
        }
        return null;
    }

    private boolean is(String lowerCase, int start, int end) {
        return end - start == lowerCase.length() && startsWith(lowerCase, start);
    }

    private boolean startsWith(String lowerCase, int start) {
        if (start + lowerCase.length() > in.length) {
            return false;
        }
        for (int i = 0; i < lowerCase.length(); i++) {
            byte next = in[start + i];
            if ((isLetter(next) ? next | 0x20 : next) != lowerCase.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    private static boolean isLetter(byte c) {
        return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
    }

    private static boolean isSpace(byte c) {
        return c >= 0 && c <= ' ';
    }
}
