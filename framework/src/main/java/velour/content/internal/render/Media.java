package velour.content.internal.render;

import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.Image;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import velour.content.internal.read.markdown.Attributes;
import velour.content.internal.read.markdown.Formulas;
import velour.content.internal.read.markdown.PlainText;
import velour.content.internal.read.markdown.Syntax;
import velour.content.internal.read.markdown.WikiLink;
import velour.content.internal.store.SitePaths;
import velour.content.internal.store.SourceNames;

/** Shows files in a page: pictures, sound, film and PDF. Every {@code img} that Markdown makes passes {@link #show}. */
final class Media {
    private static final Pattern SIZE = Pattern.compile("(\\d{1,5})(?:x(\\d{1,5}))?");
    private static final Set<String> PICTURES =
            Set.of("apng", "avif", "bmp", "gif", "ico", "jfif", "jpeg", "jpg", "jxl", "png", "svg", "webp");
    private static final Set<String> SOUNDS = Set.of("aac", "flac", "m4a", "mp3", "oga", "ogg", "opus", "wav");
    private static final Set<String> FILMS = Set.of("m4v", "mkv", "mov", "mp4", "ogv", "webm");

    private final ShortcodeCalls calls;
    private final Findings found;

    Media(ShortcodeCalls calls, Findings found) {
        this.found = found;
        this.calls = calls;
    }

    static boolean canShow(String path) {
        String type = SourceNames.type(path);
        return PICTURES.contains(type) || isPlayed(type);
    }

    /** Puts the file that a wiki link embeds in its place. */
    void embed(WikiLink link, String url) {
        Image image = new Image(url, null);
        Matcher size = SIZE.matcher(link.label());
        image.appendChild(new Text(size.matches() ? link.target() : link.text()));
        if (size.matches()) {
            Attributes.add(image, Map.of("width", size.group(1)));
            if (size.group(2) != null) {
                Attributes.add(image, Map.of("height", size.group(2)));
            }
        }
        Syntax.replace(link, image);
        show(image, true);
    }

    /**
     * Finishes an image whose URL is resolved.
     *
     * @param players whether a file of the site that is played or read gets an element for that
     */
    void show(Image image, boolean players) {
        String url = image.getDestination();
        // The text for those who see no image is made of plain nodes only.
        for (Node node : Syntax.flatten(image)) {
            if (node instanceof Formulas.Formula formula) {
                Syntax.replace(formula, new Text(formula.written()));
            }
        }
        String type = SourceNames.type(url.split("[?#]", 2)[0]);
        if (players && isPlayed(type) && url.startsWith("/") && !SitePaths.isExternal(url)) {
            image.insertBefore(calls.trust(player(image, type)));
            image.unlink();
            found.features.add("embeds");
        }
    }

    private static boolean isPlayed(String type) {
        return SOUNDS.contains(type) || FILMS.contains(type) || type.equals("pdf");
    }

    private static String player(Image image, String type) {
        StringBuilder words = new StringBuilder();
        for (Node child = image.getFirstChild(); child != null; child = child.getNext()) {
            words.append(PlainText.of(child)).append(' ');
        }
        String url = escape(image.getDestination());
        String label = escape(
                words.toString().isBlank()
                        ? SitePaths.decode(SourceNames.name(image.getDestination()))
                        : PlainText.squeeze(words.toString()));
        String link = " aria-label=\"" + label + "\"><a href=\"" + url + "\">" + label + "</a>";
        if (type.equals("pdf")) {
            return "<object type=\"application/pdf\" data=\"" + url + "\"" + size(image, "width", "100%")
                    + size(image, "height", "600") + link + "</object>";
        }
        String tag = SOUNDS.contains(type) ? "audio" : "video";
        return "<" + tag + " controls preload=\"metadata\" src=\"" + url + "\"" + size(image, "width", "")
                + size(image, "height", "") + link + "</" + tag + ">";
    }

    private static String size(Image image, String name, String usual) {
        String value = Attributes.value(image, name, usual);
        return value.isEmpty() ? "" : " " + name + "=\"" + escape(value) + "\"";
    }

    private static String escape(String text) {
        return velour.support.internal.Text.escapeHtml(text);
    }
}
