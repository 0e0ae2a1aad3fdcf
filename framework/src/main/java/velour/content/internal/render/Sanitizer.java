package velour.content.internal.render;

import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Attribute;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.safety.Safelist;
import velour.content.internal.read.markdown.Budget;
import velour.content.internal.read.markdown.PlainText;
import velour.content.internal.store.SitePaths;
import velour.support.Srcset;

/** Cleans HTML down to what Markdown itself makes, and a little more. */
final class Sanitizer {
    private static final Pattern SAFE_SCHEME = Pattern.compile("(?i)(?:https?|ftp|mailto|tel):|//");

    // Not SVG, which can hold scripts.
    private static final Pattern PICTURE = Pattern.compile("(?i)data:image/(?:png|apng|gif|jpe?g|webp|avif|bmp)[;,]");
    // Only ever used to tell that a relative link is harmless.
    private static final String BASE = "https://site.invalid/";
    private static final Safelist SAFE = new WithPictures(Safelist.relaxed()
            .addTags("abbr", "audio", "del", "details", "figcaption", "figure", "hr", "ins", "kbd", "mark", "picture")
            .addTags("rp", "rt", "ruby", "s", "samp", "section", "source", "summary", "var", "video", "input")
            .addAttributes(":all", "id", "class", "title", "lang", "dir", "align", "aria-label")
            .addAttributes("a", "name")
            .addAttributes("span", "data-line")
            .addAttributes("mark", "data-line")
            .addAttributes("details", "open")
            .addAttributes("input", "checked")
            .addEnforcedAttribute("input", "type", "checkbox")
            .addEnforcedAttribute("input", "disabled", "disabled")
            .addAttributes("audio", "src", "controls")
            .addAttributes("video", "src", "controls", "width", "height")
            .addAttributes("source", "src", "type", "srcset", "sizes", "media", "width", "height")
            .addAttributes("img", "srcset", "sizes", "loading")
            .addAttributes("video", "poster")
            .addProtocols("video", "poster", "http", "https")
            .addProtocols("a", "href", "tel")
            .addProtocols("audio", "src", "http", "https")
            .addProtocols("video", "src", "http", "https")
            .addProtocols("source", "src", "http", "https")
            .preserveRelativeLinks(true));

    private Sanitizer() {}

    static String clean(String html) {
        // Raw HTML is one node to the Markdown parser, and becomes many here. Tags come in pairs.
        Budget budget = Budget.current();
        budget.holdOnly(html.chars().filter(c -> c == '<').count() / 2);
        return Jsoup.clean(html, BASE, SAFE, new Document.OutputSettings().prettyPrint(false));
    }

    static boolean keeps(String tag) {
        return SAFE.isSafeTag(tag);
    }

    static boolean keeps(String tag, String attribute, String value) {
        if (tag.isBlank() || attribute.isBlank()) {
            return false;
        }
        Element element = new Element(tag).attr(attribute, value);
        element.setBaseUri(BASE);
        // A relative URL that jsoup cannot parse, such as one with a space, is harmless all the same.
        boolean relative = (attribute.equals("href") || attribute.equals("src")) && !value.contains(":");
        return SAFE.isSafeAttribute(
                tag,
                relative ? element.attr(attribute, "/") : element,
                new Attribute(attribute, relative ? "/" : value));
    }

    /** Whether a URL is harmless in a link, or in an image. */
    static boolean allows(String url, boolean image) {
        // Browsers skip white space and control characters in a scheme.
        String tight = PlainText.squeeze(url).replace(" ", "");
        return !SitePaths.isExternal(tight)
                || SAFE_SCHEME.matcher(tight).lookingAt()
                || (image && PICTURE.matcher(tight).lookingAt());
    }

    /** A safelist knows schemes only, and takes an attribute for one URL. */
    private static final class WithPictures extends Safelist {
        WithPictures(Safelist rest) {
            super(rest);
        }

        @Override
        public boolean isSafeAttribute(String tag, Element element, Attribute attribute) {
            if (attribute.getKey().equals("srcset")) {
                String kept = Srcset.rewrite(attribute.getValue(), url -> allows(url, true) ? url : "");
                return kept.equals(attribute.getValue()) && super.isSafeAttribute(tag, element, attribute);
            }
            boolean embedded = tag.equals("img")
                    && attribute.getKey().equals("src")
                    && PICTURE.matcher(attribute.getValue()).lookingAt();
            return embedded || super.isSafeAttribute(tag, element, attribute);
        }
    }
}
