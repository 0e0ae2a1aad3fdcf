package velour.app.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;

/** The escapes of HTML and of the paths of URLs, where a plus sign is itself. */
public final class WebText {
    private WebText() {}

    /** Text made safe for HTML, and for the value of an attribute in double quotes. */
    public static String escapeHtml(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    /** Decodes as the server does a request: a stray percent sign stands for itself, and the rest is decoded. */
    public static String decodeUrl(String url) {
        return url.indexOf('%') < 0 ? url : decode(url.replaceAll("%(?!\\p{XDigit}{2})", "%25"));
    }

    /** Decodes what an author wrote. With a stray percent sign it was not encoded, and stays as it is. */
    public static String decodeLink(String link) {
        try {
            return decode(link);
        } catch (IllegalArgumentException stray) {
            return link;
        }
    }

    private static String decode(String text) {
        return URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
    }
}
