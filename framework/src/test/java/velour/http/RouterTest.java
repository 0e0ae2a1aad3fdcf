package velour.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import velour.support.VelourException;
import velour.testing.TestApp;

class RouterTest {
    @TempDir
    Path site;

    private TestApp boot(Consumer<Router> routes) {
        return TestApp.in(site).routes(routes).boot();
    }

    private static Handler says(String text) {
        return request -> Response.text(text + request.params());
    }

    @Test
    void theMostSpecificRouteWinsWhateverTheOrder() {
        List<String> patterns = new ArrayList<>(List.of(
                "/p/new", "/p/{id:[0-9]{1,3}}", "/p/{name}.json", "/p/{slug}", "/p/{rest*}", "/{a}/new/x", "/p"));
        for (int seed = 0; seed < 6; seed++) {
            Collections.shuffle(patterns, new Random(seed));
            try (TestApp app = boot(router -> patterns.forEach(pattern -> router.get(pattern, says(""))))) {
                assertThat(app.get("/p/new").text()).isEqualTo("{}");
                assertThat(app.get("/p/12").text()).isEqualTo("{id=12}");
                assertThat(app.get("/p/1234").text()).isEqualTo("{slug=1234}");
                assertThat(app.get("/p/a.b.json").text()).isEqualTo("{name=a.b}");
                assertThat(app.get("/p/new/x").text()).isEqualTo("{rest=new/x}");
                assertThat(app.get("/q/new/x").text()).isEqualTo("{a=q}");
                assertThat(app.get("/p/a/b/").text()).isEqualTo("{rest=a/b/}");
                assertThat(app.get("/p").text()).isEqualTo("{}");
            }
        }
    }

    @Test
    void eachFallbackForPostsIsAskedInTurn() {
        try (TestApp app = boot(router -> {
            router.postFallback(request ->
                    Optional.of(says("first")).filter(any -> request.path().equals("/a")));
            router.postFallback(request -> Optional.of(says("second")));
        })) {
            assertThat(app.send(Request.builder("POST", "/a")).text()).isEqualTo("first{}");
            assertThat(app.send(Request.builder("POST", "/b")).text()).isEqualTo("second{}");
        }
    }

    @Test
    void optionalParametersMayBeLeftOut() {
        try (TestApp app = boot(router -> {
            router.get("/archive/{year?:[0-9]+}/{month?}", says(""));
            router.get("/files/{path*}", says(""));
            router.post("/{lang?}", says(""));
        })) {
            assertThat(app.get("/archive").text()).isEqualTo("{year=, month=}");
            assertThat(app.get("/archive/2020/5").text()).isEqualTo("{year=2020, month=5}");
            assertThat(app.get("/archive/x").status()).isEqualTo(404);
            assertThat(app.get("/files").text()).isEqualTo("{path=}");
            assertThat(app.post("/", Map.of()).text()).isEqualTo("{lang=}");
        }
    }

    @Test
    void headOptionsAndWrongMethodsAreAnswered() {
        try (TestApp app = boot(router -> {
            router.get("/n/{id}", request -> Response.text("hello"));
            router.delete("/n/1", says(""));
            router.put("/only", says(""));
        })) {
            Response head = app.send(Request.builder("HEAD", "/n/1"));
            assertThat(head.text()).isEmpty();
            assertThat(head.header("Content-Length")).contains("5");
            Response options = app.send(Request.builder("OPTIONS", "/n/1"));
            assertThat(options.status()).isEqualTo(204);
            assertThat(options.header("Allow")).contains("DELETE, GET, HEAD, OPTIONS");
            assertThat(app.post("/n/2", Map.of()).header("Allow")).contains("GET, HEAD, OPTIONS");
            assertThat(app.get("/only").status()).isEqualTo(405);
        }
    }

    @Test
    void theFallbackTakesOnlyReadsAndDecidesBetween404And405() {
        try (TestApp app = boot(router -> router.post("/page", says("posted")))) {
            app.app().get(Router.class).fallback(request -> {
                if (!request.path().equals("/page")) {
                    throw new HttpException(404);
                }
                return Response.text("page");
            });
            assertThat(app.get("/page").text()).isEqualTo("page");
            assertThat(app.post("/page", Map.of()).text()).isEqualTo("posted{}");
            assertThat(app.send(Request.builder("PUT", "/page")).header("Allow"))
                    .contains("GET, HEAD, OPTIONS, POST");
            assertThat(app.post("/other", Map.of()).status()).isEqualTo(404);
        }
    }

    @Test
    void aDuplicateFailsTheBootNamingBothPlaces() {
        assertThatThrownBy(() -> boot(router -> {
                    router.get("/u/{id}", says(""));
                    router.get("/u/{name}", says(""));
                }))
                .isInstanceOf(VelourException.class)
                .hasMessageMatching(
                        "RouterTest.java:(\\d+): GET /u/\\{name} is a duplicate of GET /u/\\{id} at RouterTest.java:(?!\\1)\\d+.*");
        assertThatThrownBy(() -> boot(router -> {
                    router.get("/a", says("")).name("same");
                    router.get("/b", says("")).name("same");
                }))
                .hasMessageContaining("Two routes are named \"same\"");
    }

    @Test
    void aReplaceableRouteGivesWay() {
        try (TestApp app = boot(router -> router.get("/health", says("mine")))) {
            assertThat(app.get("/health").text()).isEqualTo("mine{}");
            assertThat(app.app().get(Router.class).routes())
                    .filteredOn(r -> r.pattern().equals("/health"))
                    .hasSize(1);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a",
                "/{a",
                "/a}",
                "/{}",
                "/{a}/{a}",
                "/{a?}/b",
                "/{a*}/b",
                "/x{a?}",
                "/{a:[}",
                "/a//b",
                "/a/../b",
                "/a?b=1"
            })
    void aMalformedPatternIsRefusedWithItsPlace(String pattern) {
        assertThatThrownBy(() -> boot(router -> router.get(pattern, says(""))))
                .isInstanceOf(VelourException.class)
                .hasMessageContaining("RouterTest.java:", pattern);
    }

    @Test
    void urlsAreEncodedMountedAndChecked() {
        try (TestApp app = TestApp.in(site)
                .setting("app.url", "https://example.org/kb")
                .routes(router ->
                        router.get("/u/{name}/{tab?:[a-z]+}", says("")).name("user"))
                .boot()) {
            Router router = app.app().get(Router.class);
            String url = router.url("user", Map.of("name", "Zoë ?", "q", "a&b"));
            assertThat(url).isEqualTo("/kb/u/Zo%C3%AB%20%3F?q=a%26b");
            assertThat(app.get(url).text()).isEqualTo("{name=Zoë ?, tab=}");
            assertThatThrownBy(() -> router.url("usr")).hasMessageContaining("Did you mean user?");
            assertThatThrownBy(() -> router.url("user")).hasMessageContaining("needs a value for {name}");
            assertThatThrownBy(() -> router.url("user", Map.of("name", ".."))).hasMessageContaining("does not fit");
            assertThatThrownBy(() -> router.url("user", Map.of("name", "a", "tab", 1)))
                    .hasMessageContaining("does not fit");
        }
    }

    @Test
    void aMountedSiteAnswersAndRedirectsUnderItsPath() {
        try (TestApp app = TestApp.in(site)
                .setting("app.url", "https://example.org/kb")
                .routes(router -> router.get(
                        "/go", request -> Response.redirect(request.query("to").orElseThrow())))
                .boot()) {
            assertThat(app.get("/kb/go?to=/a").header("Location")).contains("/kb/a");
            assertThat(app.get("/kb/go?to=/kb/a").header("Location")).contains("/kb/a");
            assertThat(app.get("/kb/go?to=/kbx").header("Location")).contains("/kb/kbx");
            assertThat(app.get("/kb/go/?to=/a").header("Location")).contains("/kb/go?to=/a");
            assertThat(app.get("/kb").header("Location")).contains("/kb/");
            assertThat(app.get("/go?to=/a").status()).isEqualTo(404);
            assertThat(app.get("/kb/../go?to=/a").status()).isEqualTo(404);
        }
    }

    record Tag(String letter) implements Middleware {
        @Override
        public Response handle(Request request, Handler next) throws Exception {
            return next.handle(request.withAttribute(
                    String.class, request.attribute(String.class).orElse("") + letter));
        }
    }

    static final class Made implements Middleware {
        Made(AtomicInteger count) {
            count.incrementAndGet();
        }

        @Override
        public Response handle(Request request, Handler next) throws Exception {
            return new Tag("c").handle(request, next);
        }
    }

    @Test
    void middlewareRunsFromGlobalToRouteWhereverItIsDeclaredAndIsMadeOnce() {
        AtomicInteger made = new AtomicInteger();
        Handler trail = request -> Response.text(request.attribute(String.class).orElseThrow());
        try (TestApp app = TestApp.in(site)
                .instance(AtomicInteger.class, made)
                .routes(router -> {
                    router.group(
                                    "/a",
                                    outer -> outer.group("/{b}", inner -> {
                                                inner.get("/", trail).middleware("tag:d", "e");
                                                inner.get("/x", trail);
                                            })
                                            .use(Made.class))
                            .use(new Tag("b"));
                    router.get("/plain", trail);
                    router.use(new Tag("a"));
                    router.aliasFactory("tag", Tag::new);
                    router.alias("e", new Tag("e"));
                })
                .boot()) {
            assertThat(app.get("/a/1").text()).isEqualTo("abcde");
            assertThat(app.get("/a/1/x").text()).isEqualTo("abc");
            assertThat(app.get("/plain").text()).isEqualTo("a");
            assertThat(made).hasValue(1);
        }
    }

    @Test
    void anUnknownAliasFailsTheBoot() {
        assertThatThrownBy(() -> boot(router -> router.get("/", says("")).middleware("crsf")))
                .hasMessageContainingAll("RouterTest.java:", "Did you mean csrf?");
    }

    @Test
    void globalMiddlewareSeesEveryError() {
        try (TestApp app = boot(router -> {
            router.use((request, next) -> {
                Response response = next.handle(request);
                return response.withHeader("X-Saw", "" + response.status());
            });
            router.get("/fault", says("")).middleware((request, next) -> null);
        })) {
            assertThat(app.get("/missing").header("X-Saw")).contains("404");
            assertThat(app.post("/fault", Map.of()).header("X-Saw")).contains("405");
            assertThat(app.get("/fault").header("X-Saw")).contains("500");
            assertThat(app.get("/%00").header("X-Saw")).contains("400");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/admin",
                "//admin",
                "/x/../admin",
                "/./admin",
                "/%61dmin",
                "/x/%2e%2e/admin",
                "/%2Fadmin",
                "/../admin",
                "/admin/",
                "/admin/.",
                "/admin;x=1",
                "/%2561dmin",
                "/x\\..\\admin",
                "/admin%00",
                "/%c0%afadmin",
                "admin"
            })
    void noSpellingPassesAGuard(String target) {
        try (TestApp app = boot(router -> {
            router.use((request, next) -> request.path().equals("/admin") ? Response.empty(403) : next.handle(request));
            router.get("/admin", says("secret"));
        })) {
            assertThat(app.get(target).status()).isIn(301, 400, 403, 404);
        }
    }

    @Test
    void listenersHearOfAMatch() {
        try (TestApp app = boot(router -> router.get("/n/{id}", says("")))) {
            List<String> heard = new ArrayList<>();
            app.app()
                    .events()
                    .listen(
                            HttpEvents.ROUTE_MATCHED,
                            request -> heard.add(request.route().orElseThrow().pattern()));
            app.app().events().listen(HttpEvents.ROUTE_MATCHING, request -> heard.add(request.path()));
            app.get("/n/1");
            app.get("/missing");
            assertThat(heard).containsExactly("/n/1", "/n/{id}", "/missing");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"/posts/:id", "/posts/<int:id>", "/files/*", "/files/**"})
    void theParametersOfOtherFrameworksAreRefused(String pattern) {
        assertThatThrownBy(() -> TestApp.inTemporarySite()
                        .routes(routes -> routes.get(pattern, request -> Response.text("")))
                        .boot())
                .hasMessageContaining("write a parameter as {name}");
    }
}
