package velour.http.middleware;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import velour.cache.Cache;
import velour.config.Config;
import velour.config.Setting;
import velour.http.Middleware;
import velour.http.Router;
import velour.http.SameOrigin;
import velour.http.internal.Headers;
import velour.kernel.Application;
import velour.kernel.ServiceProvider;
import velour.kernel.SiteUrl;

/**
 * Installs the global middleware (access log, security headers, CORS) outside any other, and names {@code session},
 * {@code csrf}, {@code same-origin}, {@code throttle} and {@code bearer} for routes.
 */
public final class MiddlewareProvider implements ServiceProvider {
    private static final String OFF = "off";

    @Override
    public void register(Application app) {
        Config config = app.config();
        defineSettings(config);
        app.singleton(RateLimits.class, c -> new RateLimits(app));
        app.singleton(
                Sessions.class,
                c -> new Sessions(
                        () -> c.get(Cache.class).store("sessions"), app.clock(), config, c.get(SiteUrl.class)));

        Router router = app.get(Router.class);
        router.aliasFactory("access-log", none -> config.getBoolean("http.access_log") ? new AccessLog() : null);
        router.aliasFactory("security-headers", none -> securityHeaders(config));
        router.aliasFactory("cors", none -> config.getList("cors.origins").isEmpty() ? null : new Cors(config));
        router.use("access-log", "security-headers", "cors");

        router.alias("session", Sessions.class);
        router.alias("csrf", Csrf.class);
        router.replaceableAlias("same-origin", none -> app.get(SameOrigin.class));
        router.aliasFactory("throttle", name -> app.get(RateLimits.class).middleware(name));
        router.aliasFactory("bearer", key -> Bearer.of(config, key.isEmpty() ? "http.bearer_token" : key));
    }

    private static void defineSettings(Config config) {
        config.define(Setting.of("http.access_log", "Whether each request is logged.")
                        .defaultTo(false))
                .define(Setting.of("http.bearer_token", "The token that the bearer middleware asks for.")
                        .secret())
                .define(Setting.of(
                                "http.frame_options", "The X-Frame-Options header; off lets any site frame this one.")
                        .defaultTo("SAMEORIGIN")
                        .oneOf("SAMEORIGIN", "DENY", OFF))
                .define(Setting.of("http.referrer_policy", "The Referrer-Policy header, or off.")
                        .defaultTo("strict-origin-when-cross-origin"))
                .define(Setting.of("http.content_security_policy", "The Content-Security-Policy header."))
                .define(Setting.of("http.hsts", "The Strict-Transport-Security header, such as max-age=31536000."))
                .define(Setting.of("cors.origins", "The other sites whose scripts may read responses; * for all.")
                        .defaultTo(List.of()))
                .define(Setting.of("cors.credentials", "Whether those sites may send cookies.")
                        .defaultTo(false))
                .define(Setting.of("session.cookie", "The name of the session cookie.")
                        .defaultTo("velour_session")
                        .check("a name of letters, digits, - and _", String.class, Headers::isToken))
                .define(Setting.of("session.lifetime", "How long an unused session lasts.")
                        .defaultTo("2h")
                        .check("a second or longer", Duration.class, time -> time.toSeconds() > 0))
                .define(Setting.of("throttle.limits", "Named rate limits, such as contact: 5/10m.")
                        .defaultTo(Map.of()));
    }

    /** None of the defaults limits what a page may hold: scripts, styles and embeds are the author's business. */
    private static Middleware securityHeaders(Config config) {
        Map<String, String> headers = new LinkedHashMap<>();
        headers.put("X-Content-Type-Options", "nosniff");
        headers.put("X-Frame-Options", config.getString("http.frame_options"));
        headers.put("Referrer-Policy", config.getString("http.referrer_policy"));
        headers.put(
                "Content-Security-Policy",
                config.find("http.content_security_policy").orElse(OFF));
        headers.put("Strict-Transport-Security", config.find("http.hsts").orElse(OFF));
        // A long policy is easiest to write over several lines.
        headers.replaceAll(
                (name, value) -> String.join(" ", value.strip().lines().toList()));
        headers.values().removeIf(value -> value.isEmpty() || value.equals(OFF));
        return Middleware.defaultHeaders(headers);
    }
}
