package velour.app.projects.internal.docusaurus;

import static velour.app.projects.internal.ProjectPaths.escaped;
import static velour.app.projects.internal.ProjectPaths.join;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.LinkedFiles;
import velour.app.projects.internal.PageMatter;
import velour.app.projects.internal.ProjectPaths;
import velour.app.projects.internal.Script;
import velour.content.format.Project;
import velour.content.format.Translation;

/**
 * The site in one language. Paths here have no language, and no slash at either end. Pages read it from any thread once
 * it has {@link #run}.
 */
final class LocaleBuild {
    final Project project;
    final DocusaurusConfig config;
    final LinkedFiles linked;

    /** From each page's file to its path. */
    final Map<String, String> pages = new HashMap<>();

    /** Those of all pages. */
    final Set<String> paths = new LinkedHashSet<>();

    /** The routes of the versions that are left out. */
    final List<String> archived = new ArrayList<>();

    /** From the menu's target for a doc to the HTML of its {@code DocCardList}. */
    final Map<String, Supplier<String>> cards = new HashMap<>();

    /** The paths of the pages that are React components. */
    final Set<String> scripted = new HashSet<>();

    private final Translation site;
    private final String locale;
    private final String translations;

    /** Empty for the default language. */
    private final String prefix;

    private final Map<String, String> redirects = new LinkedHashMap<>();
    private final Set<String> sources = new HashSet<>();

    LocaleBuild(Project project, Translation site, DocusaurusConfig config, LinkedFiles linked, String locale) {
        this.project = project;
        this.site = site;
        this.config = config;
        this.linked = linked;
        this.locale = locale;
        this.prefix = locale.equals(config.locales().get(0)) ? "" : locale;
        this.translations = join(
                config.all().get("i18n", "path").text("i18n"),
                config.all().get("i18n", "localeConfigs", locale, "path").text(locale));
    }

    void run() {
        List<DocsPlugin> docs = new ArrayList<>();
        List<Object> blogs = new ArrayList<>();
        for (ContentPlugin plugin : config.content()) {
            plugin.doubt()
                    .ifPresent(
                            doubt -> note(
                                    doubt.file(),
                                    doubt.line(),
                                    "only running the script would tell which files of " + plugin.folder()
                                            + " are excluded, so all that no sidebar names are drafts. Write include and exclude as plain lists."));
            switch (plugin.kind()) {
                case "docs" -> docs.add(new DocsPlugin(this, plugin));
                case "blog" ->
                    new BlogPlugin(this, plugin)
                            .publish(docs.stream().anyMatch(DocsPlugin::hasDocs))
                            .ifPresent(blogs::add);
                default -> addPages(plugin);
            }
        }
        config.plugins().stream()
                .filter(plugin -> plugin.name().equals("client-redirects"))
                .forEach(plugin -> addRedirects(plugin.options()));
        Navbar navbar = new Navbar(this, docs);
        if (!paths.contains("")) {
            generate("", navbar.landingPage(), "");
        }
        List<Object> menu = navbar.menu();
        menu.addAll(blogs);
        docs.forEach(plugin -> menu.addAll(plugin.unreleased()));
        Map<String, Object> about = navbar.siteFile();
        about.put("redirects", redirects);
        if (config.hasEditLinks()) {
            about.put("edit_url", PageMatter.EDITED_BY_PAGE);
        }
        if (prefix.isEmpty()
                && DocusaurusConfig.isLanguage(locale)
                && !config.locales().equals(List.of("en"))) {
            about.put("languages", config.locales());
        }
        String ending = prefix.isEmpty() ? ".yaml" : "." + prefix + ".yaml";
        site.siteFile("_site" + ending, about);
        site.siteFile("_folder" + ending, Map.of("menu", menu));
    }

    /**
     * The Markdown that a plugin publishes from a folder.
     *
     * @param own its folder among the language's translations
     * @param certain which files are public even if the plugin's exclusions cannot be read
     */
    List<ContentFile> files(
            ContentPlugin plugin, String folder, String own, String route, Predicate<ContentFile> certain) {
        List<ContentFile> files = new ArrayList<>();
        Set<String> translated = new HashSet<>(project.files(join(translations, own)));
        boolean doubt = plugin.doubt().isPresent();
        Map<String, Boolean> guarded = new HashMap<>();
        for (String name : plugin.names(project, folder)) {
            if (ProjectPaths.isPage(name)) {
                ConfigValue original = PageMatter.of(project, join(folder, name));
                boolean has = translated.contains(name);
                String file = has ? join(translations, own, name) : join(folder, name);
                ConfigValue keys = has ? PageMatter.of(project, file) : original;
                String source = join(route, name);
                source = sources.add(source) ? source : join(route, plugin.kind() + "-" + plugin.id(), name);
                boolean guard = original.has("readers")
                        || keys.has("readers")
                        || guarded.computeIfAbsent(ProjectPaths.folder(join(folder, name)), this::isGuarded);
                boolean draft = PageMatter.isDraft(original)
                        || PageMatter.isDraft(keys)
                        || (doubt && !certain.test(new ContentFile(name, file, source, keys, has, false, guard)));
                files.add(new ContentFile(name, file, source, keys, has, draft, guard));
            }
        }
        return files;
    }

    /**
     * Makes a file a page. One with no translation is left to the default language.
     *
     * @param path ends in a slash if the tool's address does, which matters to relative links
     * @param title if it has none
     */
    void publish(ContentFile file, String folder, String path, String title, Map<String, Object> keys) {
        pages.put(file.file(), join(path));
        pages.put(join(folder, file.name()), join(path));
        if (!file.draft()) {
            paths.add(join(path));
        }
        if (prefix.isEmpty() || file.translated()) {
            site.page(
                    file.file(),
                    join(prefix, file.source()),
                    new DocusaurusPage(this, file, folder, path, title, keys)::adapt);
            if (!file.draft()) {
                linked.addPage(file.file(), join(prefix, file.source()));
            }
        }
    }

    /** Adds a page with no file, and returns its source. */
    String generate(String path, Map<String, ?> keys, String markdown) {
        String source = path.isEmpty() ? "index.md" : path + ".md";
        source = sources.add(source) ? source : join(path, "generated-index.md");
        Map<String, Object> all = new LinkedHashMap<>(keys);
        all.put("url", "/" + escaped(path));
        all.put("edit_url", "");
        site.generatedPage(join(prefix, source), all, markdown);
        paths.add(path);
        return source;
    }

    void redirect(String from, String to) {
        if (!join(from).equals(join(to))) {
            redirects.putIfAbsent("/" + escaped(join(from)), to);
        }
    }

    /** Leads the page of a blog's listing that holds its nth post to Velour's listing. */
    void redirectPage(ContentPlugin plugin, String listing, int nth, String to) {
        ConfigValue size = plugin.options().get("postsPerPage").or(new ConfigValue(10));
        if (plugin.kind().equals("blog") && size.raw() instanceof Integer each && each > 0 && nth > each) {
            redirect(join(listing, plugin.options().get("pageBasePath").text("page"), "" + ((nth - 1) / each + 1)), to);
        }
    }

    /** The messages in one file of the language's translations. */
    ConfigValue words(String file) {
        return new ConfigValue(project.data(join(translations, file)).orElse(null));
    }

    /** What a function for a page's edit link is told. */
    Map<String, String> about(String version, String permalink) {
        return Map.of("locale", locale, "version", version, "permalink", permalink);
    }

    /** A link as Velour would write it: with no {@code baseUrl}, unless it leads to a version that is left out. */
    String withoutBase(String written) {
        String base = config.all().get("baseUrl").text("");
        String link = ProjectPaths.withoutBase(base).apply(written.replaceFirst("^pathname://", ""));
        String origin = config.all().get("url").text("").replaceFirst("/$", "");
        boolean left =
                archived.stream().anyMatch(route -> (LinkedFiles.path(link) + "/").startsWith("/" + route + "/"));
        return left && ProjectPaths.isExternal(origin) ? origin + ("/" + base + link).replaceAll("/+", "/") : link;
    }

    /** All languages would say the same, so only the default does. */
    void note(String file, int line, String message) {
        if (prefix.isEmpty()) {
            site.note(file.isEmpty() ? config.file() : file, line, message);
        }
    }

    private boolean isGuarded(String folder) {
        boolean here = project.text(join(folder, "_folder.yaml"))
                .or(() -> project.text(join(folder, "_folder.yml")))
                .filter(text -> text.matches("(?s).*(readers|draft|unlisted).*"))
                .isPresent();
        return here || (!folder.isEmpty() && isGuarded(ProjectPaths.folder(folder)));
    }

    private void addPages(ContentPlugin plugin) {
        String folder = plugin.folder();
        for (ContentFile file : files(plugin, folder, plugin.translations(), plugin.route(), any -> false)) {
            String path = join(plugin.route(), file.keys().get("slug").text(pathOf(file.name())));
            Map<String, Object> keys = new HashMap<>();
            plugin.editUrl(folder, file.name(), about("", "/" + escaped(path)))
                    .ifPresent(url -> keys.put("edit_url", url));
            String title = path.isEmpty() ? config.all().get("title").text("Home") : ProjectPaths.name(path);
            publish(file, folder, path + (pathOf(file.name()).endsWith("/") ? "/" : ""), title, keys);
        }
        for (String name : plugin.names(project, folder)) {
            String path = join(plugin.route(), pathOf(name));
            if (!ProjectPaths.isPage(name) && !paths.contains(path)) {
                scripted.add(path);
                redirect(path, "/");
                note(
                        join(folder, name),
                        1,
                        "a page that is a React component cannot run, so its address leads to a plain home page. Write it as Markdown, under the same name.");
            }
        }
    }

    private static String pathOf(String name) {
        return ProjectPaths.stem(name).replaceFirst("(?i)(^|/)index$", "$1");
    }

    private void addRedirects(ConfigValue options) {
        List<ConfigValue> results = new ArrayList<>(List.of(options.get("redirects")));
        for (ConfigValue redirect : options.get("redirects").items()) {
            redirect.get("to")
                    .text()
                    .ifPresent(to -> redirect.get("from")
                            .texts()
                            .forEach(from -> redirect(LinkedFiles.path(from), withoutBase(to))));
        }
        for (String path : paths) {
            ConfigValue old = Script.call(options.get("createRedirects"), "/" + path);
            old.texts().stream()
                    .filter(from -> from.startsWith("/"))
                    .forEach(from -> redirect(from, "/" + escaped(path)));
            results.add(old);
        }
        results.stream()
                .flatMap(result -> Script.unread(result).stream())
                .distinct()
                .forEach(
                        unread -> note(
                                unread.file(),
                                unread.line(),
                                "only running the script would give these redirects. List them under redirects as plain data."));
    }
}
