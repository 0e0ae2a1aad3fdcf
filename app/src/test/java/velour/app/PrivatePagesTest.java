package velour.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import velour.content.Page;
import velour.content.PageEdit;
import velour.content.PageService;
import velour.content.access.Reader;
import velour.http.Handler;
import velour.http.Middleware;
import velour.http.Request;
import velour.http.Response;
import velour.site.Site;
import velour.testing.TestApp;

class PrivatePagesTest {
    @TempDir
    Path site;

    private TestApp.Builder site() {
        Middleware signIn = new Middleware() {
            @Override
            public Response handle(Request request, Handler next) throws Exception {
                return next.handle(request.header("X-Roles")
                        .map(roles -> request.withAttribute(Reader.class, new Reader("kim", Set.of(roles.split(",")))))
                        .orElse(request));
            }

            @Override
            public boolean nonBlocking() {
                return true;
            }
        };
        return TestApp.in(site)
                .provider(new Cms())
                .routes(router -> router.use(signIn))
                .file("content/_site.yaml", "links: [Hushlink: /plan]\nredirects: {/was: plan.md}")
                .file("content/_folder.yaml", "menu: [Hushmenu: plan.md, ...]")
                .file("content/index.md", "# Tea\n[[plan]] ![](shared.png)")
                .file(
                        "content/plan.md",
                        "---\nreaders: [Staff]\ntitle: Hush\ndate: 2020-01-01\ntags: hushtag\naliases: /old\n---\n![](<my chart.png>) ![](shared.png) ![[deep.png]]")
                .file("content/board/_folder.yaml", "defaults: {readers: board}")
                .file("content/board/minutes.md", "# Hushminutes")
                .file("content/board/open.md", "---\nreaders: everyone\n---\n![](seal.png)")
                .file("content/any.md", "---\nreaders: signed-in\n---\n# Hushany")
                .file("content/my chart.png", "")
                .file("content/shared.png", "")
                .file("content/files/deep.png", "")
                .file("content/board/seal.png", "")
                .file("content/board/sums.pdf", "");
    }

    @Test
    void forAStrangerThePageAndItsAssetsDoNotExist() {
        try (TestApp app = site().boot()) {
            for (String url : List.of(
                    "/plan",
                    "/plan.md",
                    "/old",
                    "/was",
                    "/tags/hushtag",
                    "/api/pages/plan",
                    "/any",
                    "/board/minutes",
                    "/my%20chart.png",
                    "/files/deep.png",
                    "/board/sums.pdf")) {
                assertThat(as(app, "staff,board", url).status()).as(url).isIn(200, 301);
                assertThat(app.get(url).status()).as(url).isEqualTo(404);
            }
            for (String url : List.of(
                    "/",
                    "/board",
                    "/feed.xml",
                    "/sitemap.xml",
                    "/api/pages",
                    "/api/search?q=hus",
                    "/plna",
                    "/board/open")) {
                as(app, "staff,board", url);
                assertThat(app.get(url).text())
                        .as(url)
                        .doesNotContainIgnoringCase("hush")
                        .doesNotContain("/plan");
            }
            assertThat(app.app().get(PageService.class).published())
                    .extracting(Page::url)
                    .containsExactly("/", "/board/open");
            assertThat(app.app().get(Site.class).prepareExport())
                    .contains("/shared.png", "/board/seal.png")
                    .filteredOn(url -> !url.startsWith("/_theme/"))
                    .noneMatch(url -> url.matches(".*(plan|old|was|hush|any|minutes|chart|deep|sums).*"));
        }
    }

    @Test
    void aMemberGetsWhatTheirRolesMayReadAndItIsSentAsPrivate() {
        try (TestApp app = site().boot()) {
            app.get("/");
            for (int twice = 0; twice < 2; twice++) {
                assertThat(as(app, "STAFF", "/").text())
                        .contains("Hushmenu", "Hushany", "href=\"/plan\">plan")
                        .doesNotContain("Hushminutes");
                for (String url : List.of("/", "/feed.xml", "/api/pages", "/my%20chart.png", "/missing")) {
                    assertThat(as(app, "staff", url).header("Cache-Control").orElse(""))
                            .as(url)
                            .startsWith("private");
                }
            }
            assertThat(as(app, "other", "/any").status()).isEqualTo(200);
            assertThat(as(app, "other", "/plan").status()).isEqualTo(404);
            assertThat(app.get("/").header("Cache-Control")).contains("no-cache");
        }
    }

    @Test
    void theFirstPageForARoleEndsWhatItsMembersHadCached() {
        try (TestApp app = site().boot()) {
            assertThat(as(app, "cooks", "/").text()).doesNotContain("Recipes");
            app.app()
                    .get(PageService.class)
                    .save("r.md", PageEdit.of().set("title", "Recipes").set("readers", "cooks"));
            assertThat(as(app, "cooks", "/").text()).contains("Recipes");
        }
    }

    @Test
    void aMemberIsNotGivenTheStrangersCachedPageOnTheIoThread() throws Exception {
        try (TestApp app = site().boot()) {
            HttpRequest.Builder home =
                    HttpRequest.newBuilder(app.serve().address().resolve("/"));
            HttpClient client = HttpClient.newHttpClient();
            client.send(home.build(), HttpResponse.BodyHandlers.discarding());

            assertThat(client.send(home.header("X-Roles", "staff").build(), HttpResponse.BodyHandlers.ofString())
                            .body())
                    .contains("Hushmenu");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "---\nreaders:\n---\n",
                "---\nreaders: []\n---\n",
                "---\nreaders: {staff: true}\n---\n",
                "---\nreaders: true\n---\n",
                "---\nreaders: [staff\n---\n",
                "---\nreaders: [everyone, staff]\n---\n",
                "<!-- -->\n---\nreaders: [staff]\n---\n"
            })
    void unreadableReadersHideThePageEvenIfItWasPublic(String text) throws IOException {
        try (TestApp app = site().file("content/a.md", "Open").boot()) {
            assertThat(app.get("/a").status()).isEqualTo(200);
            Files.writeString(site.resolve("content/a.md"), text);
            app.app().get(PageService.class).refresh();

            assertThat(app.get("/a").status()).isEqualTo(404);
            assertThat(as(app, "staff", "/a").status()).isEqualTo(404);
        }
    }

    @Test
    void aWhollyPrivateSiteSendsStrangersToSignIn() {
        try (TestApp app = site().file("content/_folder.yaml", "defaults: {readers: staff}")
                .file("content/board/open.md", "")
                .boot()) {
            assertThat(app.get("/").status()).isEqualTo(404);

            app.app().get(Site.class).signInAt("/login");
            assertThat(app.get("/a%20b?c=d").header("Location")).contains("/login?next=%2Fa%2520b%3Fc%3Dd");
            assertThat(List.of("/", "/tags", "/feed.xml", "/shared.png"))
                    .allMatch(url -> app.get(url).status() == 302);
            assertThat(app.get("/health").status()).isEqualTo(200);
            assertThat(as(app, "staff", "/").text()).contains("Tea");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"../../outside.yaml", "../.shared.yaml", "../gone.yaml"})
    void aFolderFileBehindALinkThatIsNotFollowedWithholdsItsPages(String target) throws IOException {
        TestApp.Builder builder = site().file("content/x/a.md", "A")
                .file("outside.yaml", "defaults: {readers: staff}")
                .file("content/.shared.yaml", "defaults: {readers: staff}");
        Path link = Files.createSymbolicLink(site.resolve("content/x/_folder.yaml"), Path.of(target));
        try (TestApp app = builder.boot()) {
            assertThat(app.get("/x/a").status()).isEqualTo(404);
            assertThat(app.app().get(PageService.class).problems().toString()).contains("x/_folder.yaml", "withheld");
            Files.delete(link);
            app.app().get(PageService.class).refresh();
            assertThat(app.get("/x/a").status()).isEqualTo(200);
        }
    }

    @Test
    void aFolderFileInTheWrongCaseWithholdsItsPages() {
        try (TestApp app = site().file("content/x/a.md", "A")
                .file("content/x/_Folder.yaml", "defaults: {readers: staff}")
                .boot()) {
            assertThat(app.get("/x/a").status()).isEqualTo(404);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "languages: [en, fr", "langauges: [en, fr]", "languages: [en, de]"})
    void aTranslationStaysHiddenWhenItsLanguageIsNotListed(String siteFile) {
        try (TestApp app = site().file("content/_site.yaml", siteFile)
                .file("content/fr/board/minutes.md", "A")
                .file("content/fr/board/sums.pdf", "")
                .file("content/fr/tea.md", "A")
                .file("content/x/_folder.fr.yaml", "defaults: {readers: staff}")
                .file("content/x/a.fr.md", "A")
                .file("content/it/board/_folder.yaml", "defaults: {readers: everyone}")
                .file("content/it/board/a.md", "A")
                .boot()) {
            assertThat(List.of("/fr/board/minutes", "/fr/board/sums.pdf", "/x/a.fr"))
                    .allMatch(url -> app.get(url).status() == 404);
            assertThat(List.of("/fr/tea", "/it/board/a"))
                    .allMatch(url -> app.get(url).status() == 200);
            assertThat(app.app().get(PageService.class).problems().toString()).contains("Add fr to the languages");
        }
    }

    @Test
    void noKindOfEntryShowsTheLabelOfAPrivatePage() {
        try (TestApp app = site().file("content/_site.yaml", "languages: [en, fr]")
                .file("content/bad.md", "---\nreaders: [staff\n---\n")
                .file("content/tea.md", "# Opentea")
                .file(
                        "content/_folder.yaml",
                        "menu: [Hush1: {page: plan.md, menu: [tea.md]}, Hush2: /fr/plan, Hush3: /bad]")
                .boot()) {
            for (String url : List.of("/", "/fr")) {
                assertThat(app.get(url).text()).contains("Opentea").doesNotContain("Hush");
            }
            assertThat(as(app, "staff", "/fr").text()).contains("Hush1", "Hush2");
        }
    }

    @Test
    void aPrivatePagesFilesStayHiddenHoweverTheyAreWrittenAndWhileItIsBroken() {
        List<String> files = List.of("a_b.png", "q&a.png", "photo.png", "c.png", "d.png");
        TestApp.Builder builder = site().file("content/open.md", "![](<team photo.png>)")
                .file("content/team photo.png", "")
                .file("content/a.md", "---\nreaders: staff\n---\n![](a\\_b.png) ![](q&amp;a.png) ![](photo.png)")
                .file("content/bad.md", "---\nreaders: [staff\n---\n![](c.png)")
                .file("content/x/_folder.yaml", "defaults: {readers: [staff}")
                .file("content/x/a.md", "![](../d.png)");
        files.forEach(name -> builder.file("content/" + name, ""));
        try (TestApp app = builder.boot()) {
            assertThat(files).allMatch(name -> app.get("/" + name).status() == 404);
            assertThat(app.get("/team%20photo.png").status()).isEqualTo(200);
        }
    }

    @Test
    void aPageWithReaderForReadersIsReported() {
        try (TestApp app =
                site().file("content/a.md", "---\nreader: staff\n---\n").boot()) {
            assertThat(app.app().get(PageService.class).problems().toString()).contains("Did you mean readers?");
        }
    }

    private static Response as(TestApp app, String roles, String url) {
        return app.send(Request.builder("GET", url).header("X-Roles", roles));
    }
}
