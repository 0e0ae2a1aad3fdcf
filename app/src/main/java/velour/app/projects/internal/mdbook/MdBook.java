package velour.app.projects.internal.mdbook;

import static velour.app.projects.internal.ProjectPaths.escaped;
import static velour.app.projects.internal.ProjectPaths.join;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.MenuEntries;
import velour.app.projects.internal.ProjectPaths;
import velour.content.format.Project;
import velour.content.format.ProjectException;
import velour.content.format.SiteFormat;
import velour.content.format.Translation;

/** A book: its {@code SUMMARY.md} is the menu, only its chapters are pages, and the first is the home page. */
public final class MdBook implements SiteFormat {
    private static final String CONFIG = "book.toml";
    private static final Set<String> CARRIED_OVER = Set.of("links", "index", "mermaid", "katex", "alerts", "admonish");

    @Override
    public String name() {
        return "mdBook";
    }

    @Override
    public String marks() {
        return CONFIG;
    }

    @Override
    public Optional<String> recognise(Project project) {
        return ProjectPaths.firstFile(project, CONFIG);
    }

    @Override
    public void translate(Project project, Translation site) {
        ConfigValue config = new ConfigValue(project.data(CONFIG).orElse(null));
        String src = join(config.get("book", "src").text("src"));
        List<String> files = project.files(
                src,
                folder -> !join(src, folder)
                        .equals(join(config.get("build", "build-dir").text("book"))));
        Summary summary = new Summary(project.text(join(src, "SUMMARY.md"))
                .orElseThrow(() -> new ProjectException(
                        CONFIG, 1, join(src, "SUMMARY.md") + " is missing. Write it, or correct book.src.")));
        addChapters(project, site, config, src, summary);
        for (String file : files) {
            if (ProjectPaths.type(file).startsWith("htm")) {
                site.publicFile(join(src, file), file);
            } else if (!ProjectPaths.isPage(file) && !summary.chapters.containsKey(file)) {
                site.asset(join(src, file), file);
            }
        }
        for (String icon : List.of("favicon.svg", "favicon.png")) {
            ProjectPaths.firstFile(
                            project, join(config.get("output", "html", "theme").text("theme"), icon))
                    .ifPresent(file -> site.publicFile(file, icon));
        }
        config.get("build", "extra-watch-dirs").texts().forEach(site::includesFrom);
        site.siteFile("_site.yaml", describe(config, src));
        site.siteFile("_folder.yaml", Map.of("menu", summary.menu));
        config.get("preprocessor").entries().keySet().stream()
                .filter(name -> !CARRIED_OVER.contains(name))
                .forEach(name -> site.note(
                        CONFIG,
                        ProjectPaths.lineOf(project, CONFIG, "preprocessor." + name),
                        "the preprocessor " + name + " is not run. Write its results out, or use a shortcode."));
    }

    /** A chapter is Markdown whatever its name. */
    static String source(String chapter) {
        return ProjectPaths.isPage(chapter) ? chapter : ProjectPaths.stem(chapter) + ".md";
    }

    private static void addChapters(
            Project project, Translation site, ConfigValue config, String src, Summary summary) {
        boolean first = true;
        for (Map.Entry<String, String> chapter : summary.chapters.entrySet()) {
            String source = source(chapter.getKey());
            String file = join(src, chapter.getKey());
            String own = path(source);
            // The home page is a copy of the first chapter. Where that is also the page of a folder, both must stay.
            boolean copied = first
                    && !own.equals("/")
                    && summary.chapters.keySet().stream()
                            .anyMatch(other -> path(other).startsWith(own + "/"));
            // Beside a.md, the page of the folder a keeps its file's name.
            boolean yields = own.equals("/")
                    || (!source.equals(own.substring(1) + ".md")
                            && summary.chapters.containsKey(own.substring(1) + ".md"));
            String url = first && !copied ? "/" : yields ? "/" + ProjectPaths.stem(source) : own;
            if (project.isFile(file)) {
                site.page(file, source, page -> new Chapter(page, config).adapt(chapter.getValue(), escaped(url)));
            } else {
                site.generatedPage(source, Map.of("title", chapter.getValue(), "url", escaped(url)), "");
            }
            if (copied) {
                site.page(file, join(ProjectPaths.folder(source), "_home.md"), page -> {
                    new Chapter(page, config).adapt(chapter.getValue(), "/");
                    page.keys().put("unlisted", true);
                });
            }
            first = false;
        }
        String missing = config.get("output", "html", "input-404").text("404.md");
        site.page(join(src, missing), "404.md", page -> new Chapter(page, config).adapt("Not found", "/404"));
    }

    private static String path(String source) {
        return "/" + ProjectPaths.stem(source).replaceFirst("(^|/)(index|(?i:README))$", "");
    }

    private static Map<String, Object> describe(ConfigValue config, String src) {
        ConfigValue html = config.get("output", "html");
        Map<String, Object> site = new LinkedHashMap<>();
        config.get("book", "title").text().ifPresent(title -> site.put("name", title));
        config.get("book", "description").text().ifPresent(text -> site.put("description", text));
        config.get("book", "language")
                .text()
                .filter(tag -> !tag.equals("en"))
                .ifPresent(tag -> site.put("languages", List.of(tag)));
        html.get("git-repository-url")
                .text()
                .ifPresent(url -> site.put("links", List.of(MenuEntries.link("Source", url))));
        html.get("edit-url-template")
                .text()
                .ifPresent(url -> site.put("edit_url", url.replace("{path}", join(src, "{source}"))));
        Map<String, String> redirects = new LinkedHashMap<>();
        html.get("redirect").entries().forEach((from, target) -> {
            String to = target.text("/");
            if (!from.contains("#")) {
                boolean relative = !to.startsWith("/") && !ProjectPaths.isExternal(to);
                redirects.put("/" + join(from), relative ? "/" + join(ProjectPaths.folder(from), to) : to);
            }
        });
        redirects.putIfAbsent("/print.html", "/");
        site.put("redirects", redirects);
        return site;
    }
}
