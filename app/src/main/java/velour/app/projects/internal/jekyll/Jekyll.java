package velour.app.projects.internal.jekyll;

import static velour.app.projects.internal.ProjectPaths.escaped;
import static velour.app.projects.internal.ProjectPaths.join;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jsoup.parser.Parser;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.ProjectPaths;
import velour.content.format.Project;
import velour.content.format.SiteFormat;
import velour.content.format.Translation;

/** A site of Jekyll: which of its files are served, and where. */
public final class Jekyll implements SiteFormat {
    /** Those that are read here, and those whose work Velour does anyway or that belong to a theme. */
    private static final Pattern CARRIED_OVER = Pattern.compile(
            "github-pages|jemoji|jekyll-(?:feed|sitemap|seo-tag"
                    + "|redirect-from|paginate(?:-v2)?|archives|relative-links|optional-front-matter|readme-index|default-layout"
                    + "|titles-from-headings|remote-theme|include-cache|sass-converter|commonmark.*|compose|admin|watch|theme-.*)");

    @Override
    public String name() {
        return "Jekyll";
    }

    @Override
    public String marks() {
        return "_config.yml";
    }

    // Hexo and Jupyter Book give their configuration the same name.
    @Override
    public Optional<String> recognise(Project project) {
        return ProjectPaths.firstFile(project, "_config.yml", "_config.yaml", "_config.toml")
                .filter(any -> !project.isFile("_toc.yml") && !project.isFolder("scaffolds"));
    }

    @Override
    public void translate(Project project, Translation site) {
        JekyllConfig config = JekyllConfig.read(project, recognise(project).orElseThrow());
        JekyllFiles files = new JekyllFiles(project, config);
        Map<String, Integer> places = places(config, files);
        for (JekyllDocument document : files.documents) {
            if (!document.keys().get("redirect_to").isPresent()) {
                JekyllPage page = new JekyllPage(config, files, document, places.getOrDefault(document.path(), 0));
                site.page(config.at(document.path()), document.source(), page::adapt);
            }
        }
        files.copies.forEach((path, file) -> site.publicFile(config.at(file), path));
        site.uploadsIn(config.at("assets"), "assets");
        String data = config.at(config.all().get("data_dir").text("_data"));
        project.files(data).stream()
                .filter(name -> ProjectPaths.type(name).matches("ya?ml|json|[ct]sv"))
                .forEach(name -> site.dataFile(join(data, name), "_data/" + name));
        JekyllMenus menus = new JekyllMenus(project, config, files);
        Map<String, Object> about = describe(config, files);
        about.putIfAbsent("name", project.name());
        about.put("redirects", new JekyllRedirects(config, files).all());
        if (!menus.links.isEmpty()) {
            about.put("links", menus.links);
        }
        site.siteFile("_site.yaml", about);
        if (!menus.menu.isEmpty()) {
            site.siteFile("_folder.yaml", Map.of("menu", menus.menu));
        }
        noteWhatIsNotRun(project, site, config, files);
    }

    /** From the path of each document whose collection is put in order to its place there, counted from 1. */
    private static Map<String, Integer> places(JekyllConfig config, JekyllFiles files) {
        Map<String, Integer> places = new HashMap<>();
        config.collections().forEach((label, settings) -> {
            List<String> order = settings.get("order").texts().stream()
                    .map(name -> join(config.collectionsFolder(), "_" + label, name))
                    .toList();
            String key = settings.get("sort_by").text("");
            if (!order.isEmpty() || !key.isEmpty()) {
                files.of(label).stream()
                        .sorted(Comparator.comparing((JekyllDocument it) -> !order.contains(it.path()))
                                .thenComparing(it -> order.indexOf(it.path()))
                                .thenComparing(it -> it.keys().get(key), ParentMenu.NUMBERS_FIRST))
                        .forEachOrdered(document -> places.put(document.path(), places.size() + 1));
            }
        });
        return places;
    }

    private static Map<String, Object> describe(JekyllConfig config, JekyllFiles files) {
        ConfigValue all = config.all();
        Map<String, Object> site = new LinkedHashMap<>();
        all.get("title")
                .or(all.get("name"))
                .text()
                .ifPresent(name -> site.put("name", Parser.unescapeEntities(name, false)));
        all.get("description").text().ifPresent(text -> site.put("description", text.strip()));
        all.get("footer_content").text().ifPresent(text -> site.put("footer", text));
        all.get("logo").text().ifPresent(logo -> {
            if (ProjectPaths.isExternal(logo) || files.copies.containsKey(join(logo))) {
                site.put("logo", ProjectPaths.isExternal(logo) ? logo : "/" + escaped(join(logo)));
            }
        });
        all.get("lang")
                .or(all.get("locale"))
                .text()
                .filter(tag -> tag.matches("(?!en\\b|en_)[a-z]{2,3}([-_]\\w{2,8})?"))
                .map(tag -> tag.replace('_', '-'))
                .filter(tag -> files.documents.stream()
                        .noneMatch(it ->
                                it.path().startsWith(tag + "/") || it.name().endsWith("." + tag)))
                .ifPresent(tag -> site.put("languages", List.of(tag)));
        return site;
    }

    private static void noteWhatIsNotRun(Project project, Translation site, JekyllConfig config, JekyllFiles files) {
        Map<String, String> notes = new LinkedHashMap<>();
        config.plugins().stream()
                .filter(name -> !CARRIED_OVER.matcher(name).matches() && !name.equals(config.theme()))
                .forEach(name -> notes.put(
                        name,
                        "the plugin " + name
                                + " is not run. Write out any pages or text that it made, or add a module."));
        notes.forEach(
                (word, note) -> site.note(config.file(), ProjectPaths.lineOf(project, config.file(), word), note));
        for (String plugin : project.files(config.at("_plugins"))) {
            site.note(
                    config.at("_plugins/" + plugin),
                    1,
                    "a plugin in Ruby is not run. Write out any pages or text that it made, or add a module.");
        }
        for (String path : files.templates) {
            if (!JekyllRedirects.isFeed(path) && !path.matches("sitemap\\.xml|robots\\.txt")) {
                site.note(
                        config.at(path),
                        1,
                        "a file with front matter that is neither Markdown nor HTML is not built, and so not served."
                                + " If you need it, put what Jekyll made of it in public/.");
            }
        }
    }
}
