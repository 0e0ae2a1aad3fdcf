package velour.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import velour.app.accounts.People;
import velour.app.jobs.Jobs;
import velour.db.Database;
import velour.http.Request;
import velour.testing.TestApp;

/** Makes every table that Velour has, and holds them to what docs/deployment.md says of stored things. */
class StoredTablesTest {
    @TempDir
    Path site;

    private Cli cli;
    private People.Person admin;

    private TestApp boot() {
        return TestApp.in(site).cms().setting("admin.enabled", true).boot();
    }

    @BeforeEach
    void useEveryFeature() throws IOException {
        cli = Cli.in(site)
                .file("content/index.md", "Public")
                .file("content/old.md", "Old")
                .file("content/staff.md", "---\nreaders: signed-in\n---\nHush");
        assertThat(cli.run("migrate").exit()).isZero();
        assertThat(cli.run("page:move", "old.md", "new.md").exit()).isZero();
        try (TestApp app = boot()) {
            admin = People.signIn(app, "kim", "admin");
            Jobs jobs = app.app().get(Jobs.class);
            jobs.every("tea.brew", Duration.ofDays(1), () -> {});
            assertThat(jobs.list()).hasSize(1);
        }
    }

    @Test
    void theManualNamesEveryTable() throws IOException {
        String manual = Files.readString(Path.of("../docs/deployment.md"));
        try (TestApp app = boot()) {
            assertThat(rows(app).keySet())
                    .contains("velour_sources", "velour_accounts", "velour_versions", "velour_jobs")
                    .allSatisfy(table -> assertThat(manual).contains("`" + table + "`"));
        }
    }

    @Test
    void tablesOfANewerVelourKeepEveryRowWhilePublicPagesAreServed() throws IOException {
        Map<String, String> before;
        try (TestApp app = boot()) {
            rows(app).keySet().stream()
                    .filter(table -> table.startsWith("velour_schema_"))
                    .forEach(table -> app.app().get(Database.class).execute("INSERT INTO " + table + " VALUES (2, 1)"));
            before = rows(app);
        }
        for (String command : List.of(
                "account:list",
                "account:remove kim",
                "page:delete new.md",
                "page:move new.md newer.md",
                "page:move --finish",
                "job:list",
                "job:run",
                "job:retry --all",
                "job:delete --all")) {
            Jar.Result result = cli.run(command.split(" "));
            assertThat(result.err()).as(command).contains("newer Velour");
            assertThat(result.exit()).as(command).isEqualTo(1);
        }
        try (TestApp app = boot()) {
            assertThat(app.send(admin.on(Request.builder("GET", "/"))).text()).contains("Public");
            assertThat(app.send(admin.on(Request.builder("GET", "/staff"))).text())
                    .doesNotContain("Hush");
            assertThat(app.post("/login", Map.of("name", "kim", "password", "password"))
                            .header("Set-Cookie"))
                    .isEmpty();
            assertThat(rows(app)).isEqualTo(before);
        }
        assertThat(cli.read("content/new.md")).endsWith("Old");
    }

    private static Map<String, String> rows(TestApp app) {
        Database db = app.app().get(Database.class);
        Map<String, String> rows = new TreeMap<>();
        for (String table :
                db.query(String.class, "SELECT name FROM sqlite_master WHERE type = 'table' AND name LIKE 'velour%'")) {
            List<String> values =
                    db.query(String.class, "SELECT 'quote(' || name || ')' FROM pragma_table_info(?)", table);
            rows.put(
                    table,
                    db.query(String.class, "SELECT " + String.join(" || ", values) + " FROM " + table)
                            .toString());
        }
        return rows;
    }
}
