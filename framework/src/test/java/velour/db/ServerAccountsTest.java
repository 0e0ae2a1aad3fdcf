package velour.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.util.Throwables.getStackTrace;

import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import velour.Velour;
import velour.kernel.Application;

/** An account as a host hands it out: with an odd password, and five connections at most. */
@ParameterizedClass
@EnumSource(names = {"POSTGRESQL", "MARIADB"})
class ServerAccountsTest {
    private static final String PASSWORD = "p@ss/w:rd+é%?&";
    private static final String ENCODED = "p%40ss%2Fw%3Ard+%C3%A9%25%3F%26";

    @Parameter
    TestDatabase kind;

    @TempDir
    Path site;

    private final String user = "u" + UUID.randomUUID().toString().substring(0, 8);
    private boolean postgres;
    private Application admin;
    private String place;

    @BeforeEach
    void makeAccount() {
        postgres = kind == TestDatabase.POSTGRESQL;
        String url = kind.create(site);
        URI parts = URI.create(url.substring("jdbc:".length()));
        place = parts.getAuthority() + parts.getPath();
        admin = Velour.bootstrap(site, Map.of("DB_URL", url)).boot();
        Database db = admin.get(Database.class);
        if (postgres) {
            db.execute("CREATE ROLE " + user + " LOGIN PASSWORD '" + PASSWORD + "' CONNECTION LIMIT 5");
        } else {
            db.execute("CREATE USER " + user + " IDENTIFIED BY '" + PASSWORD + "' WITH MAX_USER_CONNECTIONS 5");
            place = parts.getAuthority() + "/information_schema";
        }
    }

    @AfterEach
    void dropAccount() {
        if (admin != null) {
            admin.get(Database.class).execute("DROP USER " + user);
            admin.close();
        }
    }

    @Test
    void eightSlowQueriesTakeTurnsAndLaterOnesRun() {
        String url = (postgres ? "jdbc:postgresql://" : "jdbc:mariadb://") + place;
        try (Application app = boot(Map.of("DB_URL", url, "DB_USER", user, "DB_PASSWORD", PASSWORD))) {
            Database db = app.get(Database.class);
            String slow = postgres ? "SELECT 0 FROM pg_sleep(1)" : "SELECT SLEEP(1)";
            List<CompletableFuture<List<Integer>>> queries = Stream.generate(() -> CompletableFuture.supplyAsync(
                            () -> db.query(Integer.class, slow), task -> new Thread(task).start()))
                    .limit(8)
                    .toList();

            assertThat(queries).map(CompletableFuture::join).containsOnly(List.of(0));
            assertThat(db.queryOne(Integer.class, "SELECT 1")).contains(1);
        }
    }

    @Test
    void atTheLimitAQueryWaitsForOneOfThePoolsOwnConnections() {
        String url = (postgres ? "jdbc:postgresql://" : "jdbc:mariadb://") + place;
        try (Application app = boot(Map.of("DB_URL", url, "DB_USER", user, "DB_PASSWORD", PASSWORD))) {
            Database db = app.get(Database.class);
            List<Handle> all = Stream.generate(db.jdbi()::open).limit(5).toList();
            CompletableFuture<List<Integer>> sixth = CompletableFuture.supplyAsync(
                    () -> db.query(Integer.class, "SELECT 6"), task -> new Thread(task).start());

            assertThatThrownBy(() -> sixth.get(2, TimeUnit.SECONDS)).isInstanceOf(TimeoutException.class);
            all.forEach(Handle::close);

            assertThat(sixth.join()).containsExactly(6);
            assertThat(db.query(Integer.class, "SELECT 7")).containsExactly(7);
        }
    }

    @Test
    void theAccountMayBeInTheAddress() {
        for (String scheme : postgres ? List.of("postgres", "postgresql") : List.of("mysql", "mariadb")) {
            String url = scheme + "://" + user + ":" + ENCODED + "@" + place;
            assertThat(ask(Map.of("DB_URL", url, "DB_USER", "other"), "SELECT CURRENT_USER"))
                    .startsWith(user);
            assertThat(ask(
                            Map.of("DB_URL", url.replace(":" + ENCODED, ""), "DB_PASSWORD", PASSWORD),
                            "SELECT CURRENT_USER"))
                    .startsWith(user);
        }
    }

    @Test
    void optionsAreHonouredUnderOtherClientsNames() {
        String url = (postgres ? "postgres://" : "mysql://") + user + ":" + ENCODED + "@" + place;
        String options = postgres
                ? "?sslmode=disable&application_name=my%20site"
                : "?ssl-mode=DISABLED&initSql=SET%20@name%3D'my%20site'";

        assertThat(ask(Map.of("DB_URL", url + options), postgres ? "SHOW application_name" : "SELECT @name"))
                .isEqualTo("my site");
        // The test servers have no TLS.
        assertThatThrownBy(() ->
                        ask(Map.of("DB_URL", url + (postgres ? "?sslmode=require" : "?ssl-mode=REQUIRED")), "SELECT 1"))
                .hasMessageContaining(postgres ? "does not support SSL" : "ssl not enabled in the server");
    }

    @Test
    void aWrongPasswordInTheAddressIsNotShown() {
        String url = (postgres ? "postgres://" : "mysql://") + user + ":hunter2@" + place;

        assertThatThrownBy(() -> ask(Map.of("DB_URL", url), "SELECT 1"))
                .hasMessageContainingAll("Cannot open the database", place)
                .satisfies(e -> assertThat(getStackTrace(e)).doesNotContain("hunter2"));
    }

    private String ask(Map<String, String> settings, String sql) {
        try (Application app = boot(settings)) {
            return app.get(Database.class).queryOne(String.class, sql).orElseThrow();
        }
    }

    private Application boot(Map<String, String> settings) {
        return Velour.bootstrap(site, settings).boot();
    }
}
