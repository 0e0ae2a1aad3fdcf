package velour.content;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SiteFilesTest extends OnSite {
    @Test
    void aMenuGivesOrderLabelsSectionsAndNeighbours() {
        site.files(
                        "g/index.md",
                        "g/setup.md",
                        "g/cli.md",
                        "g/api/a.md",
                        "g/tutorial/start.md",
                        "g/tutorial/end.md",
                        "g/a.md")
                .matter("g/z.md", "title: Zed", "linkTitle: Z")
                .file("g/_folder.yaml", """
                        title: User guide
                        menu:
                          - setup.md
                          - First steps: tutorial/start.md
                          - Reference:
                              - cli.md
                              - api/
                          - Forum: https://example.org/forum
                          - ...
                        """);

        assertThat(outline(site.index().menu()))
                .isEqualTo("Home[User guide[setup, First steps, Reference[cli, Api[a]], Forum, Tutorial[end], a, Z]]");
        assertThat(Stream.iterate(
                                site.page("/g"),
                                Objects::nonNull,
                                page -> site.index().next(page).orElse(null))
                        .map(Page::url))
                .containsExactly(
                        "/g", "/g/setup", "/g/tutorial/start", "/g/cli", "/g/api/a", "/g/tutorial/end", "/g/a", "/g/z");
        assertThat(site.index().previous(site.page("/g/cli"))).contains(site.page("/g/tutorial/start"));
        assertThat(site.index()
                        .menuItem(site.page("/g/cli"))
                        .orElseThrow()
                        .parent()
                        .url())
                .isEqualTo("/g/cli");
        assertThat(site.index().folder("/g").orElseThrow().entries())
                .extracting(Entry::path)
                .startsWith("/g/setup", "/g/tutorial", "/g/cli");
        assertThat(site.problems()).isEmpty();
    }

    @Test
    void aLongMenuThatMentionsADraftIsRead() {
        site.files("a.md", "draft-notes.md")
                .file("_folder.yaml", "menu:\n- draft-notes.md\n" + "- a.md\n".repeat(20_000));
        assertThat(site.urls()).containsExactly("/draft-notes", "/a");
    }

    @Test
    void withoutTheRestOtherPagesAreServedButNotInTheMenu() {
        site.files("a.md", "b.md", "c.md").file("_folder.yaml", "menu:\n- B: {page: b.md, menu: [c.md, ./]}");

        assertThat(outline(site.index().menu())).isEqualTo("Home[B[c, Home]]");
        assertThat(site.urls()).containsExactly("/b", "/c", "/a");
        assertThat(site.index().next(site.page("/a"))).isEmpty();
    }

    @Test
    void anEntryForAHiddenPageLeavesNoLabelAndOneThatLeadsNowhereIsReported() {
        site.files("setup.md").matter("plan.md", "draft: true").file("_folder.yaml", """
                menu:
                  - Secret: [plan.md]
                  - Secret too: /plan
                  - setpu.md
                  - Run: javascript:x()
                  - Search: /search
                titel: Top
                """);

        assertThat(outline(site.index().menu())).isEqualTo("Home[Search]");
        assertThat(site.problems())
                .satisfiesExactly(
                        dead -> assertThat(dead)
                                .startsWith("ERROR _folder.yaml:4: setpu.md leads nowhere")
                                .endsWith("Did you mean setup.md?"),
                        script -> assertThat(script).startsWith("ERROR _folder.yaml:5:"),
                        key -> assertThat(key)
                                .startsWith("WARNING _folder.yaml:7:")
                                .endsWith("Did you mean title?"));
    }

    @ParameterizedTest
    @CsvSource({"getting-started,Getting started", "how_to,How to", "iOS-apps,iOS apps", "2024-25,2024-25", "été,Été"})
    void aFolderIsLabelledInWords(String name, String label) {
        assertThat(site.files(name + "/a.md").index().root().entries())
                .extracting(Entry::title)
                .containsExactly(label);
    }

    @Test
    void theNearestDefaultWinsAndThePagesOwnOverAll() {
        site.file("_folder.yaml", "defaults: {layout: wide, tags: all, draft: true, colour: red}")
                .file("b/_folder.yaml", "defaults: {layout: post, draft: false}")
                .files("a.md", "b/c.md")
                .matter("b/d.md", "template: own", "Colour: blue");

        assertThat(site.index().pages())
                .extracting(Page::url, Page::layout)
                .containsExactly(tuple("/b/c", "post"), tuple("/b/d", "own"));
        assertThat(site.page("/b/d").meta())
                .containsEntry("Colour", "blue")
                .doesNotContainKey("colour")
                .containsEntry("tags", "all");
        assertThat(site.index().pages("tags", "all")).hasSize(2);

        site.pages().save("b/_folder.yaml", "title: B".getBytes(UTF_8));
        assertThat(site.urls()).isEmpty();
    }

    @Test
    void aBrokenFolderFileKeepsItsLastGoodVersionOrElseWithholdsAllBelowIt() {
        site.files("a.md", "d/b.md", "d/img/c.png").file("d/_folder.yaml", "title: Dee\nmenu: [b.md");
        assertThat(site.urls()).containsExactly("/a");
        assertThat(site.index().assets()).isEmpty();
        assertThat(site.problems())
                .singleElement()
                .asString()
                .startsWith("ERROR d/_folder.yaml:2:")
                .contains("withheld");

        site.file("d/_folder.yaml", "title: Dee").pages().refresh();
        site.file("d/_folder.yaml", "title: Other\nmenu: [b.md").pages().refresh();
        assertThat(site.index().folder("/d").orElseThrow().title()).isEqualTo("Dee");

        site.file("d/_folder.yaml", "defaults:\n  readers: [staff").pages().refresh();
        assertThat(site.urls()).containsExactly("/a");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "readers: [staff]",
                "default: {readers: staff}",
                "defaults: {reader: staff}",
                "defaults: {readers: }",
                "defaults: staff"
            })
    void aSlipThatMayHaveBeenMeantToHideWithholds(String text) {
        assertThat(site.files("d/a.md").file("d/_folder.yaml", text).urls()).isEmpty();
        assertThat(site.problems()).singleElement().asString().startsWith("ERROR d/_folder.yaml:1:");
    }

    @Test
    void theSiteFileGivesNameLinksLogoAndRedirects() {
        site.files("guide/setup.md", "img/logo.svg").file("index.md", "# Home of tea");
        assertThat(site.index().info().name()).contains("Home of tea");

        site.pages().save("_site.yaml", """
                name: Tea: notes
                logo: img/logo.svg
                links: [guide/setup.md, Source: https://example.org/tea]
                edit_url: https://example.org/edit/{source}
                redirects:
                  /old/setup.html: guide/setup.md#top
                  /away: https://example.org/away
                  /guide/setup: /away
                """.getBytes(UTF_8));
        SiteInfo info = site.index().info();
        assertThat(info.name()).contains("Tea: notes");
        assertThat(info.logo()).contains("/img/logo.svg");
        assertThat(info.links()).extracting(MenuItem::url).containsExactly("/guide/setup", "https://example.org/tea");
        assertThat(info.editUrl(site.page("/guide/setup"))).contains("https://example.org/edit/guide/setup.md");
        assertThat(Stream.of("/old/setup.html", "/old/setup/", "/away", "/guide/setup/")
                        .map(site.index()::resolve))
                .containsExactly(
                        new Target.Redirect("/guide/setup#top"),
                        new Target.Redirect("/guide/setup#top"),
                        new Target.Redirect("https://example.org/away"),
                        new Target.Redirect("/guide/setup"));
        assertThat(site.index().oldPaths()).containsExactly("/away", "/old/setup.html");
        assertThatThrownBy(() -> site.pages().save("_site.yaml", "name: a\nlanguages: [English]".getBytes(UTF_8)))
                .isInstanceOf(InvalidPageException.class)
                .hasMessageStartingWith("_site.yaml:2:");
    }

    @Test
    void dataIsNestedByFolderInEveryFormatAndIsNeverServed() {
        site.file("_data/a.yaml", "- 1")
                .file("_data/b.json", "[true]")
                .file("_data/more/c.toml", "k = 'v'")
                .files("_data/d.md", "_data/e.png");

        assertThat(site.index().info().data())
                .isEqualTo(Map.of("a", List.of(1), "b", List.of(true), "more", Map.of("c", Map.of("k", "v"))));
        assertThat(site.urls()).isEmpty();
        assertThat(site.index().assets()).isEmpty();

        site.file("_data/b.json", "[\ntrue,,").pages().refresh();
        assertThat(site.index().info().data()).containsEntry("b", List.of(true));
        assertThat(site.problems()).singleElement().asString().startsWith("ERROR _data/b.json:2:");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "name,cups\n\"Thé, vert\",2\n007,\n",
                "\uFEFFname;cups\r\nThé, vert;2\r\n;\r\n\r\n007;\r\n;\r\n",
                "sep=;\nname;cups;\n\"Thé, vert\"; 2 ;\n007\n",
                "Our teas\t\n\nname\tcups\nThé, vert\t2\n007\t"
            })
    void aSpreadsheetsCsvReadsLikeACleanOne(String text) {
        site.file("_data/a.csv", text).file("_data/b.csv", text.getBytes(UTF_16));
        assertThat(site.index().info().data().values())
                .hasSize(2)
                .containsOnly(List.of(Map.of("name", "Thé, vert", "cups", 2), Map.of("name", "007", "cups", "")));
    }

    @Test
    void aSheetOfOneColumnKeepsTheCommasInItsCells() {
        site.file("_data/a.csv", "name\nTea, green\nCake\n")
                .file("_data/b.csv", "price\n1,5\n2,5\n")
                .file("_data/c.csv", "Our teas\nname,2024\nSencha,3\n");
        assertThat(site.index().info().data())
                .containsEntry("a", List.of(Map.of("name", "Tea, green"), Map.of("name", "Cake")))
                .containsEntry("b", List.of(Map.of("price", "1,5"), Map.of("price", "2,5")))
                .containsEntry("c", List.of(Map.of("name", "Sencha", "2024", 3)));
    }

    @Test
    void dataThatWouldFillTheMemoryIsRefusedByName() {
        site.file("_data/a.csv", "a,b\n" + "1,2\n".repeat(1_500_000))
                .file("_data/b.json", "[" + "1,".repeat(3_000_000) + "1]")
                .file("_data/c.csv", "a" + ",".repeat(1000) + "b\n" + "1\n".repeat(1000))
                .file("_data/d.csv", "a,b\n" + "1,2\n".repeat(10_000));

        assertThat(site.index().info().data()).containsOnlyKeys("d");
        assertThat(site.problems()).hasSize(3).allMatch(problem -> problem.contains("content.max_nodes"));
    }

    @Test
    void aPageMayHaveVeryManyTags() {
        site.matter(
                "a.md",
                IntStream.range(0, 50_000).mapToObj(n -> "t" + n).collect(Collectors.joining(",", "tags: ", "")));

        assertThat(site.index().terms("tags")).hasSize(50_000);
    }

    @Test
    void fieldsAddUpFromTheTop() {
        site.file("_folder.yaml", "fields: {cover: image, price: text}")
                .file("shop/_folder.yaml", "fields:\n  price: {type: number, label: Price, required: true}");

        assertThat(site.pages().editorFields("shop/new.md"))
                .containsExactly(
                        new EditorField("cover", "image", "cover", false, List.of()),
                        new EditorField("price", "number", "Price", true, List.of()));
    }

    private static String outline(MenuItem item) {
        return item.title()
                + (item.items().isEmpty()
                        ? ""
                        : item.items().stream().map(SiteFilesTest::outline).toList());
    }
}
