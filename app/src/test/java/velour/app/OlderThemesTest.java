package velour.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import velour.testing.TestApp;

/** Holds themes that copied from 1.0.0 to the pages that 1.0.0 itself served for a small blog. */
class OlderThemesTest {
    private static final Path FIRST = Path.of("src/test/resources/first-release");
    private static final List<String> PAGES =
            List.of("index", "posts", "posts-green", "guide", "guide-brew", "tags", "tags-tea", "missing");

    @TempDir
    Path site;

    @Test
    void aCopyOfAllTemplatesGivesTheSameBytes() throws IOException {
        try (TestApp app = copy("theme", "themes/mine", "").boot()) {
            for (String page : PAGES) {
                assertThat(now(app, page)).as(page).isEqualTo(then(page));
            }
            assertThat(app.get("/archive").status()).isEqualTo(404);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "base",
                "layouts/page",
                "listing",
                "partials/header",
                "partials/menu",
                "partials/footer",
                "site.css"
            })
    void aCopyOfOneFileGivesTheSameBody(String file) throws IOException {
        TestApp.Builder files = copy("theme", "themes/mine", file);
        if (file.equals("site.css")) {
            files.file("themes/mine/assets/site.css", "body { color: navy }");
        }
        try (TestApp app = files.boot()) {
            for (String page : PAGES) {
                assertThat(body(now(app, page))).as(page).isEqualTo(body(then(page)));
            }
        }
    }

    @Test
    void theNewStylesReachNoOlderMarkup() throws IOException {
        String rules = Files.readString(Path.of("../themes/default/assets/kinds.css"))
                .replaceAll("(?s)/\\*.*?\\*/|@media[^{]*\\{", "")
                .replaceAll("\\{[^{}]*}", ",")
                .replaceAll(":lang\\([a-z]+\\)|}", "");
        assertThat(rules.split(",(?![^(]*\\))", -1))
                .filteredOn(selector -> !selector.isBlank())
                .hasSizeGreaterThan(100)
                .allMatch(selector -> selector.contains(".v-"));
    }

    @Test
    void aThemeThatNamesItsVersionGetsTheNewLooks() throws IOException {
        try (TestApp app = copy("theme", "themes/mine", "partials/footer")
                .file("themes/mine/theme.yaml", "written_for: 1.1")
                .boot()) {
            assertThat(app.get("/").text()).contains("Big words");
            assertThat(app.get("/posts/green").text()).contains("Kim", "1 min read");
        }
    }

    private TestApp.Builder copy(String from, String to, String only) throws IOException {
        TestApp.Builder files = TestApp.in(site)
                .provider(new Cms())
                .setting("theme.name", "mine")
                .setting("app.name", "Tea")
                .setting("app.url", "https://tea.test");
        try (Stream<Path> all = Files.walk(FIRST)) {
            for (Path file : all.filter(Files::isRegularFile).toList()) {
                String name = FIRST.relativize(file).toString().replace('\\', '/');
                if (name.startsWith("content/") || name.startsWith(from + "/" + only)) {
                    files.file(name.replaceFirst("^" + from, to), Files.readAllBytes(file));
                }
            }
        }
        return files;
    }

    private static String now(TestApp app, String page) {
        return app.get("/" + page.replace("index", "").replace('-', '/')).text().replaceAll("\\?v=[\\w-]+", "");
    }

    private static String then(String page) throws IOException {
        return Files.readString(FIRST.resolve("pages/" + page + ".html"));
    }

    /** Without what scripts read, and the breaks between tags. */
    private static String body(String html) {
        return html.substring(html.indexOf("<body")).replaceAll(" data-[\\w-]+=\"[^\"]*\"|\n", "");
    }
}
