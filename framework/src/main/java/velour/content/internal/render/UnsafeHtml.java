package velour.content.internal.render;

import java.net.URL;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Attribute;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;
import org.jsoup.parser.Tag;
import velour.content.internal.read.markdown.Html;
import velour.content.internal.read.markdown.Placeholders;
import velour.content.internal.render.MarkupAudit.Finding;

/** Finds in HTML what the {@link Sanitizer} would remove. Lines are counted from 0. */
final class UnsafeHtml {
    private static final String URL = "the URL ";
    private static final int LONGEST_QUOTED = 60;
    private static final Set<String> FRAME = Set.of("#root", "html", "head", "body");
    private static final Set<String> LINKS = Set.of("href", "src", "srcset", "poster", "cite");

    /** Their content is code, or is read by other rules than HTML's. */
    private static final Set<String> OPAQUE =
            Set.of("script style noscript iframe textarea title xmp noembed noframes plaintext template select svg math"
                    .split(" ", -1));

    /** Markdown's own footnotes and task lists have these, and the cleaning drops them to no effect. */
    private static final Pattern HARMLESS = Pattern.compile("data-footnote[\\w-]*|disabled");

    private static final Pattern SCRIPT_URL = Pattern.compile("(?i)(?:javascript|vbscript):|data:[\\w.+-]*+[/,;]");
    private static final Pattern SENTENCE = Pattern.compile("(?i)javascript: [\\p{L}\\d ,'!?-]*+\\.?");
    private static final Pattern BARE_TAG = Pattern.compile("<([a-z][a-z\\d]*+)>");

    private UnsafeHtml() {}

    /** As a browser reads it in a page. */
    static List<Finding> in(String html) {
        List<Finding> found = new ArrayList<>();
        if (html.indexOf('<') < 0) {
            return found;
        }
        // What is left open takes in the theme's markup after it, and so would take in this.
        String end = "end-" + UUID.randomUUID();
        Document page = Jsoup.parse(
                "<!doctype html><body><br>" + html + "<br id=" + end + ">",
                "",
                Parser.htmlParser().setTrackPosition(true));
        page.outputSettings().prettyPrint(false);
        Element last = page.getElementById(end);
        boolean closed = last != null
                && last.normalName().equals("br")
                && last.attributes().asList().size() == 1;
        if (last != null && closed) {
            last.remove();
        }
        for (Element element : page.getAllElements()) {
            String tag = element.normalName();
            int line = Math.max(0, element.sourceRange().start().lineNumber() - 1);
            if (!FRAME.contains(tag) && !isSafe(element)) {
                String markup =
                        "<" + tag + element.attributes().html() + ">" + (OPAQUE.contains(tag) ? element.html() : "");
                found.add(new Finding(line, "the element <" + tag + ">", markup.replace(end, "")));
            }
            for (Attribute attribute : element.attributes()) {
                attribute(tag, attribute.getKey(), attribute.getValue().replace(end, ""), line)
                        .ifPresent(found::add);
            }
        }
        if (!closed) {
            found.add(new Finding(
                    Html.lineBreaks(html.strip(), 0, html.strip().length()),
                    "a tag or a comment that is never closed",
                    html));
        }
        return found;
    }

    /** The same for what an author typed, which may come to stand in any element, and may hold shortcodes. */
    static List<Finding> inSource(String html) {
        List<Finding> found = new ArrayList<>(in(html));
        // A parser drops a tag such as td where there is no table, and its attributes with it.
        Html.rewrite(html, (element, name, value, line) -> {
            attribute(element, name, value, line).ifPresent(found::add);
            return null;
        });
        if (Placeholders.in(html)) {
            // Without the cleaning, a shortcode's output could finish a tag or end a comment.
            String text = Jsoup.parseBodyFragment(html).body().wholeText();
            for (Matcher mark = Placeholders.ANY.matcher(html); mark.find(); ) {
                if (!text.contains(mark.group()) || text.contains("<" + mark.group())) {
                    found.add(new Finding(
                            Html.lineBreaks(html, 0, mark.start()),
                            "a shortcode inside a tag or a comment",
                            Placeholders.ANY.matcher(html).replaceAll("{{}}")));
                }
            }
        }
        return found;
    }

    static Optional<Finding> attribute(String tag, String written, String value, int line) {
        String name = written.toLowerCase(Locale.ROOT);
        if (HARMLESS.matcher(name).matches() || Sanitizer.keeps(tag, name, value)) {
            return Optional.empty();
        }
        boolean url = LINKS.contains(name) && !Sanitizer.allows(value, false);
        // Markdown's attributes are seen before their element is known, and must not count twice.
        String markup = (LINKS.contains(name) ? tag + " " : "") + name + "=" + value;
        return Optional.of(new Finding(line, url ? URL + shorten(value) : "the attribute " + shorten(name), markup));
    }

    /** For text that a template may use as a URL. Most text with a colon is none, so only what runs code counts. */
    static Optional<Finding> scriptUrl(String text) {
        String tight = text.replaceAll("[\\x00-\\x20]", "");
        boolean runs = SCRIPT_URL.matcher(tight).lookingAt()
                && !Sanitizer.allows(tight, true)
                && !SENTENCE.matcher(text).matches();
        return runs ? Optional.of(new Finding(0, URL + shorten(text), text)) : Optional.empty();
    }

    static boolean isUrl(Finding finding) {
        return finding.description().startsWith(URL);
    }

    /** Whether it is only a word in angle brackets, as in {@code List<String>}. */
    static boolean isProse(Finding finding) {
        Matcher bare = BARE_TAG.matcher(finding.markup());
        return bare.matches() && !Tag.isKnownTag(bare.group(1)) && !OPAQUE.contains(bare.group(1));
    }

    private static boolean isSafe(Element element) {
        return Sanitizer.keeps(element.normalName())
                && (!element.normalName().equals("input")
                        || element.attr("type").equals("checkbox"));
    }

    private static String shorten(String text) {
        return text.length() > LONGEST_QUOTED ? text.substring(0, LONGEST_QUOTED) + "…" : text;
    }
}
