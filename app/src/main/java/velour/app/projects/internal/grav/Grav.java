package velour.app.projects.internal.grav;

import static velour.app.projects.internal.ProjectPaths.escaped;
import static velour.app.projects.internal.ProjectPaths.join;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.MenuEntries;
import velour.app.projects.internal.ProjectPaths;
import velour.content.format.Project;
import velour.content.format.SiteFormat;
import velour.content.format.Translation;

/** A site of Grav: which of its files are served, and where. Nothing is served but pages, media and pictures. */
public final class Grav implements SiteFormat {
    private static final Pattern PICTURE = Pattern.compile("avif|bmp|gif|ico|jpe|jpe?g|png|svg|tiff?|webp");
    private static final Pattern MEDIA = Pattern.compile(
            PICTURE + "|aac|aif|flac|m4a|mp3|oga|ogg|opus|wav|wma|avi|flv|m4v|mov|mp4|ogv"
                    + "|vtt|webm|wmv|pdf|epub|docx?|xlsx?|pptx?|pps|od[pst]|rtf|txt|csv|ics|vcf|gpx|xml|css|js|7z|gz|rar|tar|tgz|zip|woff2?|[ot]tf");

    /** Those that are read here, and those whose work Velour does anyway. */
    private static final Pattern CARRIED_OVER =
            Pattern.compile("admin|anchors|archives|breadcrumbs|email|error|feed|flex-objects"
                    + "|highlight|langswitcher|login|markdown-notices|page-inject|page-toc|pagination|problems|relatedpages"
                    + "|shortcode-core|simplesearch|sitemap|taxonomylist|tntsearch");

    @Override
    public String name() {
        return "Grav";
    }

    @Override
    public String marks() {
        return "pages/ or user/pages/, beside config/system.yaml";
    }

    @Override
    public Optional<String> recognise(Project project) {
        return Stream.of("user", "")
                .filter(user -> project.isFolder(join(user, "pages")))
                .map(user -> join(user, "config/system.yaml"))
                .filter(project::isFile)
                .findFirst();
    }

    @Override
    public void translate(Project project, Translation site) {
        GravConfig config = GravConfig.read(project, join(recognise(project).orElseThrow(), "../.."));
        GravFolder top = new GravFolder(project, config, config.pages(), null);
        GravLinks links = new GravLinks(config, top);
        GravRedirects redirects = new GravRedirects(config, top);
        top.all().forEach(folder -> {
            addPages(site, config, links, folder);
            addMedia(site, config, folder, redirects);
            addReaders(site, folder, config.mainLanguage());
        });
        Stream.concat(
                        Stream.of(config.mainLanguage()),
                        config.languages().stream().skip(1))
                .forEach(language -> addMenu(site, config, top, language));
        addPictures(project, site, config);
        Map<String, Object> about = new LinkedHashMap<>();
        config.site().get("title").text().ifPresent(name -> about.put("name", name));
        config.site().get("metadata", "description").text().ifPresent(text -> about.put("description", text));
        if (!config.languages().isEmpty()) {
            about.put("languages", config.languages());
        }
        about.put("redirects", redirects.all(project, site));
        site.siteFile("_site.yaml", about);
        for (String plugin : project.names(join(config.user(), "plugins"))) {
            if (plugin.endsWith("/") && !CARRIED_OVER.matcher(join(plugin)).matches()) {
                site.note(
                        join(config.user(), "plugins", plugin),
                        1,
                        "the plugin " + join(plugin)
                                + " is not run. Write out any pages or text that it made, or add a module.");
            }
        }
    }

    private static void addPages(Translation site, GravConfig config, GravLinks links, GravFolder folder) {
        folder.versions.forEach((language, version) -> {
            GravPage page = new GravPage(config, links, folder, language);
            if (folder.place().equals("error") && !folder.isRoutable(language)) {
                site.page(
                        version.file(),
                        ProjectPaths.name(folder.source(language)).replace("index", "404"),
                        page::adaptText);
            } else if (folder.isRoutable(language)
                    && GravRedirects.target(version.keys()).isEmpty()) {
                site.page(version.file(), folder.source(language), page::adapt);
            }
        });
    }

    private static void addMedia(Translation site, GravConfig config, GravFolder folder, GravRedirects redirects) {
        // The engine withholds a draft's files only where no page below it shows, and knows nothing of a part.
        boolean leftToTheEngine = folder.isRoutable(config.mainLanguage())
                && folder.children.stream().allMatch(GravFolder::isPart);
        boolean shown = leftToTheEngine || folder.isPublished(config.mainLanguage());
        for (String name : folder.files) {
            boolean medium = MEDIA.matcher(ProjectPaths.type(name)).matches();
            if (medium && shown) {
                site.asset(join(folder.path, name), join(folder.place(), name));
                redirects.addMedium(folder, name);
            } else if (medium) {
                site.holdsBack(join(folder.path, name)::equals);
            }
        }
    }

    private static void addPictures(Project project, Translation site, GravConfig config) {
        String theme = join(
                "themes", config.system().get("pages", "theme").text("quark").replace("..", ""), "images");
        for (String folder : List.of("images", theme)) {
            project.files(join(config.user(), folder)).stream()
                    .filter(name -> PICTURE.matcher(ProjectPaths.type(name)).matches())
                    .forEach(name -> site.publicFile(join(config.user(), folder, name), join("user", folder, name)));
        }
        ProjectPaths.firstFile(project, "favicon.ico").ifPresent(icon -> site.publicFile(icon, icon));
    }

    /** Its readers cover the files beside a private page, whether or not it names them. */
    private static void addReaders(Translation site, GravFolder folder, String language) {
        GravFolder parent = folder.parent;
        List<String> readers = folder.readers(language);
        if (parent != null && !readers.equals(parent.readers(language)) && !(folder.isPart() && readers.isEmpty())) {
            site.siteFile(
                    join(folder.place(), "_folder.yaml"),
                    Map.of("defaults", Map.of("readers", readers.isEmpty() ? "everyone" : readers)));
        }
    }

    private static void addMenu(Translation site, GravConfig config, GravFolder top, String language) {
        List<Object> menu = menu(config, top, language);
        for (ConfigValue item : config.site().get("menu").items()) {
            String url = item.get("url").text("#");
            if (!url.startsWith("#") && item.has("text")) {
                menu.add(MenuEntries.link(
                        item.get("text").text(""), ProjectPaths.isExternal(url) ? url : "/" + join(url)));
            }
        }
        site.siteFile("_folder" + config.prefix(language).replace('/', '.') + ".yaml", Map.of("menu", menu));
    }

    private static List<Object> menu(GravConfig config, GravFolder folder, String language) {
        List<Object> menu = new ArrayList<>();
        for (GravFolder child : folder.children) {
            ConfigValue keys = child.keys(language);
            if (child.isVisible() && GravConfig.isOn(keys.get("published"), true)) {
                List<Object> items = menu(config, child, language);
                Optional<String> elsewhere = GravRedirects.target(keys)
                        .or(() -> keys.get("external_url").text());
                boolean isPage =
                        child.isRoutable(child.versions.containsKey(language) ? language : config.mainLanguage());
                if (isPage && elsewhere.isEmpty()) {
                    menu.add(MenuEntries.section("", escaped(child.source(config.mainLanguage())), items));
                } else if (!child.readers(language).isEmpty() || !child.isPublished(language)) {
                    // The engine hides a label only along with the page that it leads to.
                    menu.addAll(items);
                } else if (elsewhere.isPresent() && items.isEmpty()) {
                    menu.add(MenuEntries.link(child.label(language), elsewhere.get()));
                } else {
                    menu.add(MenuEntries.section(child.label(language), items));
                }
            }
        }
        return menu;
    }
}
