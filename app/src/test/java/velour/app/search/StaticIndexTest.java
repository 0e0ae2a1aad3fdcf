package velour.app.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import velour.app.Cli;
import velour.app.Jar;
import velour.http.Response;

/** What an export writes for search. {@link ExportedSearchTest} uses it in a browser. */
class StaticIndexTest {
    @TempDir
    Path temp;

    private Cli site() throws IOException {
        return Cli.in(temp.resolve("site")).file("content/index.md", "# Home\n\nOolong");
    }

    @Test
    void itHasNothingThatTheCopyLacks() throws IOException {
        Cli site = site().file("content/draft.md", "---\ndraft: true\n---\nHush")
                .file("content/staff.md", "---\nreaders: staff\n---\nHush")
                .file("content/unlisted.md", "---\nunlisted: true\n---\nHush")
                .file("content/refused.md", "Hush")
                .file("content/veiled.md", "Hush")
                .routes(router -> router.use((request, next) -> switch (request.path()) {
                    case "/refused" -> Response.empty(403);
                    case "/veiled" -> Response.html("Please sign in");
                    default -> next.handle(request);
                }));

        assertThat(export(site).toString()).contains("Oolong", "oolong").doesNotContainIgnoringCase("hush");
    }

    @Test
    void theSamePagesGiveTheSameFiles() throws IOException {
        Cli site = site();
        for (int n = 0; n < 60; n++) {
            site.file("content/" + n + ".md", "# Tea\n\n" + ("brew brewing cup" + n + " ").repeat(40));
        }
        assertThat(export(site)).hasSizeGreaterThan(3).isEqualTo(export(site));
    }

    @Test
    void aSettingTurnsItOffAndTheNextExportRemovesIt() throws IOException {
        Cli site = site();
        assertThat(export(site)).containsKey("index.json");
        assertThat(export(site.file(".env", "EXPORT_SEARCH=false"))).isEmpty();
        assertThat(Files.readString(temp.resolve("out/index.html"))).doesNotContain("_search");
    }

    @Test
    void aThemeWithNoBoxForItGetsNone() throws IOException {
        assertThat(export(site().file(".env", "THEME_NAME=own").file("themes/own/partials/header.peb", "Own")))
                .isEmpty();
        assertThat(Files.readString(temp.resolve("out/index.html"))).contains("Own");
    }

    @Test
    void theSitesOwnFilesAtItsPathWin() throws IOException {
        assertThat(export(site().file("public/_search/index.json", "own"))).isEqualTo(Map.of("index.json", "own"));
    }

    private Map<String, String> export(Cli site) throws IOException {
        Jar.Result result = site.run("export", temp.resolve("out").toString());
        assertThat(result.exit()).as(result.err()).isZero();
        Map<String, String> files = new TreeMap<>();
        Path folder = temp.resolve("out/_search");
        try (Stream<Path> all = Files.exists(folder) ? Files.list(folder) : Stream.empty()) {
            for (Path file : all.toList()) {
                files.put(file.getFileName().toString(), Files.readString(file));
            }
        }
        return files;
    }
}
