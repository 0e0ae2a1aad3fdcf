package velour.site;

import java.util.Map;
import velour.config.Config;
import velour.kernel.SiteUrl;

/**
 * The settings by which pages are served, read once.
 *
 * @param cacheBytes 0 if the page cache is off
 */
record SiteSettings(
        String name,
        String description,
        String language,
        Map<String, Object> options,
        int pageSize,
        long cacheBytes,
        boolean sanitize,
        SiteUrl url) {
    static SiteSettings of(Config config, SiteUrl url) {
        long cacheBytes = config.has("cache.pages_size")
                ? config.getSize("cache.pages_size")
                : Runtime.getRuntime().maxMemory() / 4;
        return new SiteSettings(
                config.getString("app.name"),
                config.find("app.description").orElse(""),
                config.getString("app.language"),
                config.getMap("theme.options"),
                config.getInt("theme.page_size"),
                config.getBoolean("cache.pages") ? cacheBytes : 0,
                config.getString("content.html").equalsIgnoreCase("sanitize"),
                url);
    }
}
