package docs;

import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.NullMarked;
import org.slf4j.Logger;
import velour.config.Setting;
import velour.content.PageService;
import velour.kernel.Application;
import velour.module.BaseModule;
import velour.site.Site;
import velour.theme.Theme;

/** Serves a second folder of Markdown beside the site's own pages, with the same cache and live edits. */
@NullMarked
public final class DocsModule extends BaseModule {
    @Override
    public void register(Application app) {
        // A setting that needs no check can go under "config" in module.json instead.
        app.config()
                .define(Setting.of("docs.path", "The manual's folder of Markdown.")
                        .defaultTo("docs"))
                .define(Setting.of("docs.base_path", "The path at which the manual is served.")
                        .defaultTo("/docs")
                        .check("a path such as /docs or /help/manual", String.class, DocsModule::isBasePath))
                .define(Setting.of("docs.search", "Whether the site's search finds the manual's pages.")
                        .defaultTo(true));
    }

    @Override
    public void boot(Application app) {
        Path folder = app.basePath(app.config().getString("docs.path"));
        String basePath = "/" + app.config().getString("docs.base_path").replaceAll("^/|/$", "");
        if (!Files.isDirectory(folder)) {
            app.get(Logger.class)
                    .warn("The manual is empty: there is no folder {}. Make it, or set docs.path.", folder);
        }
        // A folder named templates/ is added without asking. Any other is added like this.
        app.get(Theme.class).addPath(path("views"));
        PageService manual = app.get(PageService.class).open(folder, basePath);
        Site site = app.get(Site.class);
        site.mount(basePath, manual, "docs/page");
        if (app.config().getBoolean("docs.search")) {
            site.addToSearch(manual);
        }
    }

    private static boolean isBasePath(String path) {
        return path.matches("/?[\\p{L}\\d_-][\\p{L}\\d._-]*(/[\\p{L}\\d_-][\\p{L}\\d._-]*)*/?");
    }
}
