package velour.site;

import java.time.ZoneId;
import java.util.Map;
import java.util.function.BooleanSupplier;
import velour.config.Config;
import velour.content.SiteIndex;
import velour.kernel.SiteUrl;
import velour.support.internal.Lazy;

/**
 * The settings by which pages are served, read once.
 *
 * @param named whether {@code app.name} is set, and so wins over what the content says
 * @param cacheBytes 0 if the page cache is off
 */
record SiteSettings(
        String name,
        BooleanSupplier named,
        String description,
        String language,
        ZoneId zone,
        Map<String, Object> options,
        int pageSize,
        long cacheBytes,
        boolean sanitize,
        SiteUrl url) {
    static SiteSettings of(Config config, SiteUrl url) {
        long cacheBytes = config.has("cache.pages_size")
                ? config.getSize("cache.pages_size")
                : Runtime.getRuntime().maxMemory() / 4;
        Lazy<Boolean> named = new Lazy<>(() -> config.entries().stream()
                .anyMatch(entry ->
                        entry.key().equals("app.name") && !entry.origin().equals("default")));
        return new SiteSettings(
                config.getString("app.name"),
                named::get,
                config.find("app.description").orElse(""),
                config.getString("app.language"),
                config.get("app.timezone", ZoneId.class),
                config.getMap("theme.options"),
                config.getInt("theme.page_size"),
                config.getBoolean("cache.pages") ? cacheBytes : 0,
                config.getString("content.html").equalsIgnoreCase("sanitize"),
                url);
    }

    String nameOf(SiteIndex index) {
        return index.info().name().filter(own -> !named.getAsBoolean()).orElse(name);
    }

    String descriptionOf(SiteIndex index) {
        return description.isEmpty() ? index.info().description().orElse("") : description;
    }
}
