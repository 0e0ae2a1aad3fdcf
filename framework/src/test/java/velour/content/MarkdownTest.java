package velour.content;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.commonmark.node.Paragraph;
import org.commonmark.renderer.html.HtmlRenderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import velour.TestData;
import velour.support.internal.Json;

class MarkdownTest extends OnSite {
    @Test
    void allCommonMarkExamplesPassWithExtensionsOff() throws IOException {
        JsonNode examples =
                Json.mapper().readTree(TestData.file("commonmark-0.31.2.json").toFile());
        Markdown markdown = site.set("markdown.extensions", false).app().get("markdown", Markdown.class);
        assertThat(examples)
                .hasSize(652)
                .allSatisfy(example -> assertThat(
                                markdown.render(example.get("markdown").asText()))
                        .isEqualTo(example.get("html").asText()));
    }

    @Test
    void githubsExtensionsAreOn() {
        assertThat(render("|a|\n|-|\n|b|\n\n~~x~~ https://example.org[^1]\n\n- [x] done\n\n[^1]: Note"))
                .contains(
                        "<td>b</td>",
                        "<del>x</del>",
                        "<a href=\"https://example.org\">",
                        "type=\"checkbox\"",
                        "id=\"fn-1\"");
    }

    @Test
    void oversizedTableDoesNotFailThePage() {
        assertThat(render("|a".repeat(2000) + "\n" + "|-".repeat(2000) + "\n" + "|x\n".repeat(2000) + "\nEnd"))
                .endsWith("<p>End</p>\n");
    }

    @Test
    void headingIdsAreReadableAndNeverRepeat() {
        site.file(
                "a.md",
                "# T\n## What's `new`, *C++*?\n## 茶 Ünï हिन्दी\n## A\n### A\n## A-1\n## !!!\n## Own {#a}\n## Raw\n## v1\n{: #one}\n\n<a id=raw></a>");
        assertThat(site.render("/a").toc())
                .extracting(Rendered.Heading::id)
                .containsExactly("whats-new-c", "茶-ünï-हिन्दी", "a-1", "a-2", "a-1-1", "section", "a", "raw-1", "one");
        assertThat(site.render("/a").toc())
                .contains(new Rendered.Heading(2, "a", "Own"), new Rendered.Heading(3, "a-2", "A"));
        assertThat(site.html("/a")).contains("<h2 id=\"a\">Own</h2>").doesNotContain("{");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "> [!TIP]\n> *Hot*\n\nOut",
                "!!! tip\n\n    *Hot*\n\nOut",
                "!!! tip\n\t*Hot*\n\nOut",
                ":::tip\n*Hot*\n:::\nOut",
                "::: tip\n\n*Hot*\n\n:::\n\nOut"
            })
    void calloutsHaveThreeSpellings(String text) {
        assertThat(render(text))
                .isEqualTo(
                        "<div class=\"callout callout-tip\"><p class=\"callout-title\">Tip</p>\n<p><em>Hot</em></p>\n</div>\n<p>Out</p>\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "> [!note] Use `x` & y",
                "!!! note \"Use `x` & y\"",
                "!!! note inline end \"Use `x` & y\"",
                ":::note[Use `x` & y]",
                ":::note Use `x` & y"
            })
    void calloutsTakeTitle(String text) {
        assertThat(render(text)).contains("<p class=\"callout-title\">Use <code>x</code> &amp; y</p>");
    }

    @Test
    void calloutsNestAndLeaveCodeAlone() {
        assertThat(render(":::note\n:::tip\n```\n:::\n```\n:::\nIn\n:::\nOut"))
                .endsWith("<pre><code>:::\n</code></pre>\n</div>\n<p>In</p>\n</div>\n<p>Out</p>\n");
        assertThat(render("- a\n\n  !!! note \"\"\n      b\n"))
                .contains("<li>\n<p>a</p>\n<div class=\"callout callout-note\">\n<p>b</p>");
        assertThat(render("```\n!!! note\n```\n\n    :::tip\n\n::: a.b.C\n\n> [!x](y)"))
                .doesNotContain("callout");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"rust,ignore|rust", "js{1,3}|js", "{.python}|python", "c++|c++", "sh:run.sh|sh"})
    void firstWordOfFenceIsItsLanguage(String info, String language) {
        assertThat(render("```" + info + "\nx\n```")).startsWith("<pre><code class=\"language-" + language + "\">");
    }

    @Test
    void pageIsNeverRunAsTemplate() {
        assertThat(site.file("a.md", "{{ 1 + 1 }} {% if x %}\n{{<nope a>}}x{{< /nope >}}")
                        .html("/a"))
                .isEqualTo("<p>{{ 1 + 1 }} {% if x %}\n{{&lt;nope a&gt;}}x{{&lt; /nope &gt;}}</p>\n");
        assertThat(site.render("/a").unknownShortcodes()).containsExactly(new Rendered.UnknownShortcode("nope", 2));
    }

    @Test
    void rawHtmlPassesUnlessItIsSanitized() {
        String text =
                "<script>x()</script>\n\n<b onclick=x()>b</b> [a](javascript:x()) <a href=' java\tscript:x()'>c</a> <iframe src=/a></iframe> ![i](data:text/html,x)\n\n"
                        + "## H\n- [x] [t](tel:1) [r](a.md) [h](#h)\n\n> [!NOTE]\n> n";
        assertThat(site.file("a.md", text).html("/a")).contains("<script>x()</script>", "onclick");
        try (Site clean = new Site(folder).set("content.html", "sanitize")) {
            assertThat(clean.html("/a"))
                    .doesNotContain("script", "onclick", "iframe", "data:")
                    .contains(
                            "<b>b</b>",
                            "<h2 id=\"h\">",
                            "checked",
                            "href=\"tel:1\"",
                            "href=\"/a\"",
                            "href=\"#h\"",
                            "class=\"callout callout-note\"");
        }
    }

    @Test
    void mdxImportsAreNotShown() {
        site.file("a.mdx", "import Tabs from '@theme/Tabs';\n\n# Title\n\nText");
        assertThat(site.html("/a")).isEqualTo("<p>Text</p>\n");
        assertThat(site.page("/a").summary()).isEqualTo("Text");
    }

    @Test
    void textHasTheWordsOnly() {
        site.file(
                "a.md",
                "# Title\n## One {#x}\n*Two* [three](x) {{< y >}}\n\n<p>f&ouml;ur<!-- no --></p><script>no</script>\n\n|five|six|\n|-|-|\n\n```\nseven\n```");
        assertThat(site.pages().text(site.page("/a"))).isEqualTo("One Two three föur five six seven");
    }

    @Test
    void modulesExtendMarkdownEvenAfterPageWasCached() {
        assertThat(site.file("a.md", "a\nb").render("/a")).isSameAs(site.render("/a"));
        site.markdown().extend((HtmlRenderer.HtmlRendererExtension) renderer -> renderer.softbreak("<br>"));
        assertThat(site.html("/a")).isEqualTo("<p>a<br>b</p>\n");
    }

    @Test
    void listenersSeeAndChangeTheParsedDocument() {
        List<Page> parsed = new ArrayList<>();
        site.files("a.md").app().events().listen(PageEvents.MARKDOWN_PARSED, event -> {
            parsed.add(event.page());
            event.document().appendChild(new Paragraph());
        });
        assertThat(site.html("/a")).endsWith("<p></p>\n");
        assertThat(parsed).containsExactly(site.page("/a"));
    }

    private String render(String text) {
        return site.markdown().render(text);
    }

    @Test
    void attributesGoToTheirHeadingBlockLinkOrImage() {
        assertThat(site.markdown().render("""
 ## One { #a .wide }
 ## Two {/* #b */}
 ## Three
 {: #c}
 Text

 {: .note .info}
 Before

 After
 {: #four title="a<b"}

 ```sh
 ls
 ```
 {: .shell}

 * TOC
 {:toc}

 ## Four

 [l](u){:target="_blank"} ![i](v){ width=300 }.
 """)).isEqualTo("""
 <h2 id="a" class="wide">One</h2>
 <h2 id="b">Two</h2>
 <h2 id="c">Three</h2>
 <p>Text</p>
 <p class="note info">Before</p>
 <p id="four" title="a&lt;b">After</p>
 <pre class="shell"><code class="language-sh">ls
 </code></pre>
 <h2 id="four-1">Four</h2>
 <p><a href="u" target="_blank">l</a> <img src="v" alt="i" width="300" />.</p>
 """);
    }

    @ParameterizedTest
    @ValueSource(strings = {"## a {b=c}", "## a {#b#}", "## a {...}", "{: a b}", "a {: .b}", "[a](u){b}", "`{: .a}`"})
    void otherBracesAreText(String text) {
        assertThat(site.markdown().render(text)).contains(text.substring(text.indexOf('{'), text.indexOf('}') + 1));
    }

    @Test
    void attributesAreSanitizedToo() {
        site.set("content.html", "sanitize");
        assertThat(site.markdown().render("[a](u){onclick=\"x()\" href=\"javascript:x()\" .b}"))
                .contains("<a class=\"b\">a</a>");
    }

    @Test
    void definitionListsHaveTermsThatCanBeLinkedTo() {
        assertThat(site.markdown().render("""
 `Tea`
 Chai
 : A *drink*.
 : A meal.

 Pot

 :   Holds tea.

     - Warm it.

 :) Out

 ## Pot
 : alone
 """)).isEqualTo("""
 <dl>
 <dt id="tea"><code>Tea</code></dt>
 <dt id="chai">Chai</dt>
 <dd>A <em>drink</em>.</dd>
 <dd>A meal.</dd>
 <dt id="pot-1">Pot</dt>
 <dd>
 <p>Holds tea.</p>
 <ul>
 <li>Warm it.</li>
 </ul>
 </dd>
 </dl>
 <p>:) Out</p>
 <h2 id="pot">Pot</h2>
 <p>: alone</p>
 """);
    }

    @Test
    void mdxExportsAndCommentsAreNotShownButProseIs() {
        site.file("a.mdx", "export const A = () => (\n  <b>a</b>\n);\n\n{/* note */}\n\nexport the file")
                .file("b.md", "import Tabs from '@theme/Tabs';\n\nimport tea from \"China\"");
        assertThat(site.html("/a")).isEqualTo("<p>export the file</p>\n");
        assertThat(site.html("/b")).isEqualTo("<p>import tea from &quot;China&quot;</p>\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"# T\nOne [[x]]\n\nTwo\n<!--more-->\nThree", "{{< no >}} One", "{{< yes >}} One", "{: .a}\nOne"})
    void summaryIsTheSameWhetherOrNotThePageWasRenderedFirst(String text) {
        site.file("a.md", text).file("b.md", text).markdown().shortcode("yes", call -> "Yes");
        String html = site.html("/a");
        assertThat(site.page("/a").summary())
                .startsWith("One")
                .isEqualTo(site.page("/b").summary());
        assertThat(site.html("/b")).isEqualTo(html);
    }
}
