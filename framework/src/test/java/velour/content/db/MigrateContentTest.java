package velour.content.db;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import velour.Velour;
import velour.content.Page;
import velour.content.PageService;
import velour.db.TestDatabase;
import velour.kernel.Application;
import velour.support.internal.AtomicFiles;
import velour.support.internal.SafePaths;

class MigrateContentTest {
    @TempDir
    Path site;

    private String url = "jdbc:sqlite:site.db";

    @ParameterizedTest
    @EnumSource
    void aSiteGoesInAndComesBackByteForByte(TestDatabase kind) {
        url = kind.create(site);
        byte[] photo = new byte[3 << 20];
        new Random(1).nextBytes(photo);
        Map<String, byte[]> files = Map.of(
                "tea.md", new byte[] {'#', ' ', 'T', 'h', (byte) 0xE9, '\r', '\n'},
                "TEA.md ", new byte[] {0},
                "茶 🍵/..md", new byte[0],
                "_drafts/notes.txt", new byte[] {'x'},
                "100%_photo.png", photo);
        files.forEach((name, bytes) -> AtomicFiles.write(SafePaths.join(site, "content", name), bytes));
        AtomicFiles.write(site.resolve("content/.git/config"), new byte[1]);
        AtomicFiles.write(site.resolve("content/.env"), new byte[1]);

        assertThat(run("db"))
                .startsWith("0 ")
                .contains("Copied 5 of 5", "not content: .git", "not content: .env", "CONTENT_DRIVER=db");
        assertThat(run("db")).contains("Copied 0 of 5");
        assertThat(run("file", "--content", site.resolve("back").toString())).startsWith("0 Copied 5 of 5");

        files.forEach(
                (name, bytes) -> assertThat(SafePaths.join(site, "back", name)).hasBinaryContent(bytes));
        try (Application app = Velour.bootstrap(
                        site, Map.of("DB_URL", url, "CONTENT_DRIVER", "db", "CONTENT_PATH", "nowhere"))
                .boot()) {
            assertThat(app.get(PageService.class).load("/tea").map(Page::title)).contains("Thé");
        }
    }

    @Test
    void whatDiffersIsOverwrittenOnlyWithForce() throws IOException {
        Path content = Files.createDirectory(site.resolve("content"));
        Files.writeString(content.resolve("tea.md"), "Green");
        run("db");
        Files.writeString(content.resolve("tea.md"), "Black");
        Files.writeString(content.resolve("new.md"), "New");

        for (String destination : List.of("db", "file")) {
            assertThat(run(destination))
                    .startsWith("1 Nothing was copied")
                    .contains("tea.md", "--force")
                    .doesNotContain("new.md");
        }
        assertThat(content.resolve("tea.md")).hasContent("Black");

        assertThat(run("file", "--force")).startsWith("0 Copied 1 of 1");
        assertThat(content.resolve("tea.md")).hasContent("Green");
        assertThat(content.resolve("new.md")).hasContent("New");
    }

    @Test
    void whatCannotBeCopiedIsNamed() throws IOException {
        assertThat(run("cloud")).startsWith("2");
        assertThat(run("db")).startsWith("1 There is no content folder");

        Path content = Files.createDirectory(site.resolve("content"));
        Files.createSymbolicLink(content.resolve("out.md"), Files.writeString(site.resolve("outside.md"), "Private"));
        assertThat(run("db")).startsWith("1 Not copied: out.md").contains("Copied 0 of 0");
    }

    /** Returns the exit code and then the output. */
    private String run(String... args) {
        StringWriter out = new StringWriter();
        String[] all = Stream.concat(Stream.of("content:migrate", "--site", site.toString()), Stream.of(args))
                .toArray(String[]::new);
        return Velour.run(
                        all,
                        new PrintWriter(out),
                        new PrintWriter(out),
                        app -> app.config().set("db.url", url)) + " " + out;
    }
}
