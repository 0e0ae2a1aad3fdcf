package velour.app.admin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static velour.app.admin.Desk.ok;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import velour.app.PublicData;
import velour.content.ContentDriver;
import velour.content.Page;
import velour.content.SourceKind;
import velour.content.WorkingCopy;
import velour.http.Request;
import velour.http.RequestBuilder;
import velour.http.Response;
import velour.testing.TestApp;

/** The pages of ten real projects. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class RealPagesTest {
    private static final String CUP = "<svg xmlns='http://www.w3.org/2000/svg'/>";

    @TempDir
    static Path unpacked;

    private static Path projects;

    @BeforeAll
    static void unpack() throws Exception {
        projects = PublicData.unpack("projects", unpacked);
    }

    @Test
    @Order(1)
    void openAndSaveChangesNoByteAndOneFieldChangesOneLine(@TempDir Path site) throws Exception {
        try (TestApp app = Desk.site(site)
                .setting("content.path", projects.toString())
                .setting("content.include", List.of("_docs", "_tutorials"))
                .boot()) {
            Desk kim = new Desk(app, "kim", "editor");
            SourceFiles files = app.app().make(SourceFiles.class);
            SaveGuard guard = app.app().make(SaveGuard.class);
            List<String> sources;
            try (Stream<Path> all = Files.walk(projects)) {
                sources = all.map(file -> projects.relativize(file).toString())
                        .filter(FileNames::isMarkdown)
                        .toList();
            }
            assertThat(sources).hasSize(938);

            for (String source : sources) {
                byte[] bytes = Files.readAllBytes(projects.resolve(source));
                JsonNode opened = kim.open(source);
                String text = opened.get("text").asText();
                ok(kim.save(source, text, opened.get("fingerprint").asText()));
                assertThat(projects.resolve(source)).hasBinaryContent(bytes);

                // The same by way of another text, so that it is really encoded again.
                WorkingCopy copy = kim.pages().workingCopy(source, bytes);
                assertThat(copy.withText("x\n" + text + "\ny").withText(text).bytes())
                        .as(source)
                        .isEqualTo(bytes);

                // Whatever HTML a page has, an editor can still add to its words.
                assertThat(guard.added(new Author("kim", false), copy, copy.withText(text + "\n\nMore.\n")))
                        .as(source)
                        .isEmpty();

                if (files.is(SourceKind.PAGE, source)
                        && text.lines().limit(8).anyMatch(line -> line.matches("title(:| =) .*\\w.*"))
                        && copy.keys().containsKey("title")) {
                    Map<String, String> change = Map.of(
                            "source",
                            source,
                            "text",
                            text,
                            "action",
                            "set",
                            "name",
                            "title",
                            "value",
                            "Another: title");
                    assertThat(Differences.between(
                                    text,
                                    ok(kim.post("change", change)).get("text").asText()))
                            .as(source)
                            .filteredOn(
                                    pair -> pair.left() == null || !pair.left().equals(pair.right()))
                            .hasSize(1);
                }
            }
        }
    }

    /** Here a page's source may differ from its file, and its text is translated as it is read. It runs last, as it adds pages. */
    @ParameterizedTest
    @CsvSource({
        "uv, 81",
        "mdbook, 32",
        "letsencrypt, 268",
        "zola, 45",
        "jekyll, 206",
        "minima, 8",
        "grav, 9",
        "tasks, 107",
        "immer, 48",
        "vitepress, 108"
    })
    void norDoesItInAProjectThatIsOpenedAsItsToolHasIt(String name, int count, @TempDir Path site) throws Exception {
        try (TestApp app = Desk.site(site)
                .setting("content.project", projects.resolve(name).toString())
                .boot()) {
            Desk kim = new Desk(app, "kim", "editor");
            ContentDriver driver = app.app().get(ContentDriver.class);
            List<String> sources = kim.pages().all().stream()
                    .map(Page::source)
                    .filter(source -> driver.file(source).isPresent())
                    .toList();
            for (String source : sources) {
                Path file = driver.file(source).orElseThrow();
                byte[] bytes = Files.readAllBytes(file);
                JsonNode opened = kim.open(source);
                String text = opened.get("text").asText();
                ok(kim.save(source, text, opened.get("fingerprint").asText()));
                assertThat(file).hasBinaryContent(bytes);
                WorkingCopy copy = kim.pages().workingCopy(source, bytes);
                assertThat(copy.withText("x\n" + text).withText(text).bytes())
                        .as(source)
                        .isEqualTo(bytes);
            }
            assertThat(sources).hasSize(count);

            String chosen = sources.stream().sorted().toList().get(count / 3);
            Path file = driver.file(chosen).orElseThrow();
            illustratesAndPublishes(app, kim, chosen);
            byte[] published = Files.readAllBytes(file);
            ok(kim.delete(chosen));
            assertThat(file).doesNotExist();
            // The page may hold HTML that only an admin can bring back.
            Desk ada = new Desk(app, "ada", "admin");
            ok(ada.post("restore", Map.of("id", kim.get("deleted").at("/0/id").asLong(), "fingerprint", "")));
            assertThat(file).hasBinaryContent(published);

            // An mdBook has only the chapters that its SUMMARY.md lists.
            if (!name.equals("mdbook")) {
                JsonNode made = ok(kim.post("create", Map.of("folder", FileNames.folder(chosen), "title", "New tea")));
                String source = made.get("source").asText();
                // Zola hides a page that lacks what its section is sorted by.
                ok(kim.change(source, "set", "weight", "1"));
                illustratesAndPublishes(app, kim, source);
                ok(ada.post("duplicate", Map.of("source", chosen)));
            }
        }
    }

    private static void illustratesAndPublishes(TestApp app, Desk kim, String source) {
        assertThat(ok(kim.change(source, "unpublish", "", ""))
                        .at("/file/status")
                        .asText())
                .isEqualTo("draft");
        JsonNode upload = ok(kim.upload(FileNames.encode(source), "cup.svg", CUP.getBytes(UTF_8)));
        String link =
                upload.get("link").asText(FileNames.name(upload.get("source").asText()));
        String text = kim.open(source).get("text").asText() + "\n\n![A cup](" + link + ")\n";

        assertThat(ok(kim.post("inspect", Map.of("source", source, "text", text)))
                        .get("remarks")
                        .toString())
                .doesNotContain("cup");
        assertThat(kim.send(pictureIn(kim.preview(source, text))).text()).isEqualTo(CUP);
        ok(kim.save(source, text));

        String url = ok(kim.change(source, "publish", "", "")).at("/file/url").asText();
        Response picture = app.send(pictureIn(app.get(url)));
        assertThat(picture.text()).isEqualTo(CUP);
        assertThat(picture.header("Content-Security-Policy")).contains("sandbox");
    }

    private static RequestBuilder pictureIn(Response page) {
        return Request.builder(
                "GET", Jsoup.parse(page.text()).expectFirst("img[alt=A cup]").attr("src"));
    }
}
