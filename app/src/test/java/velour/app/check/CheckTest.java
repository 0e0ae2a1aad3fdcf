package velour.app.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import velour.app.Cli;
import velour.app.Jar;
import velour.http.Response;

class CheckTest {
    private Cli site;

    @BeforeEach
    void makeSite(@TempDir Path folder) throws IOException {
        site = Cli.in(folder)
                .file(
                        "content/guide/tea.md",
                        "---\ntags: [drinks]\naliases: [/old]\n---\n# Tea\n\n## Green tea\n\n<a name=\"cup\"></a>");
    }

    @Test
    void namesAPageThatIsPastItsBudgetAndChecksTheRest() throws IOException {
        site.file("content/wide.md", "|a".repeat(1000) + "\n" + "|-".repeat(1000) + "\n" + "|x\n".repeat(990))
                .file("content/zest.md", "[gone](gone.md)");

        Jar.Result result = site.run("check");

        assertThat(result.exit()).isEqualTo(1);
        assertThat(result.out()).contains("wide.md:1: the page has more than", "zest.md:1: broken link");
    }

    @Test
    void listsBrokenLinksImagesAndAnchorsByFileAndLine() throws IOException {
        site.file("content/index.md", """
                ---
                title: Home
                ---
                [gone](guide/gone.md)
                ![cup](cup.png)
                [tea](guide/tea.md#Green_Tea)
                [here](#nowhere)

                <img src="/raw.png">

                [[No such page]]
                `[code](not-a-link)`
                """);

        Jar.Result result = site.run("check");

        assertThat(result.exit()).isEqualTo(1);
        assertThat(result.out().lines())
                .satisfiesExactly(
                        line -> assertThat(line)
                                .startsWith("index.md:11: warning: [[No such page]] names no published page"),
                        line -> assertThat(line)
                                .startsWith("index.md:4: broken link guide/gone.md: nothing is at /guide/gone.md."),
                        line -> assertThat(line).isEqualTo("index.md:5: broken image cup.png: nothing is at /cup.png."),
                        line -> assertThat(line)
                                .startsWith("index.md:6: broken anchor guide/tea.md#Green_Tea")
                                .endsWith("Did you mean #green-tea?"),
                        line -> assertThat(line).startsWith("index.md:7: broken anchor #nowhere"),
                        line -> assertThat(line).startsWith("index.md:9: broken image /raw.png"),
                        line -> assertThat(line).isEqualTo("Checked 2 pages: 5 errors, 1 warning, 0 notes."));
    }

    @Test
    void namesRawSyntaxOnceForEachKindAndWhatIsNotShownAtItsLine() throws IOException {
        site.file(
                        "content/a.md",
                        "Fine\n\n{% if a %} ++ctrl+c++ {% endif %}\n\n|a|\n|-|\n|1|2|\n\n![[a]] ![[plan]]\n\n{{< include \"_p/a.md\" >}}")
                .file("content/_p/a.md", "\n{{< include \"/plan.md\" >}}")
                .file("content/plan.md", "---\ndraft: true\n---\n")
                .file(
                        "content/b.md",
                        "{% raw %} `{{ code }}` $\\begin{x}{{y}}$ 10:30:45 a[i][j] C++ and C++, $5 or $$");

        Jar.Result result = site.run("check");

        assertThat(result.exit()).isZero();
        assertThat(result.out().lines().filter(line -> !line.startsWith("Checked")))
                .satisfiesExactly(
                        line -> assertThat(line).startsWith("_p/a.md:2: warning: include \"/plan.md\" embeds nothing"),
                        line -> assertThat(line)
                                .startsWith(
                                        "a.md:3: warning: a key combination shows as it was typed (1 time on 1 page)"),
                        line -> assertThat(line)
                                .startsWith(
                                        "a.md:3: warning: a template tag shows as it was typed (3 times on 2 pages), as in {% if a %}."),
                        line -> assertThat(line).startsWith("a.md:7: warning: this row has 2 cells"),
                        line -> assertThat(line).startsWith("a.md:9: warning: ![[a]] embeds nothing"),
                        line -> assertThat(line).startsWith("a.md:9: warning: ![[plan]] names no published page"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "/kb"})
    void whateverTheRunningSiteAnswersIsLive(String mount) throws IOException {
        site.file(".env", "APP_URL=https://example.org" + mount)
                .file("public/terms of use.pdf", "%PDF")
                .file("public/demo/index.html", "<p id=intro>")
                .file(
                        "routes/web.yaml",
                        "- get: /start\n  redirect: /guide/tea\n- get: /shop\n  redirect: https://shop.example.org/")
                .file("content/index.md", """
                        [a](guide/tea.md#green-tea) [a](/guide/tea#tea) [a](/guide/tea#cup) [a](/old) [a](/guide/) [[Tea#Green tea]]
                        [a](terms%20of%20use.pdf#page=2) [a](/demo) [a](/demo/#intro) [a](/tags) [a](/tags/drinks/) [a](/feed.xml)
                        [a](/sitemap.xml) [a](/search?q=tea) [a](/start#green-tea) [a](/shop) [a](#) [a](#top) [a](#:~:text=a)
                        [a](https://elsewhere.invalid/x) [a](mailto:a@example.org)
                        """);

        Jar.Result result = site.run("check");

        assertThat(result.out()).isEqualToIgnoringNewLines("Checked 2 pages: 0 errors, 0 warnings, 0 notes.");
        assertThat(result.exit()).isZero();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/tags/nothing",
                "/guide/page/9",
                "/to-nowhere",
                "/ping",
                "/demo.html#outro",
                "/guide#nothing",
                "/100%",
                "/.env",
                "/form"
            })
    void whatOnlyLooksLikeAPartOfTheSiteIsBroken(String target) throws IOException {
        site.file("public/demo.html", "<p id=intro>")
                .file("routes/web.yaml", """
                        - {get: /to-nowhere, redirect: /nowhere}
                        - {get: /ping, redirect: /pong}
                        - {get: /pong, redirect: /ping}
                        - {post: /form, redirect: /}
                        """)
                .file("content/index.md", "[a](" + target + ")");

        assertThat(site.run("check").out()).startsWith("index.md:1: broken ").contains(target, "1 error,");
    }

    @Test
    void anIdOfTheLayoutIsAnAnchor() throws IOException {
        site.file("themes/default/layouts/page.peb", "{{ content | raw }}<footer id=\"comments\"></footer>")
                .file("content/index.md", "[a](guide/tea.md#comments)");

        assertThat(site.run("check").exit()).isZero();
    }

    @Test
    void routesCountAsLiveWithoutBeingRun() throws IOException {
        List<String> calls = new ArrayList<>();
        site.routes(router ->
                        router.get("/leave/{id:[0-9]+}", request -> Response.text("" + calls.add(request.path()))))
                .file("routes/web.yaml", "- get: /quit\n  redirect: /leave/2")
                .file("content/index.md", "[a](/leave/1#done) [a](/leave/1/) [a](/quit)\n[a](/leave/all)");

        assertThat(site.run("check").out())
                .startsWith("index.md:2: broken link /leave/all")
                .contains("1 error,");
        assertThat(calls).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {302, 401})
    void behindALoginGuardMissingPagesAreStillToldFromRealOnes(int status) throws IOException {
        site.routes(router -> router.use(
                        (request, next) -> Response.redirect("/guide").withStatus(status)))
                .file("public/terms.txt", "Terms")
                .file(
                        "content/index.md",
                        "[a](/terms.txt) [a](/tags/drinks) [a](/guide/tea#cup)\n[a](/gone) [a](/guide/tea#gone)");

        assertThat(site.run("check").out()).doesNotContain("index.md:1").contains("2 errors");
    }

    @Test
    void aLinkToADraftIsBrokenEvenWhereDraftsAreShown() throws IOException {
        site.file(".env", "CONTENT_DRAFTS=true")
                .file("content/plan.md", "---\ndraft: true\n---\n[unfinished](todo.md)")
                .file("content/index.md", "[a](plan.md)");

        assertThat(site.run("check").out())
                .startsWith("index.md:1: broken link plan.md: plan.md is not published (draft).")
                .contains("1 error,");
    }

    @Test
    void unreadablePagesAndClashesAreErrors() throws IOException {
        site.file("content/bad.md", "---\ntitle: Bad\ndraft: perhaps\n---\n")
                .file("content/copy.md", "---\nurl: /guide/tea\n---\n");

        Jar.Result result = site.run("check");

        assertThat(result.exit()).isEqualTo(1);
        assertThat(result.out().lines())
                .anyMatch(line -> line.startsWith("bad.md:3: "))
                .anyMatch(line -> line.contains("copy.md") && line.contains("guide/tea.md"));
    }

    @Test
    void aShortcodeThatFailsIsAnErrorAndTheRestIsStillChecked() throws IOException {
        site.file("themes/default/shortcodes/bad.peb", "{% if %}")
                .file("content/a.md", "Text\n\n{{< bad >}}")
                .file("content/b.md", "[a](a.md#x) [b](gone)");

        assertThat(site.run("check").out())
                .contains("a.md:3: the shortcode bad failed", "b.md:1: broken link gone", "2 errors");
    }

    @Test
    void notesAndWarningsDoNotFailIt() throws IOException {
        site.file("content/_docs/a.md", "Skipped")
                .file("content/a.md", "---\ndate: 03/04/2024\n---\n{{< video 1 >}}\n\n{{< video 2 >}}");

        Jar.Result result = site.run("check");

        assertThat(result.exit()).isZero();
        assertThat(result.out())
                .contains("a.md:4: note: the shortcode video stays text (2 uses)", "a.md:2: warning: ")
                .containsPattern("_docs.*note: ");
    }

    @Test
    void refAndRelrefFindPagesAsHugoDoesAndAreChecked() throws IOException {
        site.file("content/blog/a.md", """
 [root]({{< ref "guide/tea.md#green-tea" >}}) [name]({{< relref "tea" >}}#cup)
 <a href="{{< ref path="/guide/tea" >}}">html</a>
 [gone]({{< ref "gone.md" >}})
 """);

        assertThat(site.run("check").out().lines())
                .satisfiesExactly(
                        line -> assertThat(line).startsWith("blog/a.md:3: broken link gone.md"),
                        line -> assertThat(line).contains("1 error, 0 warnings, 0 notes"));
    }
}
