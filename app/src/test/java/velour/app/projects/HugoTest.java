package velour.app.projects;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import velour.content.MenuItem;

/** What Hugo's manual says, where {@link HugoBuildTest} cannot ask the version that is installed. */
class HugoTest extends EmptyProjectCase {
    @Test
    void theConfigurationMayBeSpreadOverFilesMountsAndLanguages() throws IOException {
        site.file("config/_default/hugo.yaml", """
                        baseURL: https://example.org/tea/
                        title: Trial
                        defaultContentLanguageInSubdir: true
                        disableLanguages: [it]
                        outputs: {home: [html, rss, json]}
                        permalinks:
                          - {pattern: "/read/:sectionslugs/:contentbasename", target: {path: "{/guide/**}", kind: page}}
                        module:
                          mounts:
                            - {source: text/en, target: content, lang: en, files: ["! /private/**"]}
                            - {source: text/de, target: content, sites: {matrix: {languages: [de]}}}
                            - {source: text/it, target: content, lang: it}
                            - {source: NEWS.md, target: content/news.md}
                            - {source: files, target: static/get}
                        """)
                .file("config/production/hugo.toml", "title = 'Tea'")
                .file("config/development/hugo.toml", "title = 'Local'")
                .file("config/_default/params.json", "{\"Description\": \"All <b>about</b> tea.\"}")
                .file("config/_default/languages.toml", "[en]\nweight = 1\n[de]\ntitle = 'Tee'\n[it]\nweight = 3")
                .file(
                        "config/_default/menus.en.toml",
                        "[[menus.main]]\npageRef = '/guide'\n[[menus.foot]]\nname = 'Law'")
                .file("config/_default/menus.de.toml", "[[main]]\nname = 'Start'\nurl = '/'")
                .file("data/team.toml", "size = 3")
                .file("files/a.zip", "zip")
                .file("NEWS.md", "[a](/tea/en/read/the-guide/a/) [b]({{< relref path=\"a\" lang=\"de\" >}})")
                .file("text/en/guide/_index.md", "+++\ntitle = 'The Guide'\n+++")
                .file("text/en/guide/a.md", "+++\nTitle = 'A'\nURL = ''\n+++")
                .file("text/en/guide/b.adoc", "= B")
                .file("text/en/guide/_content.gotmpl", "{{ secret }}")
                .file("text/en/private/plan.md", "Secret")
                .file("text/de/guide/a.md", "+++\ntitle = 'Ah'\n+++")
                .file("text/it/a.md", "Segreto");

        assertThat(site.document("/en/").title()).isEqualTo("Tea");
        assertThat(site.pages().index().info().description()).hasValue("All about tea.");
        assertThat(site.pages().index().at("/de").info().name()).hasValue("Tee");
        assertThat(site.pages().index().info().links())
                .extracting(MenuItem::title)
                .containsExactly("The Guide");
        assertThat(site.menu()).isEqualTo("The Guide /guide\n  A /read/the-guide/a\nnews /news\n");
        assertThat(site.landing("/en/read/the-guide/a/")).isEqualTo("/read/the-guide/a");
        assertThat(site.landing("/de/index.xml")).isEqualTo("/de/feed.xml");
        assertThat(site.html("/news")).contains("href=\"/read/the-guide/a\"", "href=\"/de/read/guide/a\"");
        assertThat(site.get("/get/a.zip").text()).isEqualTo("zip");
        assertThat(site.pages().index().info().data()).containsKey("team");
        assertMissing(
                "/private/plan",
                "/it/a",
                "/a",
                "/guide/b.adoc",
                "/guide/_content.gotmpl",
                "/config/_default/hugo.yaml");
        assertThat(site.check())
                .contains(
                        "b.adoc:1",
                        "a content adapter",
                        "hugo.yaml:5",
                        "format json",
                        "and not foot",
                        "0 errors, 0 warnings");
    }

    @Test
    void nothingThatHugoHidesIsServedOrNamed() throws IOException {
        site.file("hugo.toml", """
                        [taxonomies]
                        series = 'series'
                        [permalinks.page]
                        post = '/:year/:slug'
                        [[cascade]]
                        draft = true
                        target = {path = '/wip/**', environment = 'production'}
                        """)
                .file("content/wip/a.md", page("title: Secret"))
                .file("content/wip/ok.md", page("title: Ready\ndraft: false"))
                .file(
                        "content/post/open.md",
                        page("title: Open\ndate: 2999-01-01\npublishDate: 2020-01-01\nseries: [A]"))
                .file(
                        "content/post/b/index.md",
                        page("title: Secret\npubdate: 2999-01-01\nmenus: main\nseries: [A, Secret]\naliases: [/old]"))
                .file("content/post/b/secret.txt", "x")
                .file("content/post/c.md", page("title: Secret staff\nreaders: [staff]\nseries: [A, Secret]"))
                .file(
                        "content/quiet.md",
                        page("title: Quiet\nbuild: {list: never, publishResources: false}") + "<!-- Secret -->")
                .file(
                        "content/shown/index.md",
                        page("title: Shown\nbuild: {publishResources: false}") + "[a](used.txt)")
                .file("content/shown/used.txt", "x")
                .file("content/shown/secret.txt", "x")
                .file("content/shown/secret.md", "Secret")
                .file("content/link/index.md", page("title: Secret\ndraft: true\nbuild: {render: link}"))
                .file("content/link/secret.txt", "x")
                .file("content/plans/_index.md", page("title: Secret\ndraft: true"))
                .file("content/plans/a.md", page("title: Secret"));

        assertMissing(
                "/wip/a", "/2999/secret", "/2999/secret/secret.txt", "/post/b/secret.txt", "/old", "/series/secret");
        assertMissing("/shown/secret.txt", "/shown/secret", "/link", "/link/secret.txt", "/plans", "/plans/a");
        for (String url : List.of(
                "/",
                "/post",
                "/series",
                "/series/a",
                "/quiet",
                "/wip/ok",
                "/2999/open",
                "/shown/used.txt",
                "/sitemap.xml",
                "/feed.xml",
                "/api/pages")) {
            assertThat(site.get(url).status()).as(url).isEqualTo(200);
            assertThat(site.get(url).text()).as(url).doesNotContainIgnoringCase("secret");
        }
        assertThat(site.document("/post").select("main").text()).contains("Open");
        assertThat(site.document("/series/a").select("main").text()).contains("Open");
        assertThat(site.menu()).doesNotContain("Quiet");
        assertThat(site.check()).contains("content/plans/_index.md:3", "a draft section hides", "0 errors, 0 warnings");
    }

    @Test
    void theBuiltInShortcodesWorkAndOthersLeaveWhatTheyEnclose() throws IOException {
        site.file(
                        "config.yaml",
                        "baseURL: /\nparams: {shop: {Name: Leaf}}\nmarkup: {goldmark: {parser: {attribute: {block: true}}}}")
                .file("content/parts/a.md", page("headless: true") + "A part, {{% param n %}}.")
                .file("content/deep/Other Page.md", page("slug: moved") + "## Here\n\n{{% term id=\"x\" %}}")
                .file("content/guide/b.md", "Near")
                .file("content/b.md", "Far")
                .file("content/guide/a.md", page("n: 7") + """
                        [1]({{< ref "other page.md#here" >}}) [2]({{% relref `/deep/other-page` %}}#x) [3](../b/) [4][r]
                        [5]({{< ref "lost.md" >}})

                        {{< param "shop.name" >}} {{< include "/parts/a" >}}
                        {.wide}

                        - Item

                          {{< highlight go "hl_lines=2" >}}
                          a := *b*
                          c := `d`
                          {{< /highlight >}}

                        {{< youtube id="a\\"b" start=5 >}}
                        {{< x user="tea" id="20" >}} {{< comment >}}Secret{{< /comment >}}

                        {{% note kind="a" %}}**Kept**{{% /note %}} {{</* note */>}} `{{%/* ref "a" */%}}`
                        {{< now.inline >}}{{ now }}{{< /now.inline >}}

                        [r]: {{< relref "_index.md" >}}
                        """);

        assertThat(site.document("/guide/a").select("article a").eachAttr("href"))
                .containsExactly(
                        "/deep/moved#here",
                        "/deep/moved#x",
                        "/guide/b",
                        "/guide",
                        "/guide/lost.md",
                        "https://x.com/tea/status/20");
        assertThat(site.document("/guide/a").select("p.wide").text()).isEqualTo("Leaf A part, 7.");
        assertThat(site.document("/guide/a").select("li code.language-go mark").text())
                .isEqualTo("c := `d`");
        assertThat(site.html("/guide/a"))
                .contains(
                        "embed/a%22b?start=5",
                        "<strong>Kept</strong>", "{{&lt; note &gt;}}", "<code>{{% ref &quot;a&quot; %}}</code>")
                .doesNotContain("Secret", "now");
        assertThat(site.check())
                .contains(
                        "content/guide/a.md:5: broken link lost.md",
                        "shortcodes/note.peb",
                        "inline shortcode",
                        "1 error,");
    }

    @Test
    void anAnchorThatAShortcodeMayHaveMadeIsNotJudgedBehindAnAlias() throws IOException {
        site.file("hugo.toml", "title = 'Tea'")
                .file("content/terms.md", page("aliases: [/words]") + "{{% term id=\"x\" %}}")
                .file("content/plain.md", page("aliases: [/simple]") + "Text")
                .file("content/a.md", "[1](/words/#x) [2](/simple/#x)");

        assertThat(site.check()).contains("broken anchor /simple/#x", "1 error,");
    }

    @Test
    void theKeysOfThemesGiveAnArchiveAndKeepAPageOutOfTheMenu() throws IOException {
        site.file("hugo.toml", "title = 'Tea'")
                .file("content/all.md", "---\nlayout: archives\n---\n")
                .file("content/aside.md", "---\nbookHidden: true\n---\nA[^b] B[^a]\n\n[^a]: Two\n[^b]: One")
                .file("content/post/a.md", "---\ndate: 2020-01-01\nstatus: draft\n---\n");

        assertThat(site.document("/all").select(".posts h2 a").eachAttr("href")).containsExactly("/post/a");
        assertThat(site.menuUrls()).contains("/all").doesNotContain("/aside");
        assertThat(site.html("/aside")).contains("id=\"fn:1\"></span>One", "id=\"fn:2\"></span>Two");
    }

    @Test
    void editsShowAndABrokenFileIsNamedWithItsLine() throws IOException {
        site.file("hugo.toml", "title = 'Tea'")
                .file("content/docs/_index.md", page("title: Docs"))
                .file("content/docs/a.md", page("title: A"))
                .file("content/docs/b.md", page("title: B"));
        assertThat(site.menuUrls()).containsExactly("/docs", "/docs/a", "/docs/b");

        site.file("content/docs/b.md", page("title: B\nweight: 1"))
                .file("hugo.toml", "[permalinks]\ndocs = '/docs/x-:title'");
        site.pages().refresh();
        assertThat(site.menuUrls()).containsExactly("/docs", "/docs/x-b", "/docs/x-a");

        site.file("content/docs/_index.md", page("cascade: {draft: true}"));
        site.pages().refresh();
        assertMissing("/docs/x-a");

        site.file("content/docs/_index.md", page("title: a\ncascade: {draft: true"));
        site.pages().refresh();
        assertMissing("/docs/x-a");
        assertThat(site.run("check").err()).contains("content/docs/_index.md:");

        site.file("content/docs/_index.md", "").file("hugo.toml", "title = 'Tea'\n\nmenu = = 1");
        assertThat(site.run("check").err()).contains("hugo.toml:3: ");
        site.file("hugo.toml", "[permalinks]\ndocs = '/:yaer/'");
        assertThat(site.run("check").err()).contains("hugo.toml:2: :yaer is no part of a permalink");
    }

    private void assertMissing(String... urls) {
        assertThat(urls)
                .allSatisfy(url -> assertThat(site.get(url).status()).as(url).isEqualTo(404));
    }

    private static String page(String keys) {
        return "---\n" + keys + "\n---\n";
    }
}
