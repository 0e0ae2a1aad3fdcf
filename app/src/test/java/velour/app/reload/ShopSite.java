package velour.app.reload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import velour.app.Cli;
import velour.app.Jar;

/** A site whose module uses the database, jobs, JSON, validation, a template, a session, a thread-local and a stream, under serve --dev. */
final class ShopSite {
    static final String SOURCE = "modules/shop/src/shop/Shop.java";
    static final String MANIFEST = """
            {
              "name": "shop", "version": "1.0.0", "entry": "shop.Shop",
              "config": {"price": 1}
            }
            """;

    private static final String JAVA = """
            package shop;

            import java.nio.file.Files;
            import java.util.Map;
            import velour.app.jobs.Jobs;
            import velour.cache.Cache;
            import velour.db.Database;
            import velour.http.*;
            import velour.kernel.*;

            public class Shop extends velour.module.BaseModule implements AutoCloseable {
                public record Order(@jakarta.validation.constraints.NotBlank String text) {}
                static final ThreadLocal<Order> LAST = new ThreadLocal<>();
                public void boot(Application app) {
                    String word = %s;
                    LAST.set(new Order(word));
                    Database db = app.get(Database.class);
                    db.execute("CREATE TABLE IF NOT EXISTS orders (text VARCHAR(50))");
                    Jobs jobs = app.get(Jobs.class);
                    jobs.handle("shop.order", Order.class, order -> db.execute("INSERT INTO orders VALUES (?)", order.text()));
                    jobs.cron("shop.nightly", "0 3 * * *", () -> {});
                    Router router = app.get(Router.class);
                    router.use((request, next) -> {
                        LAST.set(new Order(word));
                        return next.handle(request);
                    });
                    router.get("/check", Shop.class, "check");
                    router.get("/word", request -> Response.text(word + " " + app.config().getInt("shop.price")));
                    router.get("/page", request -> app.get(Views.class).render("shop", Map.of("order", new Order(word)), request));
                    router.get("/order", request -> Response.text(jobs.enqueue(new Order(word))));
                    router.get("/orders", request -> Response.json(db.query(Order.class, "SELECT text FROM orders")));
                    router.get("/cached", request -> Response.json(
                            app.get(Cache.class).remember("word", Order.class, java.time.Duration.ofHours(1), () -> new Order(word))));
                    router.get("/session", request -> {
                        request.query("put").ifPresent(value -> request.session().put("value", value));
                        return Response.text(request.session().get("value").orElse("none"));
                    }).middleware("session");
                    router.get("/slow", request -> {
                        System.out.println("slow " + word);
                        while (Files.notExists(app.basePath("go"))) {
                            Thread.sleep(20);
                        }
                        return Response.text(word + db.queryOne(Integer.class, "SELECT 1").orElseThrow());
                    });
                    router.get("/events", request -> Response.stream("text/event-stream", out -> {
                        System.out.println("streaming " + word);
                        while (!Thread.currentThread().isInterrupted()) {
                            java.util.concurrent.locks.LockSupport.park();
                        }
                    }));
                    app.events().listen(AppEvents.SERVING, serving -> System.out.println("life: serving " + word));
                    app.events().listen(AppEvents.STOPPING, stopping -> System.out.println("life: stopping " + word));
                }

                public static Response check(Order order) {
                    return Response.json(order);
                }

                public void close() {
                    System.out.println("life: closed");
                }
            }
            """;

    final Cli files;
    private final Path folder;

    ShopSite(Path folder) throws IOException {
        this.folder = folder;
        this.files = Cli.in(folder)
                .file("content/index.md", "# Tea")
                .file("storage/modules.json", "{\"enabled\": [\"shop\"]}")
                .file("modules/shop/module.json", MANIFEST)
                .file("modules/shop/templates/shop.peb", "<h1>{{ order.text }}</h1>");
        say("green");
    }

    /** Rewrites line 15 of the module. */
    void expression(String java) throws IOException {
        files.file(SOURCE, JAVA.formatted(java));
    }

    void say(String word) throws IOException {
        expression('"' + word + '"');
    }

    Jar program() {
        return Jar.in(folder).main(ProbedCms.class);
    }

    static void expect(Jar.Running server, String path, String text) {
        await().alias(path + " has " + text)
                .pollInterval(Duration.ofMillis(50))
                .untilAsserted(() -> assertThat(server.get(path).body()).contains(text));
    }
}
