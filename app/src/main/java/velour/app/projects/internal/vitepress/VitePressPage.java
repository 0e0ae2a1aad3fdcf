package velour.app.projects.internal.vitepress;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import velour.app.projects.internal.CodeBlock;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.HtmlComments;
import velour.app.projects.internal.LinkedFiles;
import velour.app.projects.internal.MenuEntries;
import velour.app.projects.internal.PageMatter;
import velour.app.projects.internal.PlainMarks;
import velour.app.projects.internal.ProjectPaths;
import velour.app.projects.internal.Prose;
import velour.content.format.ProjectPage;

/** Adapts one page. */
record VitePressPage(
        VitePressConfig config,
        LinkedFiles linked,
        PageRoute route,
        String path,
        Optional<String> editUrl,
        boolean hidden) {
    private static final Pattern PARAGRAPH_ATTRIBUTES =
            Pattern.compile("(?m)^(\\p{L}.*?) \\{([.#][A-Za-z_][^{}\\n]{0,300}+)}[ \\t]*+$");

    void adapt(ProjectPage page) {
        Map<String, @Nullable Object> keys = page.keys();
        ConfigValue own = new ConfigValue(new LinkedHashMap<>(keys));
        FileImports imports = new FileImports(page, linked);
        String body = imports.expand(page.body()
                .replace("<!-- @content -->", route.given().get("content").text("")));
        boolean numbered = config.all().get("markdown", "lineNumbers").flag(false);
        body = CodeBlock.rewrite(body, block -> CodeNotation.apply(block, numbered));
        body = Prose.replace(
                PlainMarks.keep(HtmlComments.emptied(body)),
                PARAGRAPH_ATTRIBUTES,
                list -> list.group(1) + "\n{: " + list.group(2) + "}");
        page.body(Anchors.withEmojiIds(new VueMarkup(page, route.given().get("params")).rewrite(body)));
        if (own.get("layout").text("").equals("home")) {
            keys.put("features", features(own.get("features")));
        } else {
            keys.remove("layout");
        }
        editUrl.ifPresent(url -> keys.put("edit_url", own.get("editLink").flag(true) ? url : ""));
        if (hidden) {
            keys.put("draft", true);
        }
        if (own.has("prev") || own.has("next")) {
            page.note(
                    "",
                    "prev and next are not read, as those links follow the menu. Order the sidebar as you want them.");
        }
        String name = MenuEntries.words(ProjectPaths.name(path));
        PageMatter.place(
                page,
                path,
                own.get("hero", "name")
                        .text(name.isEmpty() ? config.all().get("title").text("Home") : name));
        page.headingIds((text, refused) -> Anchors.slug(text) + (refused == 0 ? "" : "-" + refused));
        page.afterParsing(Anchors::finish);
        List<String> folders = List.copyOf(imports.folders);
        page.links(link -> link.startsWith("#") ? link : target(folders, link));
    }

    private String target(List<String> folders, String written) {
        String link = written.replaceFirst("^pathname://", "");
        return linked.target(folders, link).orElseGet(() -> config.base().apply(link));
    }

    // An icon that is HTML needs the styles of the site's own theme.
    private static List<Object> features(ConfigValue written) {
        List<Object> features = new ArrayList<>();
        for (ConfigValue feature : written.items()) {
            Map<String, @Nullable Object> keys = new LinkedHashMap<>();
            feature.entries().forEach((key, value) -> keys.put(key, value.raw()));
            if (feature.get("icon").text("").contains("<")) {
                keys.remove("icon");
            }
            features.add(keys);
        }
        return features;
    }
}
