package velour.app.projects.internal.mkdocs;

import static velour.app.projects.internal.ProjectPaths.escaped;
import static velour.app.projects.internal.ProjectPaths.join;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.Globs;
import velour.app.projects.internal.MenuEntries;
import velour.app.projects.internal.PageMatter;
import velour.app.projects.internal.ProjectPaths;
import velour.app.projects.internal.TaggedYaml;
import velour.content.format.Project;
import velour.content.format.ProjectException;
import velour.content.format.SiteFormat;
import velour.content.format.Translation;

/** A project of MkDocs: which of its files are served, and where. */
public final class MkDocs implements SiteFormat {
    private static final Set<String> PAGE_TYPES = Set.of("md", "markdown", "mdown", "mkdn", "mkd");

    /** Those that are read here, and those that change no page, address or menu. */
    private static final Set<String> CARRIED_OVER = Set.of(
            "search",
            "redirects",
            "blog",
            "meta",
            "exclude",
            "encryptcontent",
            "awesome-pages",
            "awesome-nav",
            "literate-nav",
            "i18n",
            "section-index",
            "include-markdown",
            "tags",
            "minify",
            "optimize",
            "offline",
            "privacy",
            "social",
            "mermaid2");

    @Override
    public String name() {
        return "MkDocs";
    }

    @Override
    public String marks() {
        return "mkdocs.yml";
    }

    @Override
    public Optional<String> recognise(Project project) {
        return ProjectPaths.firstFile(project, "mkdocs.yml", "mkdocs.yaml");
    }

    @Override
    public void translate(Project project, Translation site) {
        MkDocsConfig config = MkDocsConfig.read(project, recognise(project).orElseThrow());
        List<String> files = files(project, config);
        Globs drafts = Globs.gitignore(config.all().get("draft_docs").text(""));
        Globs notInNav = Globs.gitignore(config.all().get("not_in_nav").text(""));
        List<Blog> blogs = config.blogs().stream().map(Blog::new).toList();
        Function<String, Optional<Blog>> blogOf = name ->
                blogs.stream().filter(it -> it.holds(neutral(name, config))).findFirst();
        List<String> pages = files.stream().filter(MkDocs::isPage).toList();
        Set<String> paths =
                pages.stream().map(file -> path(neutral(file, config))).collect(Collectors.toSet());
        List<String> listed = pages.stream()
                .filter(file -> !notInNav.matches(file) && blogOf.apply(file).isEmpty())
                .map(file -> neutral(file, config))
                .toList();
        Nav nav = new Nav(config, new FolderNav(project, config, listed).nav());
        Map<String, Integer> posts = new HashMap<>();
        Map<String, String> redirects = new LinkedHashMap<>();
        config.plugin("redirects")
                .get("redirect_maps")
                .entries()
                .forEach((from, to) -> redirects.put(path(from), to.text("/")));
        Map<String, ConfigValue> metas = new HashMap<>();
        for (String name : files) {
            String file = join(config.docs(), name);
            boolean draft = drafts.matches(name);
            if (isPage(name)) {
                ConfigValue defaults = defaults(project, config, ProjectPaths.folder(name), metas);
                Optional<Blog> itsBlog = blogOf.apply(name);
                String label = nav.labels.getOrDefault(neutral(name, config), "");
                site.page(file, source(name), new MkDocsPage(config, defaults, itsBlog, label, draft, paths)::adapt);
                itsBlog.filter(any -> !draft).ifPresent(blog -> {
                    ConfigValue keys = PageMatter.of(project, file).over(defaults);
                    if (!PageMatter.isDraft(keys) && !keys.has("readers") && !config.isEncrypted(keys)) {
                        blog.addListings(keys, redirects, posts);
                    }
                });
            } else if (!draft && ProjectPaths.type(name).startsWith("htm")) {
                site.publicFile(file, name);
            } else if (!draft && !ProjectPaths.isPage(name)) {
                site.asset(file, name);
                blogOf.apply(name).ifPresent(blog -> redirects.putIfAbsent(blog.assetUrl(name), "/" + escaped(name)));
            }
        }
        site.siteFile("_site.yaml", describe(config, files, redirects));
        site.siteFile("_folder.yaml", Map.of("menu", nav.menu));
        config.all()
                .get("theme", "favicon")
                .text()
                .filter(icon -> icon.endsWith(".ico"))
                .ifPresent(icon -> site.publicFile(join(config.docs(), icon), "favicon.ico"));
        SnippetIncludes.folders(config).forEach(site::includesFrom);
        noteWhatIsNotRun(project, site, config);
    }

    static boolean isPage(String file) {
        return PAGE_TYPES.contains(ProjectPaths.type(file));
    }

    static boolean isIndex(String file) {
        return isPage(file) && ProjectPaths.stem(ProjectPaths.name(file)).matches("index|README");
    }

    static String source(String file) {
        return isPage(file) && !ProjectPaths.isPage(file) ? ProjectPaths.stem(file) + ".md" : file;
    }

    /** The address of a page. */
    static String path(String file) {
        return "/" + escaped(join(isIndex(file) ? ProjectPaths.folder(file) : ProjectPaths.stem(file)));
    }

    /** A page's source without its language. */
    static String neutral(String file, MkDocsConfig config) {
        String source = source(file);
        for (String tag : config.languages()) {
            source = source.replaceFirst("^" + Pattern.quote(tag) + "/|\\." + Pattern.quote(tag) + "(?=\\.\\w+$)", "");
        }
        return source;
    }

    private static List<String> files(Project project, MkDocsConfig config) {
        List<String> all = project.files(config.docs());
        if (!project.isFolder(config.docs())) {
            throw new ProjectException(
                    config.file(),
                    ProjectPaths.lineOf(project, config.file(), "docs_dir"),
                    "the folder " + config.docs() + " is missing. Make it, or correct docs_dir.");
        }
        Globs excluded = Globs.gitignore(
                "/templates/\n" + config.all().get("exclude_docs").text(""));
        Globs byPlugin = Globs.fnmatch(config.plugin("exclude").get("glob").texts());
        List<Pattern> patterns = config.plugin("exclude").get("regex").texts().stream()
                .map(Pattern::compile)
                .toList();
        List<String> files = new ArrayList<>(all);
        files.removeIf(file -> excluded.matches(file)
                || byPlugin.matches(file)
                || patterns.stream().anyMatch(pattern -> pattern.matcher(file).lookingAt()));
        Set<String> kept = new HashSet<>(files);
        files.removeIf(file -> ProjectPaths.name(file).equals("README.md")
                && kept.contains(join(ProjectPaths.folder(file), "index.md")));
        return files;
    }

    /** What the files of the meta plugin say about the pages of a folder. */
    private static ConfigValue defaults(
            Project project, MkDocsConfig config, String folder, Map<String, ConfigValue> known) {
        if (config.plugins().containsKey("meta") && !known.containsKey(folder)) {
            String file = join(
                    config.docs(),
                    folder,
                    config.plugin("meta").get("meta_file").text(".meta.yml"));
            ConfigValue above =
                    folder.isEmpty() ? ConfigValue.NONE : defaults(project, config, ProjectPaths.folder(folder), known);
            known.put(folder, TaggedYaml.read(project, file).over(above));
        }
        return known.getOrDefault(folder, ConfigValue.NONE);
    }

    private static Map<String, Object> describe(
            MkDocsConfig config, List<String> files, Map<String, String> redirects) {
        ConfigValue all = config.all();
        Map<String, Object> site = new LinkedHashMap<>(Map.of("redirects", redirects));
        all.get("site_name").text().ifPresent(name -> site.put("name", name));
        all.get("site_description").text().ifPresent(text -> site.put("description", text));
        all.get("copyright").text().ifPresent(text -> site.put("footer", text));
        all.get("theme", "logo")
                .text()
                .filter(logo -> ProjectPaths.isExternal(logo) || files.contains(join(logo)))
                .ifPresent(logo -> site.put("logo", logo));
        String language =
                all.get("theme", "language").or(all.get("theme", "locale")).text("en");
        if (!config.languages().isEmpty()) {
            site.put("languages", config.languages());
        } else if (language.matches("(?!en$)[a-z]{2,3}([-_]\\w{2,8})?")
                && files.stream().noneMatch(file -> file.startsWith(language + "/"))) {
            site.put("languages", List.of(language));
        }
        String repository = all.get("repo_url").text("");
        if (!repository.isEmpty()) {
            String host = repository.replaceFirst("^\\w+://([^/]*).*", "$1");
            String usual = host.equals("github.com") ? "GitHub" : host.equals("gitlab.com") ? "GitLab" : host;
            site.put("links", List.of(MenuEntries.link(all.get("repo_name").text(usual), repository)));
        }
        editUrl(all, repository).ifPresent(url -> site.put("edit_url", url));
        return site;
    }

    private static Optional<String> editUrl(ConfigValue all, String repository) {
        String usual = repository.matches("\\w+://git(hub|lab)\\.com/.*")
                ? "edit/master/docs/"
                : repository.contains("//bitbucket.org/") ? "src/default/docs/" : "";
        String folder = all.has("edit_uri") ? all.get("edit_uri").text("") : usual;
        String uri = all.get("edit_uri_template")
                .text(folder.isEmpty() ? "" : folder.replaceFirst("/?$", "/") + "{path}")
                .replaceAll("\\{path(!q)?}", "{source}");
        if (uri.isEmpty() || ProjectPaths.isExternal(uri) || repository.isEmpty()) {
            return Optional.of(uri).filter(ProjectPaths::isExternal);
        }
        return Optional.of(
                uri.startsWith("/")
                        ? repository.replaceFirst("^(\\w+://[^/]*).*", "$1") + uri
                        : uri.matches("[?#].*") ? repository + uri : repository.replaceFirst("/?$", "/") + uri);
    }

    private static void noteWhatIsNotRun(Project project, Translation site, MkDocsConfig config) {
        Map<String, String> notes = new LinkedHashMap<>();
        config.plugins().keySet().stream()
                .filter(name -> !CARRIED_OVER.contains(name))
                .forEach(name -> notes.put(
                        name,
                        name.equals("monorepo")
                                ? "the plugin " + name
                                        + " is not run, so its part of the menu is lost. Write that under nav."
                                : "the plugin " + name
                                        + " is not run. Write out any pages or text that it made, or add a module."));
        for (String key : List.of("hooks", "extra_css", "extra_javascript")) {
            if (config.all().get(key).isPresent()) {
                notes.put(key, key + " is not used. Put what you need of it in a theme or a module.");
            }
        }
        if (project.text(config.file()).orElse("").contains("!ENV")) {
            notes.put(
                    "!ENV",
                    "the environment is not read, so each !ENV has its default. Write out any value that matters.");
        }
        notes.forEach(
                (word, note) -> site.note(config.file(), ProjectPaths.lineOf(project, config.file(), word), note));
    }
}
