package velour.app;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import velour.content.ContentDriver;
import velour.content.Markdown;
import velour.content.PageService;
import velour.content.SiteIndex;
import velour.content.access.Reader;
import velour.http.Request;
import velour.http.RequestBuilder;
import velour.http.Response;
import velour.http.Router;
import velour.kernel.Application;
import velour.kernel.ServiceProvider;
import velour.site.Site;
import velour.testing.TestApp;
import velour.theme.TemplateFunction;
import velour.theme.Theme;

/** After any series of changes, a running site answers every URL with the bytes that a freshly started one does. */
class NeverStaleTest {
    private static final int STEPS = Integer.getInteger("velour.steps", 40);
    private static final List<String> ALSO =
            List.of("/missing", "/d/b", "/D/A/", "/d/c.md", "/api/pages", "/api/pages/b");

    @TempDir
    Path site;

    private Consumer<Set<String>> watcher;

    @ParameterizedTest
    @CsvSource({"1,false", "2,false", "3,true", "4,false"})
    void everyUrlIsAsOnAFreshSite(long seed, boolean withModule) throws IOException {
        RandomEdits edits = new RandomEdits(site.resolve("content"), seed);
        edits.fill();
        if (withModule) {
            TestApp.in(site)
                    .file(
                            "themes/default/partials/head.peb",
                            "{{ site.data.team.lead }}{{ title == 'One' ? kept() : words('/a') }}");
        }
        if (seed % 2 == 0) {
            TestApp.in(site)
                    .file(
                            "config/theme.yaml",
                            "options: {backlinks: true, related: true, kind: " + (seed == 4 ? "blog}" : "manual}"));
        }
        Set<String> urls = new TreeSet<>(ALSO);
        Set<Integer> statuses = new HashSet<>();
        try (TestApp running = site(RandomEdits.START)
                .setting("content.driver", "told")
                .provider(this::toldDriver)
                .boot()) {
            running.get("/");
            for (int step = 0; step < STEPS; step++) {
                watcher.accept(edits.next());
                running.advance(edits.clockMove());
                try (TestApp fresh = site(running.app().clock().instant()).boot();
                        TestApp lister = site(running.app().clock().instant()).boot()) {
                    // Those of earlier steps stay, as they must now be gone from both.
                    urls.addAll(lister.app().get(Site.class).prepareExport());
                    fresh.app().get(PageService.class).all().forEach(page -> urls.add(page.url()));
                    urls.removeIf(url -> url.startsWith("/_theme/"));
                    for (String url : urls) {
                        Response answer = running.get(url);
                        statuses.add(answer.status());
                        assertThat(whole(answer))
                                .as("%s after step %d", url, step)
                                .isEqualTo(whole(fresh.get(url)));
                        RequestBuilder member = Request.builder("GET", url).header("X-Role", "staff");
                        assertThat(whole(running.send(member)))
                                .as("%s for staff after step %d", url, step)
                                .isEqualTo(whole(fresh.send(member)));
                    }
                }
            }
        }
        assertThat(statuses).containsExactlyInAnyOrder(200, 301, 404);
    }

    private TestApp.Builder site(Instant now) {
        return TestApp.in(site)
                .clock(now)
                .setting("app.url", "https://tea.test")
                .provider(new Cms())
                .provider(new Module());
    }

    /** The folder, but with changes reported by the test, so that each step is known to have arrived. */
    @SuppressWarnings("unchecked")
    private void toldDriver(Application app) {
        ContentDriver files = ContentDriver.files(site.resolve("content"));
        app.instance(
                "content.driver.told",
                Proxy.newProxyInstance(
                        getClass().getClassLoader(),
                        new Class<?>[] {ContentDriver.class},
                        (proxy, method, arguments) -> {
                            if (!method.getName().equals("watch")) {
                                return method.invoke(files, arguments);
                            }
                            watcher = (Consumer<Set<String>>) arguments[0];
                            return (AutoCloseable) () -> {};
                        }));
    }

    private static String whole(Response response) {
        return response.status() + " " + response.header("Location").orElse("") + "\n"
                + new String(response.bytes(), ISO_8859_1);
    }

    /** Reads other pages' bodies in each way that a module can: tracked, and from a memory of its own. */
    private static final class Module implements ServiceProvider {
        private SiteIndex seen;
        private String kept;

        @Override
        public void register(Application app) {}

        @Override
        public void boot(Application app) {
            app.get(Router.class)
                    .use((request, next) -> next.handle(request.header("X-Role")
                            .map(role -> request.withAttribute(Reader.class, new Reader("kim", Set.of(role))))
                            .orElse(request)));
            Function<String, String> words = path -> {
                PageService pages = app.get(PageService.class);
                return pages.index().page(path).map(pages::text).orElse("none");
            };
            app.get(Theme.class)
                    .function(
                            "words",
                            TemplateFunction.tracked(
                                    path -> words.apply(path.get(0).toString())));
            app.get(Theme.class).function("kept", none -> {
                SiteIndex now = app.get(PageService.class).index();
                kept = now == seen ? kept : words.apply("/b");
                seen = now;
                return kept;
            });
            app.get(Markdown.class)
                    .shortcode(
                            "quote",
                            call -> CompletableFuture.supplyAsync(
                                            () -> words.apply(call.positional().get(0)))
                                    .join());
        }
    }
}
