package velour.app.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import velour.app.Jar;

@Tag("slow")
class SearchIT {
    private static final String UNAVAILABLE = "new UnavailableException(\"The store is down.\", null)";
    private static final String PADDING =
            "---\n" + ("# " + "x".repeat(1000) + "\n").repeat(400) + "layout: page\n---\n";

    /** A store that lists and indexes pages, but fails on a condition, such as when search reads one by its path. */
    private static final String OUTAGE = """
            package outage;

            import java.lang.reflect.Proxy;
            import java.nio.file.Files;
            import velour.content.ContentDriver;
            import velour.kernel.Application;
            import velour.module.BaseModule;
            import velour.support.UnavailableException;

            public class OutageModule extends BaseModule {
                private final java.util.concurrent.atomic.AtomicReference<Object> first = new java.util.concurrent.atomic.AtomicReference<>();

                @Override
                public void register(Application app) {
                    app.decorate(ContentDriver.class, files -> (ContentDriver) Proxy.newProxyInstance(
                            getClass().getClassLoader(), new Class<?>[] {ContentDriver.class}, (self, method, args) -> {
                                boolean reads = method.getName().equals("read") && args[0] instanceof String;
                                if (%s) {
                                    throw %s;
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

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void outlastsAnOutageOfTheStore(boolean whole) throws Exception {
        String calls = whole ? "(reads || method.getName().equals(\"find\"))" : "reads";
        Jar jar = siteInAStore(calls + " && Files.exists(app.basePath(\"down\"))", UNAVAILABLE);
        write("down", "");

        try (Jar.Running server = jar.serve()) {
            assertThat(server.get("/api/search?q=oolong").body()).contains("\"incomplete\":true");
            assertThat(server.get("/search?q=oolong").body()).contains("still being indexed");
            assertThat(server.get("/api/search?q=leaf").body()).contains("\"total\":50");
            Files.delete(site.resolve("down"));
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> server.get("/api/search?q=oolong").body().contains("\"total\":50"));

            write("down", "");
            write("new.md", PADDING + "Oolong");
            Files.move(site.resolve("new.md"), site.resolve("content/new.md"));
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> server.get("/sitemap.xml").body().contains("/new<"));
            assertThat(server.get("/api/search?q=oolong").body()).contains("\"total\":50", "<mark>Oolong</mark>");
            // However often the page is tried, an outage of the whole store does not count against it.
            for (int n = 0; whole && n < 20; n++) {
                assertThat(server.get("/api/search?q=oolong").body()).contains("incomplete");
            }
            Files.delete(site.resolve("down"));
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> server.get("/api/search?q=oolong").body().contains("\"total\":51"));
            assertThat(server.get("/api/search?q=oolong").body()).doesNotContain("incomplete");
            assertThat(server.get("/search?q=oolong").body()).doesNotContain("still being indexed");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {UNAVAILABLE, "new OutOfMemoryError()"})
    void onePageThatAlwaysFailsIsGivenUpAndKeepsItsTitle(String failure) throws Exception {
        Jar jar = siteInAStore("reads && (first.compareAndSet(null, args[0]) || args[0].equals(first.get()))", failure);

        try (Jar.Running server = jar.serve()) {
            await().atMost(Duration.ofSeconds(40))
                    .untilAsserted(
                            () -> assertThat(server.get("/api/search?q=oolong").body())
                                    .contains("\"total\":49")
                                    .doesNotContain("incomplete"));
            assertThat(server.get("/api/search?q=leaf").body()).contains("\"total\":50");
            assertThat(server.err() + server.out()).containsOnlyOnce("Search is without the text of leaf-");
        }
    }

    /** More than a small heap keeps in memory, so that search has to go to the store. */
    private Jar siteInAStore(String condition, String failure) throws Exception {
        for (int n = 0; n < 50; n++) {
            write("content/leaf-" + n + ".md", PADDING + "Oolong");
        }
        Jar jar = Jar.in(site).jvm("-Xmx96m");
        assertThat(jar.run("make:module", "outage").exit()).isZero();
        write("modules/outage/src/outage/OutageModule.java", OUTAGE.formatted(condition, failure));
        assertThat(jar.run("module:enable", "outage").exit()).isZero();
        return jar;
    }

    private void write(String name, String text) throws IOException {
        Files.createDirectories(site.resolve(name).getParent());
        Files.writeString(site.resolve(name), text);
    }
}
