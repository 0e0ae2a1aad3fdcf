package velour.content;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import velour.config.Config;
import velour.config.Setting;
import velour.console.internal.ProjectFlag;
import velour.content.format.SiteFormats;
import velour.content.format.internal.ProjectChoice;
import velour.content.format.internal.ProjectReader;
import velour.content.format.internal.ProjectSources;
import velour.content.internal.read.ContentRules;
import velour.content.internal.read.PageLimits;
import velour.content.internal.render.ModuleOutput;
import velour.content.internal.store.SourceNames;
import velour.kernel.Application;
import velour.kernel.ServiceProvider;
import velour.kernel.SiteUrl;
import velour.support.VelourException;
import velour.support.internal.SafePaths;

/** Binds {@link PageService} ({@code pages}), {@link Markdown} ({@code markdown}) and the {@link ContentDriver}. */
public final class ContentProvider implements ServiceProvider {
    private static final String DEFAULT_FOLDER = "content";
    private static final String DRIVERS = "content.driver.";

    @Override
    public void register(Application app) {
        Config config = app.config();
        config.define(Setting.of("content.path", "The folder of the pages.").defaultTo(DEFAULT_FOLDER))
                .define(Setting.of("content.driver", "Where pages are stored: file or db.")
                        .defaultTo("file"))
                .define(Setting.of("content.html", "Whether raw HTML in pages passes or is cleaned.")
                        .defaultTo("allow")
                        .oneOf("allow", "sanitize"))
                .define(Setting.of("content.include", "Folders to serve although their names start with an underscore.")
                        .defaultTo(List.of()))
                .define(Setting.of("content.drafts", "Whether drafts, scheduled and expired pages show everywhere.")
                        .defaultTo(false))
                .define(Setting.of(
                                "content.poll",
                                "Whether to look for changes each second, where the file system reports none.")
                        .defaultTo(false))
                .define(Setting.of("content.max_size", "The size of the largest page.")
                        .defaultTo("8MB")
                        .size())
                .define(Setting.of("content.max_depth", "How deep front matter may be nested.")
                        .defaultTo(64)
                        .check("between 1 and 500", Integer.class, depth -> depth >= 1 && depth <= 500))
                .define(Setting.of("content.max_nodes", "How many lines, cells and marks a page's Markdown may have.")
                        .defaultTo(500_000)
                        .check("at least 1000", Integer.class, nodes -> nodes >= 1000))
                .define(Setting.of("content.max_time", "How much of the processor's time one page may take to render.")
                        .defaultTo("5s")
                        .check("a time such as 5s", Duration.class, time -> !time.isZero() && !time.isNegative()))
                .define(Setting.of(
                                "content.encoding",
                                "The encoding of pages that are not Unicode. Windows-1252 if not set.")
                        .check(
                                "an encoding such as Shift_JIS, GBK or Windows-1251",
                                String.class,
                                ContentProvider::isEncoding))
                .define(Setting.of("markdown.extensions", "Whether Markdown is more than plain CommonMark.")
                        .defaultTo(true));

        Config features = config.defineReplaceable(
                Setting.of(
                        "content.project", "The folder of another tool's project, to open in place of content.path."),
                Setting.of("content.format", "The tool to read that project as, if it has the marks of several."));
        ProjectChoice projects =
                new ProjectChoice(features, app.basePath(), app.get(ProjectFlag.class), () -> rules(config));
        app.instance(ProjectChoice.class, projects);
        app.instance(SiteFormats.class, projects);
        app.instance(ModuleOutput.class, new ModuleOutput());
        app.singleton(ContentDriver.class, c -> driver(app, projects));
        app.singleton(
                Markdown.class,
                c -> new Markdown(
                        config.getBoolean("markdown.extensions"),
                        config.getString("content.html").equalsIgnoreCase("sanitize"),
                        limits(config),
                        c.get(ModuleOutput.class),
                        app.events()));
        app.singleton(
                PageService.class,
                c -> new PageService(
                        c.get(ContentDriver.class),
                        projects.open().isPresent()
                                ? rules(config)
                                        .in(new ProjectReader(projects.open().get()))
                                : rules(config),
                        c.get(Markdown.class),
                        c.get(SiteUrl.class).mount(),
                        app.clock(),
                        app.events()));
        app.alias("markdown", Markdown.class);
        app.alias("pages", PageService.class);
    }

    private static ContentRules rules(Config config) {
        return new ContentRules(
                new SourceNames(config.getList("content.include")),
                "",
                config.get("app.timezone", ZoneId.class),
                config.getBoolean("content.drafts"),
                config.find("content.encoding").map(Charset::forName).orElse(null),
                limits(config),
                Runtime.getRuntime().maxMemory() / 6,
                config.getBoolean("content.poll"),
                null);
    }

    private static PageLimits limits(Config config) {
        return new PageLimits(
                config.getSize("content.max_size"),
                config.getInt("content.max_depth"),
                config.getInt("content.max_nodes"),
                config.get("content.max_time", Duration.class));
    }

    private static boolean isEncoding(String name) {
        return name.matches("\\w[\\w.:+-]*")
                && Charset.isSupported(name)
                && Charset.forName(name).canEncode();
    }

    private static ContentDriver driver(Application app, ProjectChoice projects) {
        if (projects.open().isPresent()) {
            return new StoreDriver(new ProjectSources(projects.open().get()));
        }
        String name = app.config().getString("content.driver");
        if (name.equals("file")) {
            return files(app);
        }
        if (app.has(DRIVERS + name) && app.get(DRIVERS + name) instanceof ContentDriver driver) {
            return driver;
        }
        throw new VelourException("There is no content driver \"" + name + "\". Set content.driver to file or db.");
    }

    private static ContentDriver files(Application app) {
        Path folder = SafePaths.join(app.basePath(), app.config().getString("content.path"));
        if (!Files.isDirectory(folder) && (Files.exists(folder) || wasNamed(app.config()))) {
            throw new VelourException("The content folder " + SafePaths.name(folder)
                    + (Files.exists(folder) ? " is a file" : " does not exist")
                    + ". Name a folder of Markdown files with --content or content.path.");
        }
        return StoreDriver.ofFolder(folder, app.config().getBoolean("content.poll"));
    }

    private static boolean wasNamed(Config config) {
        return config.entries().stream()
                .anyMatch(entry ->
                        entry.key().equals("content.path") && !entry.origin().equals("default"));
    }
}
