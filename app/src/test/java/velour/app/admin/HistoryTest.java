package velour.app.admin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static velour.app.admin.Desk.ok;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import velour.app.Cli;
import velour.app.EmptyDatabase;
import velour.db.Database;
import velour.testing.TestApp;

class HistoryTest {
    @TempDir
    Path site;

    @ParameterizedTest
    @EnumSource
    void twoServersShareVersionsConflictsAndMoves(EmptyDatabase database) throws IOException, SQLException {
        String url = database.create(site);
        try (TestApp one = server("one", url);
                TestApp two = server("two", url)) {
            Desk kim = new Desk(one, "kim", "editor");
            Desk lee = new Desk(two, "lee", "editor");
            String began = ok(kim.save("thé.md", "First 🍵 ![](pot.png)"))
                    .get("fingerprint")
                    .asText();
            ok(kim.upload("thé.md", "pot.png", new byte[] {0, 1, -1}));
            ok(lee.save("thé.md", "Second ![](pot.png)", began));
            assertThat(kim.save("thé.md", "Third", began).status()).isEqualTo(409);

            ok(kim.move("thé.md", "drinks/tea.md"));
            assertThat(ok(lee.post("compare", Map.of("source", "thé.md", "text", "Mine")))
                            .at("/rescued/source")
                            .asText())
                    .isEqualTo("drinks/tea.md");
            JsonNode versions = lee.get("history?source=drinks/tea.md");
            assertThat(versions.findValuesAsText("account")).containsExactly("kim", "lee");
            assertThat(versions.findValuesAsText("action")).containsExactly("move", "save");
            assertThat(versions.at("/0/madeAt").asLong())
                    .isEqualTo(Instant.parse("2030-01-01T00:00:00Z").toEpochMilli());
            assertThat(lee.get("version?id=" + versions.at("/1/id")).findValuesAsText("left"))
                    .anyMatch(line -> line.startsWith("First 🍵"));

            ok(lee.delete("drinks/tea.md"));
            assertThat(kim.get("deleted").findValuesAsText("source")).containsExactly("drinks/tea.md");
            assertThat(kim.get("deleted").at("/0/others").asInt()).isEqualTo(1);
            ok(kim.restoreLast("drinks/tea.md"));
            assertThat(kim.get("deleted")).isEmpty();
            assertThat(one.get("/drinks/pot.png").bytes()).containsExactly(0, 1, -1);
            two.get("/");
            await().until(() -> two.get("/drinks/tea").text().contains("Second"));
        }
    }

    @Test
    void theHistoryStaysWithinItsBounds() {
        try (TestApp app = Desk.site(site)
                .setting("admin.history_versions", 3)
                .setting("admin.history_size", "10KB")
                .boot()) {
            Desk kim = new Desk(app, "kim", "editor");
            for (int i = 0; i < 6; i++) {
                ok(kim.save("a.md", "Version " + i));
                ok(kim.save("a.md", "Version " + i));
            }
            assertThat(kim.get("history?source=a.md")).hasSize(3);
            ok(kim.restoreLast("a.md"));
            assertThat(kim.stored("a.md")).isEqualTo("Version 4");

            ok(kim.file("b.md", "b".repeat(9400)).save("b.md", "b"));
            assertThat(kim.get("history?source=a.md")).isEmpty();
            assertThat(kim.get("history?source=b.md")).hasSize(1);
            assertThat(kim.file("c.md", "c".repeat(20_000)).delete("c.md").text())
                    .contains("too large for the history");
            assertThat(kim.stored("c.md")).isNotNull();
        }
    }

    @Test
    void aDeletedFolderComesBackAsPrivateAsItWas() {
        try (TestApp app = Desk.site(site).boot()) {
            Desk ada = new Desk(app, "ada", "admin");
            ada.file("index.md", "Home")
                    .file("board/_folder.yaml", "defaults: {readers: board}")
                    .file("board/pay.md", "Pay");
            ok(ada.delete("board"));
            assertThat(new Desk(app, "kim", "editor")
                            .restoreLast("board/pay.md")
                            .status())
                    .isEqualTo(403);
            ok(ada.restoreLast("board/pay.md"));
            assertThat(ada.stored("board/pay.md")).isEqualTo("Pay");
            assertThat(app.get("/board/pay").status()).isEqualTo(404);
        }
    }

    @Test
    void whatTheConsoleDeletesTheEditorRestores() throws Exception {
        Cli cli = Cli.in(site)
                .file("content/a.md", "![](own.png) ![](shared.png)")
                .file("content/b.md", "![](shared.png)")
                .file("content/own.png", "")
                .file("content/shared.png", "");
        assertThat(cli.run("page:delete", "/a", "--dry-run").out())
                .isEqualToIgnoringNewLines("Would delete own.pngWould delete a.md");
        assertThat(site.resolve("storage/velour.db")).doesNotExist();
        assertThat(cli.run("page:delete", "a.md").exit()).isZero();
        assertThat(site.resolve("content").toFile().list()).containsExactlyInAnyOrder("b.md", "shared.png");
        assertThat(cli.run("page:delete", "a.md").err()).contains("There is no page, file or folder a.md");
        try (TestApp app = Desk.site(site).boot()) {
            Desk kim = new Desk(app, "kim", "editor");
            assertThat(kim.get("deleted").at("/0/account").asText()).isEqualTo("the console");
            ok(kim.restoreLast("a.md"));
            assertThat(app.get("/own.png").status()).isEqualTo(200);
        }
    }

    @Test
    void aDeletedPageThatCouldNotBeReadComesBackAsADraftWithAllItsText() {
        String broken = "---\ntitle: [oops\n---\nWords";
        try (TestApp app = Desk.site(site)
                .file("content/d/a.md", broken)
                .file("content/d/b.md", "B")
                .boot()) {
            Desk kim = new Desk(app, "kim", "editor");
            ok(kim.delete("d"));
            assertThat(ok(kim.restoreLast("d/a.md")).at("/file/status").asText())
                    .isEqualTo("draft");

            assertThat(kim.stored("d/a.md")).endsWith(broken);
            assertThat(kim.stored("d/b.md")).isEqualTo("B");
        }
    }

    @Test
    void tablesOfANewerVelourAreRefusedAndNothingIsChanged() throws IOException {
        try (TestApp app = Desk.site(site).file("content/a.md", "One").boot()) {
            ok(new Desk(app, "kim", "editor").save("a.md", "Two"));
            app.app().get(Database.class).execute("INSERT INTO velour_schema_editor VALUES (99, TRUE)");
        }
        try (TestApp app = Desk.site(site).boot()) {
            assertThat(new Desk(app, "kim", "editor").save("a.md", "Three").text())
                    .contains("newer Velour");
            app.app().get(Database.class).execute("INSERT INTO velour_schema_accounts VALUES (99, TRUE)");
        }
        Cli cli = Cli.in(site);
        assertThat(List.of(
                        cli.run("page:delete", "a.md"),
                        cli.run("page:move", "a.md", "b.md"),
                        cli.run("account:remove", "kim")))
                .allSatisfy(result -> assertThat(result.err()).contains("newer Velour"));
        assertThat(cli.read("content/a.md")).isEqualTo("Two");
    }

    private TestApp server(String name, String url) throws IOException {
        return Desk.site(Files.createDirectory(site.resolve(name)))
                .setting("db.url", url)
                .setting("content.driver", "db")
                .clock(Instant.parse("2030-01-01T00:00:00Z"))
                .boot();
    }
}
