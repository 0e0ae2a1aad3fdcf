package velour.app.projects.internal.vitepress;

import static velour.app.projects.internal.ProjectPaths.join;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.LinkedFiles;
import velour.app.projects.internal.PageMatter;
import velour.app.projects.internal.ProjectPaths;
import velour.app.projects.internal.Script;
import velour.content.format.Project;
import velour.content.format.SiteFormat;
import velour.content.format.Translation;

/** A project of VitePress: which of its files are served, and where. */
public final class VitePress implements SiteFormat {
    @Override
    public String name() {
        return "VitePress";
    }

    @Override
    public String marks() {
        return ".vitepress/ or docs/.vitepress/";
    }

    @Override
    public Optional<String> recognise(Project project) {
        return Stream.of(".vitepress", "docs/.vitepress")
                .filter(project::isFolder)
                .findFirst()
                .map(mark -> VitePressConfig.script(project, mark + "/config")
                        .or(() -> VitePressConfig.script(project, mark + "/config/index"))
                        .orElse(mark));
    }

    @Override
    public void translate(Project project, Translation site) {
        VitePressConfig config =
                VitePressConfig.read(project, recognise(project).orElseThrow());
        String root = config.root();
        LinkedFiles linked = new LinkedFiles(
                project,
                site,
                Map.of("@/", root, "/", root),
                file -> LinkedFiles.isMedia(file) && (!file.startsWith("../") || file.startsWith(root + "/")));
        linked.addPublic(config.publicFolder(), List.of());
        List<PageRoute> routes = PageRoute.all(project, site, config);
        Set<String> sources = routes.stream().map(PageRoute::source).collect(Collectors.toSet());
        VitePressLocales locales = new VitePressLocales(project, config, sources);
        ThemeMenus menus = new ThemeMenus(site, linked, sources, config.base());
        for (VitePressLocales.Edition edition : locales.all) {
            Map<String, Object> about = describe(edition.config(), linked);
            about.put("links", menus.links(edition.config().get("themeConfig")));
            if (edition.isDefault() && !locales.tags().isEmpty()) {
                about.put("languages", locales.tags());
            }
            String ending = edition.isDefault() ? ".yaml" : "." + edition.folder() + ".yaml";
            site.siteFile("_site" + ending, about);
            menus.menu(
                            edition.config().get("themeConfig"),
                            source -> locales.of(source).equals(edition))
                    .ifPresent(menu -> site.siteFile("_folder" + ending, Map.of("menu", menu)));
        }
        for (PageRoute route : routes) {
            boolean hidden =
                    route.inDoubt() && !menus.named.contains(route.source()) && !locales.isHome(route.source());
            ConfigValue own = locales.of(route.source()).config();
            Optional<String> editUrl = editUrl(own.get("themeConfig", "editLink", "pattern"), route);
            site.page(
                    join(root, route.name()),
                    route.source(),
                    new VitePressPage(config, linked, route, locales.path(route.source()), editUrl, hidden)::adapt);
            if (!hidden && !PageMatter.isDraft(PageMatter.of(project, join(root, route.name())))) {
                linked.addPage(join(root, route.name()), route.source());
            }
        }
        for (ConfigValue tag : config.all().get("head").items()) {
            ConfigValue link = tag.items().stream().skip(1).findFirst().orElse(ConfigValue.NONE);
            String icon = join(config.base().apply(link.get("href").text("")));
            if (link.get("rel").text("").matches("(shortcut )?icon") && linked.serves(icon)) {
                site.publicFile(join(config.publicFolder(), icon), "favicon." + ProjectPaths.type(icon));
            }
        }
        noteWhatIsNotRun(project, site, config);
    }

    private static Optional<String> editUrl(ConfigValue pattern, PageRoute route) {
        return Script.call(pattern, Map.of("filePath", route.name(), "relativePath", route.source()))
                .text()
                .map(url -> url.replace(":path", route.name()))
                .or(() -> Optional.of("").filter(any -> pattern.isPresent()));
    }

    private static Map<String, Object> describe(ConfigValue config, LinkedFiles linked) {
        ConfigValue theme = config.get("themeConfig");
        Map<String, Object> site = new LinkedHashMap<>();
        config.get("title").or(theme.get("siteTitle")).text().ifPresent(name -> site.put("name", name));
        config.get("description").text().ifPresent(text -> site.put("description", text));
        ConfigValue logo = theme.get("logo", "light").or(theme.get("logo"));
        logo.get("src")
                .or(logo)
                .text()
                .filter(src -> ProjectPaths.isExternal(src) || linked.serves(join(src)))
                .ifPresent(src -> site.put("logo", ProjectPaths.isExternal(src) ? src : "/" + join(src)));
        if (theme.has("editLink")) {
            site.put("edit_url", PageMatter.EDITED_BY_PAGE);
        }
        String footer = (theme.get("footer", "message").text("") + "\n\n"
                        + theme.get("footer", "copyright").text(""))
                .strip();
        if (!footer.isEmpty()) {
            site.put("footer", footer);
        }
        return site;
    }

    private static void noteWhatIsNotRun(Project project, Translation site, VitePressConfig config) {
        for (String key : List.of(
                "markdown.config", "markdown.anchor.slugify", "transformPageData", "transformHtml", "buildEnd")) {
            if (config.all().get(key.split("\\.", -1)).isPresent()) {
                site.note(
                        config.file(),
                        ProjectPaths.lineOf(project, config.file(), key.replaceFirst("\\..*", "")),
                        key + " is not run. Write out what it made, or add a module.");
            }
        }
        VitePressConfig.script(project, join(VitePressConfig.home(config.file()), ".vitepress/theme/index"))
                .ifPresent(file ->
                        site.note(file, 1, "the theme is not used. Put what you need of it in a theme of Velour's."));
        for (String key : List.of("title", "locales", "extends")) {
            if (config.all().get(key).raw() instanceof Script.Unread unread) {
                site.note(
                        unread.file(),
                        unread.line(),
                        "only running the script would give " + key + ", so it is left out. Write it as plain data.");
            }
        }
    }
}
