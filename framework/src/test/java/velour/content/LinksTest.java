package velour.content;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LinksTest extends OnSite {
    private static final String HERE = "/docs/guide/here";

    @BeforeEach
    void writeSite() {
        site.set("app.url", "https://example.org/kb");
        site.files(
                "index.md",
                "docs/README.md",
                "docs/guide/Other Page.md",
                "docs/guide/c++.md",
                "docs/guide/%.md",
                "docs/api/x.md",
                "docs/img/a b.png",
                "_posts/2024-03-01-tea.md");
        site.matter("docs/moved.md", "url: /elsewhere", "aliases: [/old, Nickname]", "title: Long Title")
                .matter("docs/plan.md", "draft: true", "url: /secret");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Other%20Page.md#top|/kb/docs/guide/Other%20Page#top",
                "./other page.HTML|/kb/docs/guide/Other%20Page",
                "c++|/kb/docs/guide/c%2B%2B",
                "%.md|/kb/docs/guide/%25",
                "../README.md|/kb/docs",
                "..|/kb/docs",
                "../api/|/kb/docs/api",
                "../moved.md?a=1|/kb/elsewhere?a=1",
                "../../_posts/2024-03-01-tea.md|/kb/posts/tea",
                "../c++/|/kb/docs/guide/c%2B%2B",
                "/DOCS/api/x/|/kb/docs/api/x",
                "/docs/moved.md|/kb/elsewhere",
                "@/docs/moved.md|/kb/elsewhere",
                "/old/|/kb/elsewhere",
                "/|/kb/",
                "/kb/docs|/kb/docs",
                "../img/a b.png|/kb/docs/img/a%20b.png",
                "#top|#top",
                "https://example.com/a.md|https://example.com/a.md",
                "tel:+1|tel:+1",
                "//example.com|//example.com",
                "/search?q=a|/kb/search?q=a",
                "missing.md|/kb/docs/guide/missing.md",
                "../plan.md|/kb/docs/plan.md",
                "../../../../etc|/kb/etc"
            })
    void targetsBecomeCanonicalInMarkdownAndHtml(String target, String href) {
        site.file("docs/guide/here.md", "[a](<" + target + ">) <a class=x HREF='" + target + "'>b</a>");
        assertThat(site.html(HERE).replace('\'', '"'))
                .isEqualTo("<p><a href=\"" + href + "\">a</a> <a class=x HREF=\"" + href + "\">b</a></p>\n");
    }

    @Test
    void htmlIsOtherwiseLeftAsWritten() {
        site.file(
                "docs/guide/here.md",
                "<div>\n<img src=../img/a%20b.png srcset='../img/a%20b.png 2x'>\n<!-- <a href=c++> -->\n<script>a = '<a href=c++>'</script>\n\n`<a href=c++>`");
        assertThat(site.html(HERE))
                .contains(
                        "<img src=\"/kb/docs/img/a%20b.png\" srcset=\"/kb/docs/img/a%20b.png 2x\">",
                        "<!-- <a href=c++> -->", "'<a href=c++>'");
        assertThat(site.render(HERE).links()).hasSize(2);
    }

    @Test
    void linksAreListedWithTheLineOfTheFile() {
        site.file(
                "docs/guide/here.md",
                "---\ntitle: T\n---\ntext\n[a](c++.md#caf%C3%A9) ![b](no.png)\n\n<div>\n<a href=\"https://example.com\">\n\n[[Nothing]]");
        assertThat(site.render(HERE).links())
                .containsExactly(
                        new Rendered.Link(
                                5, "c++.md#caf%C3%A9", "/docs/guide/c++", "/docs/guide/c%2B%2B", "café", false, false),
                        new Rendered.Link(5, "no.png", null, "/docs/guide/no.png", null, false, true),
                        new Rendered.Link(8, "https://example.com", null, null, null, true, false),
                        new Rendered.Link(10, "[[Nothing]]", null, null, null, false, false));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "[[other page]];<a href=\"/kb/docs/guide/Other%20Page\">other page</a>",
                "[[x#Some Heading|the <label>]];<a href=\"/kb/docs/api/x#some-heading\">the &lt.label&gt.</a>",
                "[[api/x.md]][[tea]];<a href=\"/kb/docs/api/x\">api/x.md</a><a href=\"/kb/posts/tea\">tea</a>",
                "[[Nickname]];<a href=\"/kb/elsewhere\">Nickname</a>",
                "[[Long Title#^b1|t]];<a href=\"/kb/elsewhere#%5Eb1\">t</a>",
                "[[#Top]];<a href=\"#top\">Top</a>",
                "![[a b.png]];<img src=\"/kb/docs/img/a%20b.png\" alt=\"a b.png\" />",
                "![[a b.png|90]];<img src=\"/kb/docs/img/a%20b.png\" alt=\"a b.png\" width=\"90\" />",
                "[[plan]] ![[no.png]] [[wrong/x]];[[plan]] ![[no.png]] [[wrong/x]]",
                "\\[[x]] `[[x]]`;[[x]] <code>[[x]]</code>",
                "[[x]](#a);<a href=\"#a\">[x]</a>"
            })
    void wikiLinksResolveByNameOrStayText(String markdown, String html) {
        assertThat(site.file("docs/guide/here.md", markdown).html(HERE).replace(';', '.'))
                .isEqualTo("<p>" + html + "</p>\n");
    }

    @Test
    void wikiLinkPrefersTheNearestFileAndWorksInTables() {
        site.files("x.md", "docs/guide/sub/x.md").file("docs/guide/here.md", "| a |\n|---|\n| [[x\\|label]] |");
        assertThat(site.html(HERE)).contains("<td><a href=\"/kb/docs/guide/sub/x\">label</a></td>");
    }

    @Test
    void renderedLinksFollowTheIndex() {
        assertThat(site.file("docs/guide/here.md", "[[Later]]").html(HERE)).doesNotContain("<a");
        site.pages().save("Later.md", new byte[0]);
        assertThat(site.html(HERE)).contains("href=\"/kb/Later\"");
    }

    @Test
    void anotherFolderOpensUnderItsOwnPath() throws IOException {
        Path manual = Files.createDirectory(folder.resolve("manual"));
        Files.writeString(manual.resolve("README.md"), "[a](a.md) [b](/a) [c](/search) ![d](d.png)");
        Files.writeString(manual.resolve("a.md"), "A");
        Files.writeString(manual.resolve("d.png"), "D");
        PageService other = site.pages().open(manual, "/help/v1/");

        assertThat(other.index().pages()).extracting(Page::url).containsExactly("/help/v1", "/help/v1/a");
        assertThat(other.render(other.index().root().page()).links())
                .extracting(Rendered.Link::url)
                .containsExactly("/help/v1/a", "/help/v1/a", "/search", "/help/v1/d.png");
        assertThat(other.index().resolve("/help/v1/A.md")).isEqualTo(new Target.Redirect("/help/v1/a"));
        assertThat(other.index().resolve("/a")).isInstanceOf(Target.Missing.class);
        assertThat(site.pages().exists("/help/v1")).isFalse();
    }

    @Test
    void srcsetKeepsCommasInsideUrls() {
        site.files("b,c.png", "d.png")
                .file("set.md", "<img srcset='b,c.png 1x,d.png, https://example.org/w_1,h_2/e.png 3x'>");
        assertThat(site.html("/set")).contains("\"/kb/b%2Cc.png 1x,/kb/d.png, https://example.org/w_1,h_2/e.png 3x\"");
    }
}
