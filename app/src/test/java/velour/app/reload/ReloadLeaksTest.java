package velour.app.reload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static velour.app.reload.ShopSite.expect;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import velour.app.EmptyDatabase;
import velour.app.Jar;

@Tag("slow")
class ReloadLeaksTest {
    private static final int RELOADS = 50;

    /** For pools that grow on demand. One leak for each compile would be past it. */
    private static final int SLACK = 8;

    /** It also runs on a server, with -Dvelour.database=POSTGRESQL or MARIADB. */
    @Test
    void fiftyReloadsLeaveNoThreadConnectionOrClassLoaderBehind(@TempDir Path folder) throws Exception {
        ShopSite site = new ShopSite(folder);
        String database = EmptyDatabase.valueOf(System.getProperty("velour.database", "SQLITE"))
                .create(folder);
        try (Jar.Running server = site.program().env("DB_URL", database).serve("--dev", "--admin")) {
            use(server, 0);
            int threads = threads(server).size();
            int files = Integer.parseInt(server.get("/probe/files").body());

            for (int round = 1; round <= RELOADS; round++) {
                // Every reload makes a class loader, and only some need pay for the compiler.
                if (round % 5 == 0) {
                    site.expression("broken");
                    expect(server, "/word", "does not compile");
                    site.say("word" + round);
                    expect(server, "/word", "word" + round);
                    use(server, round / 5);
                } else {
                    site.files.file("config/shop.yaml", "price: " + (100 + round));
                    expect(server, "/word", " " + (100 + round));
                    visit(server);
                }
            }

            await().pollInterval(Duration.ofSeconds(1)).untilAsserted(() -> {
                String objects = server.get("/probe/objects").body();
                // A driver makes the JDK start a thread during the first boot, which keeps that loader for a minute.
                assertThat(count(objects, "velour.module.ModuleClassLoader")).isBetween(1, 2);
                assertThat(count(objects, "velour.db.Database")).isOne();
                assertThat(count(objects, "com.zaxxer.hikari.pool.HikariPool")).isOne();
                assertThat(threads(server)).hasSizeLessThanOrEqualTo(threads + SLACK);
                assertThat(Integer.parseInt(server.get("/probe/files").body())).isLessThanOrEqualTo(files + SLACK);
            });
            assertThat(server.err().lines().filter(line -> line.matches(".* (WARN|ERROR) .*")))
                    .allMatch(line -> line.contains("The site is down"));
        }
    }

    /** Has a job write to the database too. Each order is run once. */
    private static void use(Jar.Running server, int earlierOrders) throws Exception {
        visit(server);
        assertThat(server.get("/check?text=").statusCode()).isEqualTo(422);
        server.get("/order");
        await().untilAsserted(() ->
                assertThat(server.get("/orders").body().split("text", -1)).hasSize(earlierOrders + 2));
    }

    private static void visit(Jar.Running server) throws Exception {
        for (String path : List.of("/page", "/orders", "/cached", "/session?put=x", "/api/search?q=tea")) {
            assertThat(server.get(path).statusCode()).as(path).isEqualTo(200);
        }
    }

    // The server's workers come and go with the load, and belong to no application.
    private static List<String> threads(Jar.Running server) throws Exception {
        return server.get("/probe/threads")
                .body()
                .lines()
                .filter(name -> !name.equals("velour worker"))
                .toList();
    }

    private static int count(String histogram, String type) {
        return Pattern.compile("(?m)^ *\\d+: +(\\d+) +\\d+ +" + Pattern.quote(type) + "$")
                .matcher(histogram)
                .results()
                .mapToInt(row -> Integer.parseInt(row.group(1)))
                .sum();
    }
}
