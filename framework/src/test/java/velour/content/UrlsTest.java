package velour.content;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UrlsTest extends OnSite {
    @Test
    void namesAreEncodedAndNeverSlugged() {
        site.files("clang.md", "clang++.md", "My Note.md", "v1.2.md", "茶.md", "%.md", "a?b#c.md");
        assertThat(site.urls())
                .containsExactlyInAnyOrder(
                        "/clang", "/clang%2B%2B", "/My%20Note", "/v1.2", "/%E8%8C%B6", "/%25", "/a%3Fb%23c");
        assertThat(site.index().pages())
                .allSatisfy(page -> assertThat(site.page(page.url())).isSameAs(page));
    }

    @Test
    void composedAndDecomposedNamesAreOne() {
        site.file("cafe\u0301.md", "Text").file("b.md", "[a](caf\u00e9.md) [[cafe\u0301]]");
        assertThat(site.index().resolve("/caf\u00e9"))
                .isEqualTo(site.index().resolve("/cafe\u0301"))
                .isInstanceOf(Target.ToPage.class);
        assertThat(site.render("/b").links())
                .extracting(Rendered.Link::url)
                .containsExactly("/caf%C3%A9", "/caf%C3%A9");
        assertThat(site.pages().save("caf\u00e9.md", new byte[1]).created()).isFalse();
    }

    @Test
    void indexOrElseReadmeIsTheFoldersPage() {
        site.files("README.md", "a/index.md", "a/README.md", "b/_index.md", "c/readme.md", "d/e.md");
        assertThat(site.urls()).containsExactly("/", "/a", "/a/README", "/b", "/c", "/d/e");
        assertThat(site.page("/a").source()).isEqualTo("a/index.md");
        assertThat(site.index().pages()).extracting(Page::title).startsWith("Home", "a");
        assertThat(site.index().resolve("/d"))
                .isEqualTo(new Target.ToFolder(site.index().folder("/d").orElseThrow()));
        assertThat(site.problems()).isEmpty();
    }

    @Test
    void datePrefixLeavesTheUrlUnlessPagesWouldCollide() throws IOException {
        site.files(
                "b/2024-03-01-tea.md",
                "b/2024-03-02-cake/index.md",
                "b/2023-01-01-news.md",
                "b/2024-01-01-news.md",
                "b/2022-01-01-x.md",
                "b/x.md",
                "b/2020-01-01.md");
        assertThat(site.urls())
                .containsExactly(
                        "/b/cake",
                        "/b/tea",
                        "/b/2024-01-01-news",
                        "/b/2023-01-01-news",
                        "/b/2022-01-01-x",
                        "/b/2020-01-01",
                        "/b/x");
        assertThat(site.problems()).isEmpty();

        Files.delete(site.content.resolve("b/2023-01-01-news.md"));
        site.pages().refresh();
        assertThat(site.index().resolve("/b/2024-01-01-news")).isEqualTo(new Target.Redirect("/b/news"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "url: /x/y/|/x/y",
                "permalink: x.html|/x",
                "path: /x/index.html|/x",
                "slug: Nice One|/docs/Nice%20One",
                "slug: /top|/top",
                "url: /a%20b|/a%20b",
                "url: https://example.org/x|/docs/a",
                "url: //example.org|/docs/a",
                "url: ../../x|/x",
                "permalink: /:title/|/docs/a",
                "slug: ../x|/docs/x"
            })
    void frontMatterSetsTheUrl(String line, String url) {
        assertThat(site.matter("docs/a.md", line).urls()).containsExactly(url);
    }

    @ParameterizedTest
    @CsvSource({
        "/d/Tea/,/d/Tea",
        "/d/Tea.html,/d/Tea",
        "/d/Tea.md,/d/Tea",
        "/D/tea,/d/Tea",
        "/D/TEA.HTML/,/d/Tea",
        "/d/Tea/index.html,/d/Tea",
        "/d/,/d",
        "/D,/d",
        "/index.html,/",
        "/d/X.PNG,/d/x.png"
    })
    void otherSpellingsRedirect(String path, String url) {
        assertThat(site.files("d/Tea.md", "d/x.png").index().resolve(path)).isEqualTo(new Target.Redirect(url));
    }

    @Test
    void pagesThatDifferOnlyInCaseAreTwo() {
        site.files("Tea.md", "tea.md");
        assertThat(site.index().resolve("/tea/")).isEqualTo(new Target.Redirect("/tea"));
        assertThat(site.index().resolve("/Tea.md")).isEqualTo(new Target.Redirect("/Tea"));
    }

    @Test
    void aliasesRedirectButNeverHideRealPage() {
        site.matter(
                        "d/new one.md",
                        "aliases: [/old/, /real, sibling, 'https://example.org/x']",
                        "redirect_from: /older.html")
                .files("real.md");
        for (String path : List.of("/old", "/old/", "/OLD", "/older.html", "/d/sibling", "/sibling")) {
            assertThat(site.index().resolve(path)).as(path).isEqualTo(new Target.Redirect("/d/new%20one"));
        }
        assertThat(site.index().resolve("/real")).isEqualTo(new Target.ToPage(site.page("/real")));
        assertThat(site.index().aliases()).containsOnlyKeys("/old", "/older", "/d/sibling", "/sibling");
    }

    @Test
    void clashHasFixedWinnerAndNamesBoth() {
        site.files("a.md", "a/index.md", "b.md", "b.markdown", "c.md").matter("z.md", "url: /c");
        assertThat(site.index().pages()).extracting(Page::source).containsExactly("a/index.md", "b.markdown", "z.md");
        assertThat(site.problems())
                .hasSize(3)
                .first()
                .asString()
                .startsWith("ERROR a.md:1:")
                .contains("/a ", "a/index.md");
    }

    @Test
    void orderIsByWeightThenNewestThenName() {
        site.matter("w1.md", "weight: 4")
                .matter("w2.md", "order: 3")
                .matter("w3.md", "nav_order: '2.5'")
                .matter("w4/index.md", "sidebar_position: -1");
        site.matter("old.md", "date: 2020-01-01")
                .matter("young.md", "date: 2021-01-01")
                .files("w4/in.md", "B.md", "a10.md", "a2.md");
        assertThat(site.urls())
                .containsExactly("/w4", "/w4/in", "/w3", "/w2", "/w1", "/young", "/old", "/a2", "/a10", "/B");
    }

    @Test
    void treeFollowsUrlsAndCanBeWalked() {
        site.files("index.md", "a/x.md", "a/b/index.md", "a/b/y.md", "c/d/z.md")
                .matter("pages/team.md", "permalink: /team/");
        SiteIndex index = site.index();
        assertThat(index.root().entries()).extracting(Entry::url).containsExactly("/a", "/c", "/team");
        Folder b = index.folderOf(site.page("/a/b/y"));
        assertThat(index.folderOf(site.page("/a/b"))).isSameAs(b);
        assertThat(b.parent().indexOf(site.page("/a/x"))).isEqualTo(1);
        assertThat(b.indexOf(site.page("/team"))).isEqualTo(-1);

        List<Page> pages = index.pages();
        assertThat(pages).extracting(Page::url).containsExactly("/", "/a/b", "/a/b/y", "/a/x", "/c/d/z", "/team");
        for (int i = 0; i < pages.size(); i++) {
            assertThat(index.previous(pages.get(i)).orElse(null)).isSameAs(i == 0 ? null : pages.get(i - 1));
            assertThat(index.next(pages.get(i)).orElse(null)).isSameAs(i + 1 == pages.size() ? null : pages.get(i + 1));
        }
    }

    @Test
    void dateFoldersAreListingsButNotInTheMenu() {
        site.files("blog/2024/03/01/a.md", "blog/2024/04/02/b.md", "blog/2023/12/c.md", "reports/2024/d.md");
        assertThat(site.index().folder("/blog").orElseThrow().entries())
                .extracting(Entry::title)
                .containsExactly("b", "a", "c");
        assertThat(site.index().folder("/blog/2024").orElseThrow().entries())
                .extracting(Entry::title)
                .containsExactly("b", "a");
        assertThat(site.index().folder("/blog/2024/03").orElseThrow().title()).isEqualTo("2024/03");
        assertThat(site.index().folder("/reports").orElseThrow().entries())
                .extracting(Entry::url)
                .containsExactly("/reports/2024");
    }

    @Test
    void missingPathHasSuggestions() {
        IntStream.range(0, 200).forEach(i -> site.files("filler/" + (char) ('a' + i % 26) + "page" + i + ".md"));
        site.files("docs/installation.md", "docs/tar.md", "linux/tar.md");
        for (String path : List.of("/docs/instalation", "/xnstallation/", "/Install.html")) {
            assertThat(site.index().similar(path, 3))
                    .as(path)
                    .extracting(Page::url)
                    .containsExactly("/docs/installation");
        }
        assertThat(site.index().similar("/linux/tra", 1)).extracting(Page::url).containsExactly("/linux/tar");
        assertThat(site.index().similar("/zzzzzz", 3)).isEmpty();
    }
}
