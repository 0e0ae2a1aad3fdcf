package velour.theme;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import velour.http.HttpException;
import velour.testing.TestApp;

class WordsTest {
    @TempDir
    Path site;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            en    | 1   | 1 page
            en    | 0   | 0 pages
            fr    | 0   | 0 page
            pt-BR | 2   | 2 páginas
            ru    | 21  | 21 страница
            ru    | 23  | 23 страницы
            ru    | 12  | 12 страниц
            ar    | 2   | صفحتان
            ar    | 103 | 103 صفحات
            ar    | 11  | 11 صفحة
            he    | 1   | דף אחד
            ja    | 1   | 1ページ
            uk    | 21  | 21 pages
            """)
    void aNumberPicksThePluralFormOfTheLanguageThatTheWordIsIn(String language, int count, String expected) {
        try (TestApp app = TestApp.in(site).boot()) {
            assertThat(app.app().get(Theme.class).words(language).get("pages", count))
                    .isEqualTo(expected);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"de", "es", "fr", "it", "pt", "nl", "ru", "ja", "zh", "ko", "ar", "he"})
    void eachLanguageHasEveryWordWithItsValues(String language) throws IOException {
        assertThat(places(language)).isEqualTo(places("en"));
    }

    @Test
    void aSiteOverridesSingleWordsAndAddsLanguages() {
        try (TestApp app = TestApp.in(site)
                .file("themes/default/words/en.properties", "tags = Topics\nown = Mine\npages = Size: {0}")
                .file("themes/default/words/fr-CA.properties", "\uFEFFpages.one = Une seule")
                .file("themes/default/words/pl.properties", "pages.one: strona\npages.few: strony\npages.many: stron")
                .file("themes/default/words/de.properties", "tags = \\uZZ")
                .boot()) {
            Theme theme = app.app().get(Theme.class);
            assertThat(theme.words("en").all()).containsEntry("tags", "Topics").containsEntry("menu", "Menu");
            assertThat(theme.words("en").get("pages", 1)).isEqualTo("Size: 1");
            assertThat(theme.words("fr-CA").all())
                    .containsEntry("tags", "Étiquettes")
                    .containsEntry("own", "Mine");
            assertThat(theme.words("fr-CA").get("pages", 1)).isEqualTo("Une seule");
            assertThat(theme.words("fr-CA").get("pages", 3)).isEqualTo("3 pages");
            assertThat(theme.words("pl").get("pages", 22)).isEqualTo("strony");
            assertThat(theme.words("de").get("tags")).isEqualTo("Schlagwörter");
            assertThat(theme.words("en").json("box"))
                    .contains("\"found\":{\"none\":\"Nothing found\",\"other\":\"{0} found\"}");
            assertThatThrownBy(() -> theme.words("en").get("tgas")).hasMessageContaining("tags");
        }
    }

    @Test
    void aScriptIsGivenTheWordsThatItDoesNotHaveItself() {
        try (TestApp app = TestApp.in(site)
                .file("themes/default/words/en.properties", "box_found.none = No luck\nscript_copy = Copy")
                .file("module/words/en.properties", "my_cup = Cup")
                .file("content/index.md", "Tea")
                .boot()) {
            Theme theme = app.app().get(Theme.class);
            theme.addPath(site.resolve("module"));
            Words english = theme.words("en");
            assertThat(english.changedJson("box"))
                    .isEqualTo("{\"found\":{\"none\":\"No luck\",\"other\":\"{0} found\"}}");
            assertThat(english.changedJson("my")).isEqualTo("{\"cup\":\"Cup\"}");
            assertThat(english.changedJson("script")).isEqualTo("{}");
            assertThat(theme.words("fr").changedJson("script")).contains("\"copy\":\"Copier\"");
            assertThat(app.get("/").text()).contains("site.js").doesNotContain("data-words");
        }
    }

    @Test
    void theBuiltInScriptsHaveTheBuiltInEnglishWords() {
        Map<String, String> scripts = Map.of("script", "assets/site.js", "box", "assets/search/box.js");
        List<String> lines = packed("words/en.properties")
                .lines()
                .filter(line -> line.matches("(script|box)_.*"))
                .toList();
        assertThat(lines).isNotEmpty().allSatisfy(line -> {
            String[] parts = line.split(" = ", 2);
            assertThat(packed(scripts.get(line.substring(0, line.indexOf('_')))))
                    .contains(parts[0].replaceFirst(".*[_.]", "") + ": \"" + parts[1] + "\"");
        });
    }

    private static String packed(String name) {
        return new String(ThemeFiles.packed(name).orElseThrow().bytes(), StandardCharsets.UTF_8);
    }

    @Test
    void theWordsThatJavaSuppliesAreInThePagesLanguage() {
        TestApp.Builder files = TestApp.in(site)
                .file("content/_site.yaml", "languages: [en, de]")
                .file("content/a.md", "---\ntags: tea\n---")
                .routes(router -> router.get("/de/own", request -> {
                    throw new HttpException(403, "Ask Kim.");
                }));
        for (int i = 0; i < 50; i++) {
            files.file("content/many/" + i + ".md", "");
        }
        try (TestApp app = files.boot()) {
            assertThat(app.get("/de/tags").text()).contains("<title>Schlagwörter");
            assertThat(app.get("/de").text()).contains("50 Seiten");
            assertThat(app.get("/de/many/0").text()).contains("35 weitere…");
            assertThat(app.get("/de/none").text()).contains("Seite nicht gefunden", "gibt es nichts");
            assertThat(app.get("/de/own").text()).contains("Zugriff verweigert", "Ask Kim.");
            assertThat(app.get("/none").text()).contains("Page not found", "There is nothing at this address.");
        }
    }

    /** For each key, the values that its general form takes. */
    private static Map<String, List<Boolean>> places(String language) throws IOException {
        Properties words = new Properties();
        words.load(new StringReader(Files.readString(Path.of("../themes/default/words/" + language + ".properties"))));
        Map<String, List<Boolean>> places = new TreeMap<>();
        for (String key : words.stringPropertyNames()) {
            String text = words.getProperty(key);
            if (!key.contains(".") || key.endsWith(".other")) {
                places.put(key.replace(".other", ""), List.of(text.contains("{0}"), text.contains("{1}")));
            }
        }
        return places;
    }
}
