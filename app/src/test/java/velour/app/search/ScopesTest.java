package velour.app.search;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static velour.app.search.SearchTest.urls;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import velour.app.Cms;
import velour.content.Page;
import velour.content.PageEdit;
import velour.content.PageService;
import velour.content.SiteIndex;
import velour.content.access.Reader;
import velour.http.Request;
import velour.http.RequestBuilder;
import velour.http.Response;
import velour.kernel.Application;
import velour.kernel.ServiceProvider;
import velour.site.Site;
import velour.testing.TestApp;

/** Search in each language, for each reader, and in mounted pages. */
class ScopesTest {
    @TempDir
    Path folder;

    private TestApp.Builder site() {
        return TestApp.in(folder)
                .provider(new Cms())
                .routes(router -> router.use((request, next) -> next.handle(request.header("X-Role")
                        .map(role -> request.withAttribute(Reader.class, new Reader("kim", Set.of(role))))
                        .orElse(request))));
    }

    private TestApp.Builder inTwoLanguages() {
        return site().file("content/_site.yaml", "languages: [en, fr]")
                .file("content/farm.md", "# Farm\n\nHorses drink tea.")
                .file("content/farm.fr.md", "# Ferme\n\nLes chevaux boivent du thé.")
                .file("content/ship.md", "# Ship\n\nWe are deploying tea.");
    }

    @Test
    void eachLanguageFindsItsOwnPagesAndThoseThatStandIn() throws IOException {
        try (TestApp app = inTwoLanguages().boot()) {
            assertThat(found(app, "/fr/api/search?q=cheval", "")).containsExactly("/fr/farm");
            assertThat(found(app, "/fr/api/search?q=horses", "")).isEmpty();
            assertThat(found(app, "/fr/api/search?q=deploys", "")).containsExactly("/fr/ship");
            assertThat(urls(app, "chevaux")).isEmpty();
            assertThat(urls(app, "tea")).containsExactlyInAnyOrder("/farm", "/ship");
            assertThat(app.get("/fr/search?q=cheval").text())
                    .contains("lang=\"fr\"", "<mark>chevaux</mark>", "action=\"/fr/search\"", "/fr/api/search");
        }
    }

    @Test
    void editsReachEveryLanguage() throws IOException {
        try (TestApp app = inTwoLanguages().boot()) {
            PageService pages = app.app().get(PageService.class);
            assertThat(found(app, "/fr/api/search?q=deploying", "")).containsExactly("/fr/ship");
            pages.save("ship.md", "# Ship\n\nOolong".getBytes(UTF_8));
            assertThat(found(app, "/fr/api/search?q=oolong", "")).containsExactly("/fr/ship");
            pages.save("fr/ship.md", "# Navire".getBytes(UTF_8));
            assertThat(found(app, "/fr/api/search?q=oolong", "")).isEmpty();
            assertThat(urls(app, "oolong")).containsExactly("/ship");
            pages.delete("farm.fr.md");
            assertThat(found(app, "/fr/api/search?q=horse", "")).containsExactly("/fr/farm");
            pages.save("_site.yaml", "name: Tea".getBytes(UTF_8));
            assertThat(urls(app, "navire")).containsExactly("/fr/ship");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "de, Häusern, Haus",
        "fr-CA, chevaux, cheval",
        "es, luces, luz",
        "pt-BR, configurações, configuração",
        "ru, красная, красный",
        "ar, والكتاب, كتاب",
        "ja, deploying, deploys"
    })
    void aSiteOfOneLanguageKnowsItsForms(String language, String written, String asked) throws IOException {
        try (TestApp app = site().setting("app.language", language)
                .file("content/a.md", "# A\n\n" + written)
                .boot()) {
            assertThat(SearchTest.search(app, asked).findValuesAsText("snippet"))
                    .containsExactly("<mark>" + written + "</mark>");
        }
    }

    @Test
    void membersFindTheirPagesAndNobodyElseDoes() throws IOException {
        try (TestApp app = inTwoLanguages()
                .file("content/plan.md", "---\nreaders: staff\n---\n# Plan\n\nSecret tea.")
                .file("content/vote.md", "---\nreaders: board\n---\n# Vote\n\nSecret tea.")
                .file("content/ship.fr.md", "---\nreaders: staff\n---\n# Navire")
                .boot()) {
            assertThat(found(app, "/api/search?q=secret", "staff")).containsExactly("/plan");
            assertThat(found(app, "/fr/api/search?q=secret", "board")).containsExactly("/fr/vote");
            assertThat(found(app, "/fr/api/search?q=navire", "staff")).containsExactly("/fr/ship");
            assertThat(found(app, "/fr/api/search?q=deploying", "staff")).isEmpty();
            for (String role : List.of("", "guest")) {
                assertThat(found(app, "/api/search?q=secret", role)).isEmpty();
                assertThat(found(app, "/api/search?q=tea", role)).containsExactlyInAnyOrder("/farm", "/ship");
                assertThat(found(app, "/fr/api/search?q=navire", role)).isEmpty();
            }
            assertThat(ask(app, "/api/search?q=tea", "staff")
                            .header("Cache-Control")
                            .orElseThrow())
                    .contains("private");

            PageService pages = app.app().get(PageService.class);
            pages.save("farm.md", PageEdit.of().set("readers", "board"));
            pages.save("plan.md", "# Plan\n\nSecret no more.".getBytes(UTF_8));
            assertThat(found(app, "/api/search?q=horses", "")).isEmpty();
            assertThat(found(app, "/api/search?q=horses", "staff")).isEmpty();
            assertThat(found(app, "/api/search?q=horses", "board")).containsExactly("/farm");
            assertThat(found(app, "/api/search?q=secret", "")).containsExactly("/plan");
        }
    }

    @Test
    void randomEditsLeaveEachReaderExactlyThePagesOfTheirIndex() throws IOException {
        List<String> matter = List.of("", "", "draft: true", "unlisted: true", "readers: staff", "slug: a", "url: /b");
        Random random = new Random(1);
        try (TestApp app = site().file("content/_site.yaml", "languages: [en, fr]")
                .file("content/index.md", "Home")
                .boot()) {
            PageService pages = app.app().get(PageService.class);
            for (int step = 0; step < 120; step++) {
                String source =
                        List.of("a", "b", "01-b", "a.fr", "fr/b", "c/index").get(random.nextInt(6)) + ".md";
                String word = random.nextBoolean() ? "oolong" : "sencha";
                if (random.nextInt(6) == 0) {
                    pages.delete(source);
                } else {
                    String text = "---\ntitle: T\n" + matter.get(random.nextInt(matter.size())) + "\n---\n" + word + " "
                            + step;
                    pages.save(source, text.getBytes(UTF_8));
                }
                String prefix = random.nextBoolean() ? "/fr" : "";
                String role = random.nextBoolean() ? "staff" : "";
                assertThat(found(app, prefix + "/api/search?q=oolong", role))
                        .as("step %d", step)
                        .containsExactlyInAnyOrderElementsOf(
                                pages.index(new Reader("kim", Set.of(role))).at(prefix + "/").pages().stream()
                                        .filter(page -> pages.text(page).contains("oolong"))
                                        .map(Page::url)
                                        .toList());
            }
        }
    }

    @Test
    void anIndexNamesJustThePathsThatChanged() {
        try (TestApp app = inTwoLanguages().boot()) {
            PageService pages = app.app().get(PageService.class);
            SiteIndex before = pages.index();
            pages.save("ship.md", "# Ship\n\nOolong".getBytes(UTF_8));
            pages.delete("farm.fr.md");
            assertThat(pages.index().changedSince(before)).containsExactly("/ship");
            assertThat(pages.index().at("/fr").changedSince(before.at("/fr")))
                    .containsExactlyInAnyOrder("/fr/ship", "/fr/farm");
        }
    }

    @Test
    void mountedPagesAreFoundOnlyIfTheyJoin() throws IOException {
        try (TestApp app = inTwoLanguages()
                .file("manual/brew.md", "# Brew\n\nOolong")
                .file("manual/pay.md", "---\nreaders: staff\n---\nOolong")
                .file("other/plan.md", "Oolong")
                .provider(new ServiceProvider() {
                    @Override
                    public void register(Application app) {}

                    @Override
                    public void boot(Application app) {
                        for (String name : List.of("manual", "other")) {
                            PageService pages = app.get(PageService.class).open(app.basePath(name), "/" + name);
                            app.get(Site.class).mount("/" + name, pages, "page");
                        }
                        app.get(Site.class)
                                .addToSearch(app.get(Site.class).mounts().get(0).pages());
                    }
                })
                .boot()) {
            assertThat(urls(app, "oolong")).containsExactly("/manual/brew");
            assertThat(found(app, "/fr/api/search?q=oolong", "staff"))
                    .containsExactlyInAnyOrder("/manual/brew", "/manual/pay");
            Files.writeString(folder.resolve("manual/brew.md"), "# Brew\n\nSencha");
            await().untilAsserted(() -> assertThat(urls(app, "sencha")).containsExactly("/manual/brew"));
        }
    }

    private static Response ask(TestApp app, String target, String role) {
        RequestBuilder request = Request.builder("GET", target);
        return app.send(role.isEmpty() ? request : request.header("X-Role", role));
    }

    private static List<String> found(TestApp app, String target, String role) throws IOException {
        JsonNode answer = new ObjectMapper().readTree(ask(app, target, role).text());
        List<String> urls = answer.findValuesAsText("url");
        assertThat(answer.path("total").asInt(-1)).isEqualTo(urls.size());
        return urls;
    }
}
