package velour.app.projects.internal.docusaurus;

import static velour.app.projects.internal.ProjectPaths.escaped;
import static velour.app.projects.internal.ProjectPaths.join;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import velour.app.projects.internal.CodeBlock;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.HtmlComments;
import velour.app.projects.internal.LinkedFiles;
import velour.app.projects.internal.PageMatter;
import velour.app.projects.internal.PlainMarks;
import velour.app.projects.internal.ProjectPaths;
import velour.content.format.ProjectPage;

/**
 * Adapts one doc, post or page.
 *
 * @param root the plugin's folder
 * @param path ends in a slash if the tool's address does
 * @param keys that replace its own
 */
record DocusaurusPage(
        LocaleBuild build, ContentFile content, String root, String path, String title, Map<String, Object> keys) {
    void adapt(ProjectPage page) {
        Map<String, @Nullable Object> own = page.keys();
        ConfigValue config = build.config.all();
        String format = new ConfigValue(own)
                .get("mdx", "format")
                .or(config.get("markdown", "format"))
                .text("mdx");
        List<String> folders = new ArrayList<>(List.of(ProjectPaths.folder(content.file())));
        if (format.equals("mdx") || (format.equals("detect") && page.file().endsWith(".mdx"))) {
            Mdx mdx = new Mdx(page, build.linked, build.cards.getOrDefault(escaped(content.source()), () -> ""));
            page.body(mdx.rewrite());
            folders.addAll(mdx.folders);
        }
        page.body(CodeBlock.rewrite(
                page.body(), new MagicComments(config.get("themeConfig", "prism", "magicComments"))::apply));
        page.body(PlainMarks.keep(HtmlComments.emptied(page.body())));
        if (own.containsKey("pagination_next") || own.containsKey("pagination_prev")) {
            page.note(
                    "",
                    "pagination_next and pagination_prev are not read, as those links follow the menu. Order the sidebar as you want them.");
        }
        if (build.config.hasEditLinks()) {
            own.put("edit_url", "");
        }
        own.putAll(keys);
        own.remove("layout");
        if (own.containsKey("custom_edit_url")) {
            own.put("edit_url", new ConfigValue(own.remove("custom_edit_url")).text(""));
        }
        if (content.draft()) {
            own.put("draft", true);
        }
        PageMatter.place(page, path, title);
        folders.addAll(List.of(ProjectPaths.folder(join(root, content.name())), root));
        List<String> from = List.copyOf(folders);
        page.links(link -> target(from, link));
    }

    /** A link to a Markdown file goes by files, and any other by addresses. */
    private String target(List<String> folders, String written) {
        String link = build.withoutBase(written);
        String name = LinkedFiles.path(link);
        if (name.isEmpty() || ProjectPaths.isExternal(link)) {
            return link;
        }
        Optional<String> found = ProjectPaths.isPage(name)
                ? (name.startsWith("/") ? List.of(root, "") : folders)
                        .stream()
                                .flatMap(folder ->
                                        Optional.ofNullable(build.pages.get(build.linked.file(folder, name))).stream())
                                .findFirst()
                : Optional.of(join(ProjectPaths.folder(endsInSlash() ? path + "/" : join(path)), name))
                        .filter(at ->
                                !name.startsWith("/") && (build.paths.contains(at) || build.scripted.contains(at)));
        return found.map(at -> "/" + escaped(at) + LinkedFiles.tail(link))
                .or(() -> name.startsWith("/") ? Optional.empty() : build.linked.target(folders, link))
                // As with useBaseUrl, which needs no slash at the start.
                .orElse(!name.startsWith("/") && build.linked.serves(name) ? "/" + link : link);
    }

    private boolean endsInSlash() {
        return build.config.all().get("trailingSlash").flag(path.endsWith("/"));
    }
}
