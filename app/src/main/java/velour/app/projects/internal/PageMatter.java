package velour.app.projects.internal;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import velour.content.format.Project;
import velour.content.format.ProjectException;
import velour.content.format.ProjectPage;

/** The front matter of pages whose tool takes the title from a heading, and publishes whatever other keys say. */
public final class PageMatter {
    /** Keys that mean something to Velour, and something else or nothing to such a tool. */
    private static final List<String> FOREIGN = List.of("permalink", "path", "slug", "template", "status");

    /** The site's {@code edit_url} where each page has its own, or an empty one. A page's counts only if the site has one. */
    public static final String EDITED_BY_PAGE = "{source}";

    private PageMatter() {}

    /** That of a page which cannot be read says that it is a draft, as it is not served. */
    public static ConfigValue of(Project project, String file) {
        try {
            return new ConfigValue(project.frontMatter(file).orElse(Map.of()));
        } catch (ProjectException reportedForThatPage) {
            return new ConfigValue(Map.of("draft", true));
        }
    }

    public static boolean isDraft(ConfigValue keys) {
        return (keys.get("draft").isPresent()
                        && keys.get("draft").flag(!keys.get("draft").text("").equals("0")))
                || !keys.get("published").flag(true)
                || !keys.get("publish").flag(true);
    }

    /**
     * Gives a page, whose body is final, its address and its title.
     *
     * @param title for a page that has none
     */
    public static void place(ProjectPage page, String path, String title) {
        Map<String, @Nullable Object> keys = page.keys();
        keys.keySet().removeAll(FOREIGN);
        keys.put("url", "/" + ProjectPaths.escaped(ProjectPaths.join(path)));
        page.showBeforeItsDate();
        if (!Prose.opensWithTitle(page.body())) {
            keys.putIfAbsent("title", title);
        } else if (keys.get("title") != null) {
            // There the key names the page in the menu, and the heading stays the only one on the page.
            Object label = keys.remove("title");
            keys.putIfAbsent("menu_title", keys.getOrDefault("sidebar_label", label));
        }
    }
}
