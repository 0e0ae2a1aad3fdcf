package velour.content.internal.syntax;

import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.safety.Safelist;

/** Cleans HTML down to what Markdown itself makes, and a little more. */
public final class Sanitizer {
    // Only ever used to tell that a relative link is harmless.
    private static final String BASE = "https://site.invalid/";
    private static final Safelist SAFE = Safelist.relaxed()
            .addTags("abbr", "audio", "del", "details", "figcaption", "figure", "hr", "ins", "kbd", "mark", "picture")
            .addTags("rp", "rt", "ruby", "s", "samp", "section", "source", "summary", "var", "video", "input")
            .addAttributes(":all", "id", "class", "title", "lang", "dir", "align", "aria-label")
            .addAttributes("a", "name")
            .addAttributes("details", "open")
            .addAttributes("input", "checked")
            .addEnforcedAttribute("input", "type", "checkbox")
            .addEnforcedAttribute("input", "disabled", "disabled")
            .addAttributes("audio", "src", "controls")
            .addAttributes("video", "src", "controls", "width", "height")
            .addAttributes("source", "src", "type")
            .addProtocols("a", "href", "tel")
            .addProtocols("audio", "src", "http", "https")
            .addProtocols("video", "src", "http", "https")
            .addProtocols("source", "src", "http", "https")
            .preserveRelativeLinks(true);

    private Sanitizer() {}

    public static String clean(String html) {
        return Jsoup.clean(html, BASE, SAFE, new Document.OutputSettings().prettyPrint(false));
    }
}
