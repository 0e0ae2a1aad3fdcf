package velour.app.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import velour.app.Jar;

class SearchIT {
    /** While the file "down" exists, the store lists and indexes pages, but fails when search reads one by its path. */
    private static final String OUTAGE = """
            package outage;

            import java.lang.reflect.Proxy;
            import java.nio.file.Files;
            import velour.content.ContentDriver;
            import velour.kernel.Application;
            import velour.module.BaseModule;
            import velour.support.UnavailableException;

            public class OutageModule extends BaseModule {
                @Override
                public void register(Application app) {
                    app.decorate(ContentDriver.class, files -> (ContentDriver) Proxy.newProxyInstance(
                            getClass().getClassLoader(), new Class<?>[] {ContentDriver.class}, (self, method, args) -> {
                                if (method.getName().equals("read") && args[0] instanceof String && Files.exists(app.basePath("down"))) {
                                    throw new UnavailableException("The store is down.", null);
                                }
                                return method.invoke(files, args);
                            }));
                }
            }
            """;

    @TempDir
    Path site;

    @Test
    void onlyAServerBuildsTheIndexAndItDoesSoUnaskedAndQuietly() throws Exception {
        write("content/tea.md", "Oolong");
        Jar jar = Jar.in(site).jvm("-verbose:class");
        assertThat(jar.run("route:list").out()).contains("/api/search").doesNotContain("org.apache.lucene.index");

        try (Jar.Running server = jar.serve()) {
            await().atMost(Duration.ofMinutes(1)).until(() -> server.out().contains("lucene.index.IndexWriter "));
            assertThat(server.get("/api/search?q=oolong").body()).contains("\"url\":\"/tea\"");
            assertThat(server.err()).isEmpty();
        }
    }

    @Test
    void outlastsAnOutageOfTheStore() throws Exception {
        // More than a small heap keeps in memory, so that search has to go to the store.
        String padding = "---\n" + ("# " + "x".repeat(1000) + "\n").repeat(400) + "layout: page\n---\n";
        for (int n = 0; n < 50; n++) {
            write("content/" + n + ".md", padding + "Oolong");
        }
        Jar jar = Jar.in(site).jvm("-Xmx96m");
        assertThat(jar.run("make:module", "outage").exit()).isZero();
        write("modules/outage/src/outage/OutageModule.java", OUTAGE);
        assertThat(jar.run("module:enable", "outage").exit()).isZero();
        write("down", "");

        try (Jar.Running server = jar.serve()) {
            assertThat(server.get("/api/search?q=oolong").statusCode()).isEqualTo(503);
            Files.delete(site.resolve("down"));
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> server.get("/api/search?q=oolong").body().contains("\"total\":50"));

            write("down", "");
            write("new.md", padding + "Oolong");
            Files.move(site.resolve("new.md"), site.resolve("content/new.md"));
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> server.get("/sitemap.xml").body().contains("/new<"));
            assertThat(server.get("/api/search?q=oolong").body()).contains("\"total\":50", "<mark>Oolong</mark>");
            Files.delete(site.resolve("down"));
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> server.get("/api/search?q=oolong").body().contains("\"total\":51"));
        }
    }

    private void write(String name, String text) throws IOException {
        Files.createDirectories(site.resolve(name).getParent());
        Files.writeString(site.resolve(name), text);
    }
}
