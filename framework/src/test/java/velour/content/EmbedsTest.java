package velour.content;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import velour.content.access.Reader;

class EmbedsTest extends OnSite {
    private static final String NOTE = """
            ---
            tags: [matter]
            ---
            # Note

            Start %% secret %%

            ## One

            First ^p1

            ### Deep

            - item ^li
            - other

            ## Two

            |t|
            |-|

            ^table
            """;

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "![[Note]];Start One First Deep item other Two t Note",
                "![[Note#one|More]];One First Deep item other More",
                "![[Note#One#Deep|More]];Deep item other More",
                "![[Note#^p1|More]];First More",
                "![[Note#^li|More]];item More",
                "![[Note#^table|More]];t More",
                "![[Note#^p1|a]] ![[Note#One|b]] ![[Note#^p1|c]];First a One First Deep item other b First c"
            })
    void anEmbedShowsThatTextAndALinkToIt(String embed, String text) {
        site.file("d/Note.md", NOTE).file("a.md", "Before " + embed + " after");
        assertThat(page().select("body > .embed").text()).isEqualTo(text);
        assertThat(page().select("body > p").eachText()).containsExactly("Before", "after");
        assertThat(site.render("/a").toc()).isEmpty();
        assertThat(site.page("/a").summary()).isEqualTo("Before after");
        assertThat(site.pages().text(site.page("/a"))).isEqualTo("Before after");
    }

    @Test
    void blockIdsAreAnchors() {
        site.file("Note.md", NOTE);
        assertThat(site.html("/Note"))
                .contains("<p id=\"^p1\">First</p>", "<li id=\"^li\">item</li>", "<table id=\"^table\">");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void embeddedTextResolvesFromItsOwnFileAndClashesWithNothing(boolean sanitize) {
        if (sanitize) {
            site.set("content.html", "sanitize");
        }
        site.set("app.url", "https://tea.test/kb")
                .files("b.md", "d/b.md", "d/p.png")
                .file("d/n.md", "## Same\n[b](b.md) [up](#same) ![](p.png) {{< who >}}[^1]\n\n[^1]: Theirs")
                .file("d/_parts/p.md", "## Part\n[b](../b.md) [here](#same) {{< who >}}")
                .file("a.md", "![[n]]\n\n{{< include \"d/_parts/p.md\" >}}\n\n## Same\n[b](b.md)[^1]\n\n[^1]: Ours")
                .markdown()
                .shortcode("who", call -> "<i>" + call.page().source() + "</i>");
        Document page = page();
        assertThat(page.select("p > a:not([class])").eachAttr("href"))
                .containsExactly("/kb/d/b", "/kb/d/n#same", "/kb/d/n", "/kb/d/b", "#same", "/kb/b");
        assertThat(page.select("img").attr("src")).isEqualTo("/kb/d/p.png");
        assertThat(page.select("i").eachText()).containsExactly("d/n.md", "a.md");
        assertThat(page.select("[id]").eachAttr("id")).doesNotHaveDuplicates();
        assertThat(page.select(".footnotes li").eachText()).containsExactly("Theirs ↩", "Ours ↩");
        assertThat(site.render("/a").toc()).extracting(Rendered.Heading::id).containsExactly("part", "same");
    }

    @Test
    void filesAreShownOrPlayedEvenWhenHtmlIsCleaned() {
        site.set("content.html", "sanitize")
                .files("i.svg", "s.mp3", "f.mp4", "d.pdf", "w.docx")
                .file(
                        "a.md",
                        "![[i.svg#Icon]] ![[s.mp3]] ![[f.mp4|320]] ![[d.pdf#page=3]] ![[w.docx]] ![A \"b\"](f.mp4)\n\n<object data=d.pdf></object>");
        Document page = page();
        assertThat(page.select("img, audio, video").eachAttr("src"))
                .containsExactly("/i.svg#Icon", "/s.mp3", "/f.mp4", "/f.mp4");
        assertThat(page.select("video[controls]").eachAttr("aria-label")).containsExactly("f.mp4", "A \"b\"");
        assertThat(page.select("video").attr("width")).isEqualTo("320");
        assertThat(page.select("object").eachAttr("data")).containsExactly("/d.pdf#page=3");
        assertThat(page.select("p > a").attr("href")).isEqualTo("/w.docx");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "{{< include \"../_parts/a.md\" >}};<p><em>Hot</em></p>",
                "It is {{% include \"_parts/a\" %}} now;<p>It is <em>Hot</em> now</p>",
                "- x¶  {{< include \"/Note.md#Deep\" >}};<ul><li>x<h3 id=\"deep\">Deep</h3><ul><li id=\"^li\">item</li><li>other</li></ul></li></ul>",
                "<div>¶{{< include \"../_parts/a.md\" >}}¶</div>;<div><p><em>Hot</em></p></div>",
                "{{< include \"../_parts/a.py\" lines=\"2-3,5-\" >}};<pre><code class=\"language-py\">2*3*5</code></pre>",
                "{{< include \"../Note.md\" lines=\"1-6\" >}};<pre><code class=\"language-md\"># NoteStart</code></pre>",
                "```js¶a¶ {{< include \"../_parts/a.py\" lines=\"-2\" >}}¶```;<pre><code class=\"language-js\">a 1 2</code></pre>",
                "```¶{{< include \"../_parts/a.md\" >}}¶```;<pre><code>*Hot*</code></pre>"
            })
    void includesMarkdownOrText(String text, String html) {
        site.file("_parts/a.md", "---\ntitle: Matter\n---\n*Hot*\n")
                .file("_parts/a.py", "1\n2\n*3*\n4\n5")
                .file("Note.md", NOTE);
        String shown = site.file("d/p.md", text.replace('¶', '\n')).html("/d/p").replace("\n", "");
        assertThat(shown).isEqualTo(html);
        assertThat(site.render("/d/p").problems()).isEmpty();
    }

    @Test
    void inCodeCommentMarksMakeAnIncludeAnExample() {
        site.files("b.md").file("a.md", "```\n{{</* include \"b.md\" */>}}\n```\n\n`{{< include \"b.md\" >}}`");
        assertThat(page().select("code").eachText())
                .containsExactly("{{< include \"b.md\" >}}", "{{< include \"b.md\" >}}");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "draft.md",
                "draft",
                "draft.md~",
                "draft (conflicted copy).md",
                "later.md",
                "_parts/draft.md",
                "_parts/later.md",
                "_parts/broken.md",
                "broken/index.md",
                "broken/a.txt",
                "plan/a.txt",
                "plan/_parts/a.md",
                "plan/deep/a.txt",
                ".env",
                "_parts/.hidden/a.md",
                "../outside.txt",
                "_parts/out.txt",
                "_parts/dot.txt",
                "_parts/binary.txt",
                "_parts",
                "missing.md",
                ""
            })
    void whatMayNotBeSeenIsNotIncludedInAnyWay(String file) throws IOException {
        String draft = "---\ndraft: true\n---\nSecret";
        String later = "---\ndate: 2099-01-01\n---\nSecret";
        String broken = "---\ndraft: maybe\n---\nSecret";
        site.file("draft.md", draft)
                .file("_parts/draft.md", draft)
                .file("draft.md~", draft)
                .file("draft (conflicted copy).md", "Secret")
                .file("plan/index.md", draft)
                .file("later.md", later)
                .file("_parts/later.md", later)
                .file("_parts/broken.md", broken)
                .file("broken/index.md", broken)
                .file("_parts/binary.txt", "Secret\0\0\0 bytes");
        for (String other : new String[] {
            "broken/a.txt", "plan/a.txt", "plan/_parts/a.md", "plan/deep/a.txt", ".env", "_parts/.hidden/a.md"
        }) {
            site.file(other, "Secret");
        }
        Files.createSymbolicLink(
                site.content.resolve("_parts/out.txt"), Files.writeString(folder.resolve("outside.txt"), "Secret"));
        Files.createSymbolicLink(site.content.resolve("_parts/dot.txt"), site.content.resolve(".env"));
        site.file(
                "a.md",
                "{{< include \"F\" >}}\n\n{{< include \"F\" lines=\"1-\" >}}\n\n```\n{{< include \"F\" >}}\n```\n![[F]]"
                        .replace("F", file));

        assertThat(site.html("/a")).doesNotContain("Secret");
        assertThat(site.render("/a").problems())
                .allMatch(problem -> problem.message().contains("embeds nothing"))
                .extracting(Problem::line)
                .containsExactly(1, 3, 6);
    }

    @Test
    void aPartStartsOnTimeAndAFolderOpensWithItsPage() {
        site.file("_parts/a.md", "---\ndate: 2025-01-02\n---\nSoon")
                .matter("plan/index.md", "draft: true")
                .file("plan/a.txt", "Plan");
        site.file("a.md", "{{< include \"_parts/a.md\" >}}").file("b.md", "{{< include \"plan/a.txt\" >}}");
        assertThat(site.html("/a") + site.html("/b")).isBlank();
        site.advance(Duration.ofDays(2));
        assertThat(site.html("/a")).contains("Soon");
        site.pages().save("plan/index.md", PageEdit.of().remove("draft"));
        assertThat(site.html("/b")).contains("Plan");
    }

    @Test
    void whatIsForOtherReadersIsEmbeddedOnlyForThem() {
        String all =
                "![[secret]] {{< include \"/_parts/a.md\" >}} {{< include \"/_parts/b.md\" >}} {{< include \"/staff/c.txt\" >}}";
        site.file("secret.md", "---\nreaders: [staff]\n---\nPage")
                .file("_parts/a.md", "---\nreaders: [staff]\n---\nPart")
                .file("_parts/b.md", "---\nreaders: [board]\n---\nBoard")
                .file("staff/_folder.yaml", "defaults:\n  readers: [staff]")
                .file("staff/c.txt", "File")
                .file("a.md", all)
                .file("b.md", "---\nreaders: [staff]\n---\n" + all);
        SiteIndex staff = site.pages().index(new Reader("ann", Set.of("staff")));
        assertThat(page().text()).isEqualTo("![[secret]]");
        assertThat(Jsoup.parse(site.pages()
                                .render(staff.page("/b").orElseThrow(), staff)
                                .html())
                        .text())
                .isEqualTo("Page secret Part File");
    }

    @Test
    void aCycleEmbedsNothingAndIsAProblem() {
        site.file("a.md", "Aaa\n\n![[b]]\n\n## S\n\n![[#S]]\n\n![[#T]]\n\n## T\nTtt")
                .file("b.md", "Bbb\n\n{{< include \"a.md\" >}}\n\n![[a#Nope]]");
        assertThat(page().text())
                .containsOnlyOnce("Aaa")
                .containsOnlyOnce("Bbb")
                .contains("T Ttt T T Ttt");
        assertThat(site.render("/a").problems())
                .map(Problem::toString)
                .containsExactly(
                        "b.md:3: include \"a.md\" embeds nothing: that text embeds this one in turn. Make one of the two a link.",
                        "b.md:5: ![[a#Nope]] embeds nothing: a.md has no such heading. Check its spelling.",
                        "a.md:7: ![[#S]] embeds nothing: that text embeds this one in turn. Make one of the two a link.");
    }

    @Test
    void embedsCountTowardsThePagesBudget() {
        site.set("content.max_nodes", 20_000).files("p9.md");
        IntStream.range(0, 9).forEach(n -> site.file("p" + n + ".md", ("![[p" + (n + 1) + "]]\n\n").repeat(10)));
        assertThatThrownBy(() -> site.render("/p0")).hasMessageStartingWith("p0.md:1: the page has more than 20000");
        assertThat(site.html("/p8")).contains("Text");
    }

    @Test
    void manySectionsOfOneNoteCostOneParse() {
        site.set("content.max_nodes", 20_000)
                .file(
                        "n.md",
                        IntStream.range(0, 500)
                                .mapToObj(n -> "## H" + n + "\nWords\n")
                                .collect(Collectors.joining()))
                .file(
                        "a.md",
                        IntStream.range(0, 500)
                                .mapToObj(n -> "![[n#H" + n + "]]\n")
                                .collect(Collectors.joining()));
        assertThat(page().select(".embed")).hasSize(500);
    }

    @ParameterizedTest
    @ValueSource(strings = {"file", "db"})
    void aPartCanBeSavedAndItsEditShowsAtOnceAndEndsNothingElse(String driver) {
        PageService pages = site.set("content.driver", driver).pages();
        pages.save("a.md", "{{< include \"_parts/p.md\" >}} ![[b]] {{< include \"_parts/t.txt\" >}}".getBytes(UTF_8));
        pages.save("b.md", "B1".getBytes(UTF_8));
        pages.save("c.md", "C".getBytes(UTF_8));
        Rendered other = site.render("/c");
        assertThat(page().text()).isEqualTo("B1 b");

        assertThat(pages.save("_parts/p.md", "P1".getBytes(UTF_8)).page()).isNull();
        assertThat(page().text()).isEqualTo("P1 B1 b");
        pages.save("b.md", "B2".getBytes(UTF_8));
        pages.save("_parts/t.txt", "T".getBytes(UTF_8));
        assertThat(page().text()).isEqualTo("P1 B2 b T");
        pages.delete("_parts/p.md");
        assertThat(page().text()).isEqualTo("B2 b T");
        assertThat(site.render("/c")).isSameAs(other);
        assertThat(site.urls()).containsExactly("/a", "/b", "/c");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "_parts/.a.md",
                "_parts/.b/a.md",
                "_.b/a.md",
                "_parts/a.sh",
                "_parts/a.png",
                "_parts/_a.md",
                "a.txt",
                "node_modules/_a/a.md"
            })
    void nothingElseThatIsPrivateCanBeSaved(String source) {
        assertThatThrownBy(() -> site.pages().save(source, new byte[] {'x'}))
                .isInstanceOf(ForbiddenPathException.class);
    }

    @Test
    void aSitesOwnIncludeWins() {
        site.files("b.md").file("a.md", "{{< include \"b.md\" >}}\n\n```\n{{< include \"b.md\" >}}\n```");
        site.markdown().shortcode("include", call -> "Own");
        assertThat(page().text()).isEqualTo("Own {{< include \"b.md\" >}}");
    }

    private Document page() {
        return Jsoup.parse(site.html("/a"));
    }
}
