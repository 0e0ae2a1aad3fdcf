package velour.db;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import velour.Velour;
import velour.db.Migrations.Status;
import velour.kernel.Application;

class MigrationsTest extends OnEachDatabase {
    @Test
    void theCoreEachModuleAndTheSiteHaveHistoriesOfTheirOwn() throws IOException {
        write("shop/V1__orders.sql", "CREATE TABLE orders (item TEXT);");
        write("migrations/V1__first_order.sql", "INSERT INTO orders VALUES ('${tea}');");
        Migrations migrations = app.get(Migrations.class);
        migrations.add("my-shop", site.resolve("shop"));
        assertThat(migrations.status()).extracting(Status::state).containsExactly("pending", "pending", "pending");

        assertThat(migrations.migrate()).extracting(Status::set).containsExactly("core", "my-shop", "site");

        assertThat(db.query(String.class, "SELECT item FROM orders")).containsExactly("${tea}");
        assertThat(migrations.status()).extracting(Status::state).containsExactly("applied", "applied", "applied");
        assertThat(migrations.migrate()).isEmpty();
        assertThatThrownBy(() -> migrations.add("my_shop", site)).hasMessageContaining("already");
    }

    @Test
    void aFileForThisDatabaseReplacesTheGeneralOneHoweverItIsSaved() throws IOException {
        write("migrations/V1__notes.sql", "not for any of these");
        for (String folder : List.of("sqlite", "postgresql", "mysql")) {
            Path file = write("migrations/" + folder + "/V1__notes.sql", "");
            Files.writeString(
                    file, "CREATE TABLE notes (body TEXT);\r\nINSERT INTO notes VALUES ('é " + folder + "');", UTF_16);
        }
        app.get(Migrations.class).migrate("site");
        assertThat(db.query(String.class, "SELECT body FROM notes"))
                .containsExactly("é " + db.connections.dialect.folder());
    }

    @Test
    void theCommandsMakeApplyAndListMigrations() throws IOException {
        assertThat(run("make:migration", "CreateOrders"))
                .startsWith("0")
                .containsPattern("V\\d{14}__create_orders.sql");
        assertThat(run("make:migration", "add prices")).startsWith("0");
        assertThat(run("make:migration", "../up")).startsWith("1").contains("cannot name a migration");
        assertThat(run("make:migration", "x", "--module", "shop"))
                .startsWith("1")
                .contains("Choose one of: site");

        assertThat(run("migrate:status")).containsPattern("site .*add_prices.sql +pending");
        assertThat(run("migrate")).startsWith("0").containsSubsequence("core/V1", "create_orders", "add_prices");
        assertThat(run("migrate:status", "--json")).contains("\"applied\"").doesNotContain("pending");
        assertThat(run("migrate")).contains("Nothing to migrate");
    }

    @Test
    void mistakesAreExplainedAndCanBeMended() throws IOException {
        Path misnamed = write("migrations/V1_notes.sql", "");
        assertThat(run("migrate")).startsWith("1").contains("V1_notes.sql is misnamed");
        Files.delete(misnamed);

        write("migrations/V1__notes.sql", "CREATE TABEL notes (body TEXT);");
        assertThat(run("migrate")).startsWith("1").contains("V1__notes.sql").doesNotContain("\tat ");
        write("migrations/V1__notes.sql", "CREATE TABLE notes (body TEXT);");
        assertThat(run("migrate", "--repair")).startsWith("0").contains("Applied site/V1__notes.sql");

        write("migrations/V1__notes.sql", "CREATE TABLE notes (title TEXT);");
        assertThat(run("migrate")).startsWith("1").contains("V1__notes.sql: changed");
    }

    @Test
    void serversThatStartTogetherApplyTheCoreOnce() {
        create("notes (body TEXT)");
        List<CompletableFuture<Void>> servers = Stream.generate(() -> CompletableFuture.runAsync(
                        () -> {
                            try (Application server = Velour.bootstrap(site, Map.of("DB_URL", url))
                                    .boot()) {
                                server.get(Migrations.class).migrate(Migrations.CORE);
                            }
                        },
                        task -> new Thread(task).start()))
                .limit(3)
                .toList();
        servers.forEach(CompletableFuture::join);
        assertThat(db.query(Long.class, "SELECT latest FROM velour_source_changes"))
                .containsExactly(0L);
    }

    @Test
    void aDatabaseOfANewerVelourIsRefused() throws IOException {
        app.get(Migrations.class).migrate();
        db.execute("UPDATE velour_history_core SET version = '999' WHERE version = '1'");
        write("migrations/V1__notes.sql", "CREATE TABLE notes (body TEXT);");

        assertThat(run("migrate", "--repair")).startsWith("1").contains("made by a newer Velour");
        assertThat(db.query(String.class, "SELECT version FROM velour_history_core"))
                .containsExactly("999");
        assertThatThrownBy(() -> db.execute("DELETE FROM notes")).isInstanceOf(DatabaseException.class);
    }

    private Path write(String name, String text) throws IOException {
        Files.createDirectories(site.resolve(name).getParent());
        return Files.writeString(site.resolve(name), text);
    }

    /** Returns the exit code and then the output. */
    private String run(String... args) {
        StringWriter out = new StringWriter();
        String[] all = Stream.concat(Stream.of(args), Stream.of("--site", site.toString()))
                .toArray(String[]::new);
        int exit = Velour.run(
                all,
                new PrintWriter(out),
                new PrintWriter(out),
                app -> app.config().set("db.url", url));
        return exit + " " + out;
    }
}
