package velour.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import velour.Velour;
import velour.http.Handler;
import velour.http.HttpKernel;
import velour.http.HttpServer;
import velour.http.Middleware;
import velour.http.Request;
import velour.http.RequestBuilder;
import velour.http.Response;
import velour.http.Router;
import velour.kernel.AppEvents;
import velour.kernel.Application;
import velour.kernel.ServiceProvider;
import velour.kernel.SiteUrl;
import velour.module.internal.ModulesUnderTest;
import velour.support.VelourException;
import velour.support.internal.SafePaths;

/**
 * The real application, booted on a site folder, that takes requests in memory and keeps their cookies. It ignores the
 * real environment's variables, and follows no redirects.
 *
 * <pre>{@code
 * try (TestApp app = TestApp.in(site).file("content/about.md", "# About").boot()) {
 *     assertThat(app.get("/about").text()).contains("About");
 * }
 * }</pre>
 */
public final class TestApp implements AutoCloseable {
    private static final Pattern CMS_PATHS =
            Pattern.compile("/(search|feed\\.xml|sitemap\\.xml|robots\\.txt|api/(search|pages|sources)(/.*)?)");

    private final Application app;
    private final AtomicReference<Duration> offset;
    private final boolean temporary;
    private final CookieJar cookies = new CookieJar();
    private @Nullable HttpServer server;

    private TestApp(Application app, AtomicReference<Duration> offset, boolean temporary) {
        this.app = app;
        this.offset = offset;
        this.temporary = temporary;
    }

    /** Starts a test of the site in this folder. */
    public static Builder in(Path site) {
        return new Builder(site, false);
    }

    /** Starts a test in a new folder, which {@link #close} deletes. */
    public static Builder inTemporarySite() {
        try {
            return new Builder(Files.createTempDirectory("velour"), true);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Application app() {
        return app;
    }

    /** The target is as a browser sends it: mount path, encoded path and query. */
    public Response get(String target) {
        return send(Request.builder("GET", target));
    }

    /** Posts a form. */
    public Response post(String target, Map<String, ?> form) {
        return send(Request.builder("POST", target).form(form));
    }

    /** Sends any request. The jar's cookies go with it, unless it has a Cookie header of its own. */
    public Response send(RequestBuilder request) {
        Request given = request.build();
        String cookie = cookies.header(given.path(), app.clock().instant());
        Request sent = cookie.isEmpty() || given.header("Cookie").isPresent()
                ? given
                : request.copy().header("Cookie", cookie).build();
        Response response = app.get(HttpKernel.class).handle(sent);
        cookies.keep(response, app.clock().instant());
        return response.status() == 404 ? withHint(response, given) : response;
    }

    private Response withHint(Response missing, Request request) {
        String mount = app.get(SiteUrl.class).mount();
        String path = request.path().startsWith(mount) ? request.path().substring(mount.length()) : "";
        if (!CMS_PATHS.matcher(path).matches()
                || app.get(Router.class).match("GET", "/search").isPresent()) {
            return missing;
        }
        String hint = "This path belongs to the CMS, and this TestApp has only the framework."
                + " Call cms() or module(folder) before boot().";
        LoggerFactory.getLogger(TestApp.class).warn("404 for {}. {}", path, hint);
        return missing.withHeader("Velour-Hint", hint);
    }

    /** Runs one middleware around {@code next}, with no application. What it throws reaches the test. */
    public static Response run(Middleware middleware, RequestBuilder request, Handler next) throws Exception {
        return middleware.handle(request.build(), next);
    }

    /** Empties the cookie jar, to go on as a new visitor. */
    public void clearCookies() {
        cookies.clear();
    }

    /** Moves the application's clock. */
    public void advance(Duration time) {
        offset.accumulateAndGet(time, Duration::plus);
    }

    /** Starts the real server, on a free port unless one is set, until {@link #close}. Its events fire, so jobs run. */
    public HttpServer serve() {
        if (server == null) {
            server = app.get(HttpServer.class);
            server.start();
            app.events().fire(AppEvents.SERVING, app);
        }
        return server;
    }

    @Override
    public void close() {
        if (server != null) {
            app.events().fire(AppEvents.STOPPING, app);
            server.close();
            server = null;
        }
        app.close();
        if (temporary) {
            try {
                SafePaths.deleteAll(app.basePath());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    /** What a test sets up before boot. */
    public static final class Builder {
        private final Path site;
        private final boolean temporary;
        private final Map<String, Object> settings = new LinkedHashMap<>();
        private final Map<String, String> environment = new LinkedHashMap<>(Map.of("SERVER_PORT", "0"));
        private final List<ServiceProvider> providers = new ArrayList<>();
        private final List<Consumer<Application>> overrides = new ArrayList<>();
        private final List<Path> modules = new ArrayList<>();
        private boolean cms;
        private @Nullable Instant start;

        private Builder(Path site, boolean temporary) {
            this.site = site;
            this.temporary = temporary;
        }

        /** Writes a file in the site now, with the folders that lead to it. */
        public Builder file(String path, String text) {
            return file(path, text.getBytes(UTF_8));
        }

        public Builder file(String path, byte[] bytes) {
            Path file = SafePaths.join(site, path);
            try {
                Files.createDirectories(file.toAbsolutePath().getParent());
                Files.write(file, bytes);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return this;
        }

        /** Overrides a setting, whatever the site's files say. */
        public Builder setting(String key, Object value) {
            settings.put(key, value);
            return this;
        }

        /** Sets an environment variable, for this application alone. */
        public Builder variable(String name, String value) {
            environment.put(name, value);
            return this;
        }

        /** Adds all that velour.jar has beyond the framework: search, feeds, jobs, mail and the rest. */
        public Builder cms() {
            cms = true;
            return this;
        }

        /**
         * Runs the module in this folder or jar inside the whole {@linkplain #cms CMS}, and applies its migrations
         * to the site's database.
         * Its sources are compiled unless its classes are on the test's class path. Give each module that it requires
         * too.
         */
        public Builder module(Path folder) {
            modules.add(folder.toAbsolutePath().normalize());
            return cms();
        }

        public Builder provider(ServiceProvider provider) {
            providers.add(provider);
            return this;
        }

        /** Declares routes or middleware, as a provider would. */
        public Builder routes(Consumer<Router> declarations) {
            return provider(app -> declarations.accept(app.get(Router.class)));
        }

        /** Puts an object in place of whatever providers and modules bind for the type. */
        public <T> Builder instance(Class<T> type, T object) {
            overrides.add(app -> app.instance(type, object));
            return this;
        }

        /** Stops the clock at this time, so that only {@link TestApp#advance} moves it. By default it runs. */
        public Builder clock(Instant now) {
            start = now;
            return this;
        }

        public TestApp boot() {
            Application app = Velour.bootstrap(site, environment);
            AtomicReference<Duration> offset = new AtomicReference<>(Duration.ZERO);
            TestApp test = new TestApp(app, offset, temporary);
            Instant fixed = start;
            try {
                settings.forEach(app.config()::set);
                app.singleton(Clock.class, c -> {
                    ZoneId zone = app.config().get("app.timezone", ZoneId.class);
                    return new TestClock(fixed == null ? Clock.system(zone) : Clock.fixed(fixed, zone), offset);
                });
                Consumer<Application> override = target -> overrides.forEach(each -> each.accept(target));
                // Before, for providers that look a service up as they register; after, for those that bind it.
                override.accept(app);
                if (cms) {
                    features().forEach(app::register);
                }
                providers.forEach(app::register);
                if (!modules.isEmpty()) {
                    app.instance(ModulesUnderTest.class, new ModulesUnderTest(List.copyOf(modules)));
                }
                app.events().listen(AppEvents.BOOTING, override, Integer.MAX_VALUE);
                app.boot();
                return test;
            } catch (RuntimeException e) {
                test.close();
                throw e;
            }
        }

        private static List<ServiceProvider> features() {
            List<ServiceProvider> found = ServiceLoader.load(ServiceProvider.class).stream()
                    .map(ServiceLoader.Provider::get)
                    .toList();
            if (found.isEmpty()) {
                throw new VelourException(
                        "The CMS is not on this test's class path. Add velour.jar, or the artifact velour:velour-app.");
            }
            return found;
        }
    }
}
