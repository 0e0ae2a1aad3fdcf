package velour.app.admin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static velour.app.admin.Desk.ok;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import velour.app.Cli;
import velour.content.ContentDriver;
import velour.content.Markdown;
import velour.content.PageEvents;
import velour.support.VelourException;
import velour.testing.TestApp;

class MovesTest {
    @TempDir
    Path site;

    @Test
    void aMoveRendersOnlyThePagesThatHaveTheNameAsAWord() {
        try (TestApp app = Desk.site(site).boot()) {
            Desk ada = new Desk(app, "ada", "admin").file("tools/tar.md", "Tar");
            List<List<String>> links = List.of(
                    List.of("[a](tar.md)", "[a](zip.md)"),
                    List.of("[a](/tools/tar#x)", "[a](/tools/zip#x)"),
                    List.of("[a](/tools%2Ftar)", "[a](/tools/zip)"),
                    List.of("[a][r]\n\n[r]:tar", "[a][r]\n\n[r]:zip"),
                    List.of("<a href=tar.html>a</a>", "<a href=zip.html>a</a>"),
                    List.of("Start at the target[[TAR]]s", "Start at the target[[zip]]s"),
                    List.of("---\nnext: tar.md\n---\nA", "---\nnext: zip.md\n---\nA"));
            for (int n = 0; n < links.size(); n++) {
                ada.file("tools/" + n + ".md", links.get(n).get(0));
            }
            ada.file("tools/other.md", "Start a guitar at the target. {{< seen >}}");
            AtomicInteger renderings = new AtomicInteger();
            app.app().get(Markdown.class).shortcode("seen", call -> "" + renderings.incrementAndGet());

            ok(ada.move("tools/tar.md", "tools/zip.md"));

            for (int n = 0; n < links.size(); n++) {
                assertThat(ada.stored("tools/" + n + ".md"))
                        .isEqualTo(links.get(n).get(1));
            }
            assertThat(renderings).hasValue(0);
            assertThat(app.get("/tools/other").text()).contains("target. 1");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"file", "db"})
    void linksToAPageAndInItAreRewrittenInTheirOwnStyle(String driver) {
        try (TestApp app = Desk.site(site)
                .setting("content.driver", driver)
                .setting("app.url", "https://tea.test/notes")
                .boot()) {
            Desk ada = new Desk(app, "ada", "admin");
            ada.file(
                            "guide/tea.md",
                            "---\r\ndraft: false\r\nimage: cover.png\r\n---\r\n![](pot.png) ![](cup.png) [b](b.md) [t](#top) [x](/index.md)\r\n\r\n{{< include \"b.md\" >}}")
                    .file("guide/b.md", "![](cup.png)")
                    .file("guide/pot.png", "")
                    .file("guide/cup.png", "")
                    .file("guide/cover.png", "")
                    .file("guide/_folder.yaml", "menu:\n  - Tea: tea.md # first\n  - b.md\n")
                    .file("plan.md", "---\ndraft: true\n---\n[a](guide/tea.md)")
                    .file("index.md", """
                            [a](guide/tea.md#brew "guide") [b](/guide/tea) [c](guide/tea/) [d][r] [[tea|T]] [[guide/tea#Brew]]
                            <a href="guide/tea.html">e</a> [f]({{< ref "guide/tea.md" >}}) `[no](guide/tea.md)` and "guide/tea.md"

                            !!! note
                                [g](./guide/tea.md)

                            ```
                            [no](guide/tea.md)
                            ```

                            [r]: <guide/tea.md>
                            """);

            assertThat(ok(ada.move("guide/tea.md", "drinks/hot/green tea")).get("notes"))
                    .isEmpty();

            assertThat(ada.stored("index.md")).isEqualTo("""
                    [a](drinks/hot/green%20tea.md#brew "guide") [b](/drinks/hot/green%20tea) [c](drinks/hot/green%20tea/) [d][r] [[green tea|T]] [[drinks/hot/green tea#Brew]]
                    <a href="drinks/hot/green%20tea.html">e</a> [f]({{< ref "drinks/hot/green%20tea.md" >}}) `[no](guide/tea.md)` and "guide/tea.md"

                    !!! note
                        [g](./drinks/hot/green%20tea.md)

                    ```
                    [no](guide/tea.md)
                    ```

                    [r]: <drinks/hot/green%20tea.md>
                    """);
            assertThat(ada.stored("drinks/hot/green tea.md")).isEqualTo("""
                    ---
                    draft: false
                    image: cover.png
                    aliases: ["/guide/tea"]
                    ---
                    ![](pot.png) ![](../../guide/cup.png) [b](../../guide/b.md) [t](#top) [x](/index.md)

                    {{< include "../../guide/b.md" >}}""".replace("\n", "\r\n"));
            assertThat(ada.stored("plan.md")).endsWith("(drinks/hot/green%20tea.md)");
            assertThat(ada.stored("guide/_folder.yaml")).contains("- Tea: ../drinks/hot/green tea.md # first");
            assertThat(ada.get("files?folder=drinks/hot").findValuesAsText("title"))
                    .containsExactly("green tea", "cover.png", "pot.png");
            assertThat(ada.stored("guide/tea.md")).isNull();
            assertThat(app.get("/notes/guide/tea").header("Location")).contains("/notes/drinks/hot/green%20tea");
            assertThat(ada.get("history?source=index.md").findValuesAsText("action"))
                    .containsExactly("relink");
        }
    }

    @Test
    void aFolderMovesWithItsTranslationsAndKeepsItsInnerLinks() throws IOException {
        Cli cli = Cli.in(site)
                .file("content/_site.yaml", "languages: [en, fr]\nlinks:\n  - docs/\n")
                .file("content/index.md", "[d](docs/) [p](/docs/img/p.png) [s](docs/secret.md) [[a]]")
                .file("content/fr/index.md", "[a](docs/a.md)")
                .file("content/docs/a.md", "[s](secret.md) [r](../docs/secret.md) [h](../index.md) ![](img/p.png)")
                .file("content/docs/secret.md", "---\nreaders: staff\n---\n")
                .file("content/docs/img/p.png", "")
                .file("content/docs/code.py", "")
                .file("content/fr/docs/a.md", "Le thé");

        assertThat(cli.run("page:move", "docs", "v1/manual").err()).contains("docs/code.py stays");

        assertThat(site.resolve("content/docs").toFile().list()).containsExactly("code.py");
        assertThat(site.resolve("content/fr/docs")).doesNotExist();
        assertThat(cli.read("content/index.md"))
                .isEqualTo("[d](v1/manual/) [p](/v1/manual/img/p.png) [s](v1/manual/secret.md) [[a]]");
        assertThat(cli.read("content/v1/manual/a.md"))
                .endsWith("[s](secret.md) [r](secret.md) [h](../../index.md) ![](img/p.png)");
        assertThat(cli.read("content/fr/index.md")).isEqualTo("[a](v1/manual/a.md)");
        assertThat(cli.read("content/_site.yaml")).endsWith("- v1/manual/\n");
        try (TestApp app = Desk.site(site).boot()) {
            assertThat(app.get("/fr/docs/a").header("Location")).contains("/fr/v1/manual/a");
        }
    }

    @Test
    void relativeLinksToPublicFilesAndRoutesStillArrive() throws IOException {
        Cli cli = Cli.in(site)
                .file("public/docs/a b.zip", "")
                .file("content/docs/a.md", "[z](a%20b.zip) [s](../search?q=a) [r](/feed.xml) [m](mailto:a@b) [[none]]");

        assertThat(cli.run("page:move", "docs/a.md", "v1/manual/").exit()).isZero();
        assertThat(cli.read("content/v1/manual/a.md"))
                .endsWith("[z](../../docs/a%20b.zip) [s](../../search?q=a) [r](/feed.xml) [m](mailto:a@b) [[none]]");
    }

    @Test
    void aMoveShowsAPageToNoMorePeopleThanBefore() {
        try (TestApp app = Desk.site(site).boot()) {
            Desk ada = new Desk(app, "ada", "admin");
            ada.file("index.md", "Home")
                    .file("board/_folder.yaml", "defaults: {readers: board}")
                    .file("board/pay.md", "Pay")
                    .file("board/plans.md", "Plans")
                    .file("2999-01-01-soon.md", "Soon");
            assertThat(ada.move("board/pay.md", "pay.md").status()).isEqualTo(200);
            ok(ada.move("2999-01-01-soon.md", "soon.md"));
            ok(ada.move("board", "council"));
            assertThat(List.of("/pay", "/board/pay", "/soon", "/council/plans"))
                    .allMatch(url -> app.get(url).status() == 404);
            assertThat(ada.stored("council/plans.md")).doesNotContain("readers");
        }
    }

    @Test
    void anEditorsMoveLeavesSiteFilesAloneAndSaysSo() {
        try (TestApp app = Desk.site(site).boot()) {
            Desk kim = new Desk(app, "kim", "editor").file("a.md", "A").file("_folder.yaml", "menu: [a.md]");
            assertThat(kim.post("move", Map.of("from", "a.md", "to", "b.md", "dryRun", true))
                            .text())
                    .contains("_folder.yaml names the old place");
            ok(kim.move("a.md", "b.md"));
            assertThat(kim.stored("_folder.yaml")).isEqualTo("menu: [a.md]");
            ok(kim.move("b.md", "a.md"));
            assertThat(kim.stored("a.md")).isEqualTo("---\naliases: [\"/b\"]\n---\nA");
        }
    }

    @Test
    void aMoveThatCannotBeMadeChangesNothing() {
        try (TestApp app = Desk.site(site).boot()) {
            Desk kim = new Desk(app, "kim", "editor")
                    .file("d/a.md", "A")
                    .file("d/b.md", "B")
                    .file("c/index.md", "C");
            assertThat(kim.move("d/a.md", "d/b.md").text()).contains("already");
            assertThat(kim.move("d/a.md", "c.md").text()).contains("has the URL /c");
            assertThat(kim.move("d", "d/e").text()).contains("into itself");
            assertThat(kim.move("d/a.md", "../a.md").text()).contains("not a plain path");
            assertThat(kim.move("no.md", "x.md").status()).isEqualTo(404);
            app.app().events().listen(PageEvents.SAVING, page -> {
                if (page.source().equals("e/b.md")) {
                    throw new VelourException("Not there.");
                }
            });
            assertThat(kim.move("d", "e").text()).contains("Nothing was moved. Not there.");
            assertThat(kim.get("files?q=.md").findValuesAsText("source"))
                    .containsExactly("c/index.md", "d/a.md", "d/b.md");
            assertThat(kim.get("unfinished")).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7})
    void aMoveThatIsCutOffAfterAnyWriteLosesNoPageAndCanBeFinished(int writes) throws IOException {
        Cli cli = cutOffAfter(writes);
        for (String name : List.of("a.md", "b.md", "p.png")) {
            assertThat(List.of("d/", "e/")).anyMatch(folder -> Files.exists(site.resolve("content/" + folder + name)));
        }
        assertThat(cli.run("page:move", "index.md", "home.md").err()).contains("page:move --finish");

        assertThat(cli.run("page:move", "--finish").err()).isEmpty();

        assertThat(cli.read("content/index.md")).isEqualTo("[a](e/a.md)");
        assertThat(site.resolve("content/e").toFile().list()).containsExactlyInAnyOrder("a.md", "b.md", "p.png");
        assertThat(List.of("a.md", "b.md", "p.png")).noneMatch(name -> Files.exists(site.resolve("content/d/" + name)));
        assertThat(cli.run("page:move", "--finish").err()).contains("No move is unfinished");
    }

    @Test
    void finishingOverwritesNothingThatWasEditedMeanwhile() throws IOException {
        Cli cli = cutOffAfter(2).file("content/d/a.md", "Newer").file("content/index.md", "Newer [a](d/a.md)");
        assertThat(cli.run("page:move", "--finish").err())
                .contains("d/a.md is still there", "The links in index.md stay");
        assertThat(cli.read("content/d/a.md")).isEqualTo("Newer");
        assertThat(cli.read("content/index.md")).startsWith("Newer");
    }

    @Test
    void aMoveThatSomeoneElseCarriesOnMidwayIsNotUndone() throws IOException {
        Cli cli = Cli.in(site)
                .file("content/index.md", "[a](d/a.md)")
                .file("content/d/a.md", "A")
                .file("content/d/p.png", "P");
        ContentDriver real = ContentDriver.files(site.resolve("content"));
        AtomicReference<Runnable> other = new AtomicReference<>();
        ContentDriver stalling = (ContentDriver) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {ContentDriver.class}, (proxy, method, arguments) -> {
                    if (arguments != null && arguments[0].equals("d/p.png") && other.get() != null) {
                        other.getAndSet(null).run();
                    }
                    return method.invoke(real, arguments);
                });
        try (TestApp app =
                Desk.site(site).instance(ContentDriver.class, stalling).boot()) {
            MovePlan plan = app.app().make(MovePlanner.class).plan(Author.CONSOLE, "d", "e");
            Mover mover = app.app().make(Mover.class);
            other.set(mover::finish);

            assertThat(mover.start(plan, Author.CONSOLE)).isEmpty();
        }
        assertThat(other).hasValue(null);
        assertThat(cli.read("content/index.md")).isEqualTo("[a](e/a.md)");
        assertThat(site.resolve("content/e").toFile().list()).containsExactlyInAnyOrder("a.md", "p.png");
    }

    /** An error ends the move as a kill would, since nothing catches it. */
    private Cli cutOffAfter(int writes) throws IOException {
        Cli cli = Cli.in(site)
                .file("content/index.md", "[a](d/a.md)")
                .file("content/d/a.md", "![](p.png)")
                .file("content/d/b.md", "B")
                .file("content/d/p.png", "P");
        ContentDriver real = ContentDriver.files(site.resolve("content"));
        AtomicInteger left = new AtomicInteger(writes);
        ContentDriver dying = (ContentDriver) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {ContentDriver.class}, (proxy, method, arguments) -> {
                    Object result = method.invoke(real, arguments);
                    if (method.getName().matches("write|delete") && left.decrementAndGet() == 0) {
                        throw new InternalError("Cut off");
                    }
                    return result;
                });
        try (TestApp app = Desk.site(site).instance(ContentDriver.class, dying).boot()) {
            MovePlan plan = app.app().make(MovePlanner.class).plan(Author.CONSOLE, "d", "e");
            assertThat(catchThrowable(() -> app.app().make(Mover.class).start(plan, Author.CONSOLE)))
                    .hasMessage("Cut off");
        }
        return cli;
    }
}
