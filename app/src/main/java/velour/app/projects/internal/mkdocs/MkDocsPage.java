package velour.app.projects.internal.mkdocs;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.LinkedFiles;
import velour.app.projects.internal.MenuEntries;
import velour.app.projects.internal.PlainMarks;
import velour.app.projects.internal.ProjectPaths;
import velour.app.projects.internal.Prose;
import velour.content.format.ProjectPage;

/**
 * Adapts one page.
 *
 * @param blog if the page is a post
 * @param label that the menu gives it, or empty
 * @param paths of all pages
 */
record MkDocsPage(
        MkDocsConfig config,
        ConfigValue defaults,
        Optional<Blog> blog,
        String label,
        boolean draft,
        Set<String> paths) {
    /** Keys that mean something to Velour, and something else or nothing to MkDocs. */
    private static final List<String> FOREIGN = List.of("permalink", "path", "slug", "template", "layout");

    private static final Pattern META = Pattern.compile("\\G(?: {0,3}([\\w-]++):[ \\t]*+(.*+)| {4}.*+)\\n");

    void adapt(ProjectPage page) {
        Map<String, @Nullable Object> keys = page.keys();
        if (keys.isEmpty()) {
            readPlainMeta(page);
        }
        defaults.entries().forEach((key, value) -> keys.putIfAbsent(key, value.raw()));
        page.body(new SnippetIncludes(page, config).expand());
        new PluginTags(page, config).rewrite();
        new PythonMarkdown(page, config).rewrite();
        page.body(PlainMarks.keep(page.body()));
        String name = MkDocs.neutral(page.source(), config);
        keys.put("url", blog.map(it -> it.url(page)).orElseGet(() -> MkDocs.path(name)));
        keys.keySet().removeAll(FOREIGN);
        ConfigValue date = new ConfigValue(keys.get("date"));
        if (date.has("created")) {
            keys.put("date", date.get("created").raw());
            date.get("updated").text().ifPresent(updated -> keys.put("updated", updated));
        }
        boolean encrypted = config.isEncrypted(new ConfigValue(keys));
        if (encrypted) {
            page.note(
                    "",
                    "a page that needs a password is a draft. To show it to some, replace its password with readers.");
        }
        if (draft || encrypted) {
            keys.put("draft", true);
        }
        if (blog.filter(Blog::hidesFuturePosts).isEmpty()) {
            page.showBeforeItsDate();
        }
        if (!Prose.opensWithTitle(page.body())) {
            String stem = ProjectPaths.stem(ProjectPaths.name(name));
            keys.putIfAbsent(
                    "title",
                    !label.isEmpty() ? label : MkDocs.path(name).equals("/") ? "Home" : MenuEntries.words(stem));
        } else if (keys.get("title") != null) {
            // There the key names the page in the menu, and the heading stays the only one on the page.
            keys.putIfAbsent("menu_title", keys.remove("title"));
        }
        page.headingIds(PythonSlugs.headingIds(config.extension("toc")));
        page.links(ProjectPaths.withoutBase(config.all().get("site_url").text("")));
        page.links(link -> ProjectPaths.isExternal(link) ? link : link.replaceFirst("\\.(mdown|mkdn?)(?=#|$)", ".md"));
        if (blog.isEmpty() && config.all().get("use_directory_urls").flag(true)) {
            page.links(link -> byAddress(MkDocs.path(name), link));
        }
    }

    /** MkDocs leaves a link that names no file as it is, so a browser reads it from the page's address. */
    private String byAddress(String from, String link) {
        String written = LinkedFiles.path(link);
        String path = "/" + ProjectPaths.join(from, ProjectPaths.escaped(written));
        boolean relative = !written.isEmpty() && !written.startsWith("/") && !ProjectPaths.isExternal(link);
        return relative && paths.contains(path) ? path + LinkedFiles.tail(link) : link;
    }

    /** Keys at the very top, with no line of dashes around them. */
    private static void readPlainMeta(ProjectPage page) {
        int end = 0;
        for (Matcher line = META.matcher(page.body());
                line.find() && (end > 0 || line.group(1) != null);
                end = line.end()) {
            if (line.group(1) != null) {
                page.keys()
                        .put(
                                line.group(1).toLowerCase(Locale.ROOT),
                                line.group(2).strip());
            }
        }
        page.body(page.body().substring(0, end).replaceAll("[^\n]", "")
                + page.body().substring(end));
    }
}
