package velour.content;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import velour.support.VelourException;
import velour.support.internal.Text;

class ShortcodesTest extends OnSite {
    private final List<Shortcode.Call> calls = new ArrayList<>();

    private String html(String text) {
        site.files("img/a.png", "other.md").file("a.md", text);
        site.markdown()
                .shortcode(
                        "figure",
                        call -> "<figure><img src=\""
                                + Text.escapeHtml(call.args().get("src")) + "\"></figure>\n");
        site.markdown().shortcode("box", call -> "<div>" + call.body() + "</div>");
        site.markdown()
                .shortcode("ref", call -> Text.escapeHtml(call.positional().get(0)) + "\n");
        site.markdown().shortcode("spy", call -> calls.add(call) ? "<b>" + call.body() + "</b>" : "");
        return site.html("/a");
    }

    @Test
    void outputStandsInForTheTagAndItsLinksResolve() {
        site.set("app.url", "https://example.org/kb");
        assertThat(html("{{< figure src=\"IMG/a.png\" >}}\n\n{{< box >}}[a](/search){{< /box >}}"))
                .isEqualTo("<figure><img src=\"/kb/img/a.png\"></figure>\n<div><a href=\"/kb/search\">a</a></div>\n");
        assertThat(site.render("/a").links()).hasSize(2);
    }

    @Test
    void argumentsAreNamedOrPositionalInAnyQuoting() {
        html("{{% spy one \"t \\\"w\\\" o\" a=1/2\n  b=`*x* >}}` c=\"\" /%}}\n\n[x](gone)");
        assertThat(calls)
                .containsExactly(new Shortcode.Call(
                        "spy",
                        Map.of("a", "1/2", "b", "*x* >}}", "c", ""),
                        List.of("one", "t \"w\" o"),
                        null,
                        site.page("/a")));
        assertThat(site.render("/a").links()).extracting(Rendered.Link::line).containsExactly(4);
    }

    @Test
    void pairedBodyIsPartOfTheDocument() {
        assertThat(
                        html("Before\n{{< box >}}\n## H\n{{< box >}}\n- [a][r]\n{{< /box >}}\n{{< /box >}}\nAfter {{< spy >}}*b*{{< /spy >}}\n\n[r]: other.md")
                                .replace("\n", ""))
                .isEqualTo(
                        "<p>Before</p><div><h2 id=\"h\">H</h2><div><ul><li><a href=\"/other\">a</a></li></ul></div></div><p>After <b><em>b</em></b></p>");
        assertThat(site.render("/a").toc()).hasSize(1);
    }

    @Test
    void pairMayOpenAndCloseInsideParagraphs() {
        assertThat(html("{{< box >}}a\n\nb{{< /box >}}")).isEqualTo("<div><p>a</p>\n<p>b</p></div>\n");
    }

    @Test
    void tagsWorkInLinksAndRawHtml() {
        assertThat(
                        html(
                                "[a]({{< ref \"other.md\" >}}#x)\n\n<div title=\"{{< ref `\"<` >}}\">\n{{< figure src=img/a.png >}}\n</div>"))
                .contains("href=\"/other#x\"", "title=\"&quot;&lt;\"", "<figure><img src=\"/img/a.png\"></figure>");
    }

    @Test
    void codeAndStrayClosingTagsAreText() {
        assertThat(
                        html(
                                "`{{< spy >}}` <code>{{< spy >}}</code>\n\n```\n{{< spy >}}\n```\n\n    {{< spy >}}\n\n<pre>\n{{< spy >}}\n</pre>\n\n{{< /spy >}}"))
                .contains("<code>{{&lt; spy &gt;}}</code>", "<p>{{&lt; /spy &gt;}}</p>");
        assertThat(calls).isEmpty();
    }

    @Test
    void sanitizingCleansTheBodyAndKeepsTheOutput() {
        site.set("content.html", "sanitize")
                .markdown()
                .shortcode("video", call -> "<iframe src=\"" + call.positional().get(0) + "\"></iframe>");
        assertThat(
                        html(
                                "{{< box >}}\n<script>x</script>\n{{< /box >}}\n{{< video https://example.org >}} {{< video javascript:x >}} [a]({{< ref javascript:x >}})"))
                .contains("<div></div>", "<iframe src=\"https://example.org\">")
                .doesNotContain("script");
    }

    @Test
    void lookupFillsInAndCanBeInvalidated() {
        AtomicInteger version = new AtomicInteger(1);
        site.markdown().shortcodes(name -> Optional.of(call -> "v" + version.get()));
        assertThat(html("{{< any >}} {{< ref a >}}")).isEqualTo("<p>v1 a</p>\n");
        version.set(2);
        site.markdown().invalidate();
        assertThat(site.html("/a")).isEqualTo("<p>v2 a</p>\n");
    }

    @Test
    void failureNamesFileAndLine() {
        assertThatThrownBy(() -> html("\n\n{{< ref >}}"))
                .isInstanceOf(VelourException.class)
                .hasMessageStartingWith("a.md:3: the shortcode ref failed");
    }
}
