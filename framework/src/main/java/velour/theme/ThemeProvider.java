package velour.theme;

import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import velour.config.Config;
import velour.config.Setting;
import velour.http.Router;
import velour.kernel.Application;
import velour.kernel.ServiceProvider;
import velour.kernel.SiteUrl;
import velour.theme.internal.DateReader;
import velour.theme.internal.OriginalFunctions;

/** Registers {@link Theme}, with the template functions {@code url}, {@code route} and {@code asset}. */
public final class ThemeProvider implements ServiceProvider {
    private static final Pattern SAFE_SCHEME = Pattern.compile("(?i)(https?|mailto|tel):");

    @Override
    public void register(Application app) {
        Config config = app.config()
                .define(Setting.of("theme.name", "The theme's folder under themes/.")
                        .defaultTo("default"))
                .define(Setting.of("app.language", "The site's language, for its markup and its dates.")
                        .defaultTo("en")
                        .check(
                                "a language tag such as en or pt-BR",
                                String.class,
                                tag -> tag.matches("[a-zA-Z]{2,3}(-\\w{2,8})*")));
        app.singleton(Theme.class, c -> {
            Locale locale = Locale.forLanguageTag(config.getString("app.language"));
            Supplier<TemplateFilters> filters = () -> new TemplateFilters(
                    (text, zone) -> c.get(DateReader.class).read(text, zone), config.get("app.timezone", ZoneId.class));
            Theme theme = new Theme(
                    app.basePath("themes"),
                    config.getString("theme.name"),
                    locale,
                    config.getBoolean("content.poll"),
                    config.has("app.reload") && config.getBoolean("app.reload"),
                    filters,
                    app.events());
            SiteUrl site = c.get(SiteUrl.class);
            Map<String, TemplateFunction> functions = Map.of(
                    "url", arguments -> link(site, arguments.get(0).toString()),
                    "asset", arguments -> site.to(theme.asset(arguments.get(0).toString())),
                    "route",
                            arguments ->
                                    c.get(Router.class).url(arguments.get(0).toString(), parameters(arguments)));
            functions.forEach((name, function) -> theme.function(name, TemplateFunction.tracked(function)));
            return theme;
        });
        app.instance(
                OriginalFunctions.class,
                (name, arguments) -> app.get(Theme.class).callOriginal(name, arguments));
        app.alias("theme", Theme.class);
    }

    @Override
    public void boot(Application app) {
        app.get(Router.class).get(Theme.ASSETS + "{path*}", new AssetHandler(app.get(Theme.class)));
    }

    // Escaping does not stop a javascript: URL, and front matter can hold anything.
    private static String link(SiteUrl site, String target) {
        if (target.startsWith("/")) {
            return target.startsWith("//") ? target : site.to(target);
        }
        if (target.startsWith("#") || SAFE_SCHEME.matcher(target).lookingAt()) {
            return target;
        }
        return target.split("[/?#]", 2)[0].contains(":") ? "#" : site.to("/" + target);
    }

    private static Map<String, Object> parameters(List<Object> arguments) {
        Map<String, Object> parameters = new HashMap<>();
        if (arguments.size() > 1 && arguments.get(1) instanceof Map<?, ?> given) {
            given.forEach((name, value) -> parameters.put(String.valueOf(name), String.valueOf(value)));
        }
        return parameters;
    }
}
