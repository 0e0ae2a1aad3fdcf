package velour.app.projects.internal.sections;

import static velour.app.projects.internal.ProjectPaths.escaped;
import static velour.app.projects.internal.ProjectPaths.join;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import velour.app.projects.internal.MenuEntries;
import velour.content.format.Translation;

/**
 * Gathers the site files of one language: its menus, and a redirect from each URL that the tool has and Velour has not.
 * Paths start with a slash, and name no language.
 */
public final class LanguageSite {
    /** The taxonomy by which a section finds its pages, where they do not lie just below its URL. */
    public static final String SECTION = "section";

    private final Translation site;
    private final String folder;
    private final String oldFolder;
    private final Map<String, String> redirects = new LinkedHashMap<>();
    private final Set<String> taken = new HashSet<>();

    /**
     * @param folder the language's tag, or empty for the default language
     * @param oldFolder what the tool put before its URLs
     */
    public LanguageSite(Translation site, String folder, String oldFolder) {
        this.site = site;
        this.folder = folder;
        this.oldFolder = oldFolder;
    }

    /** Whether Velour takes this for the tag of a language. */
    public static boolean isTag(String language) {
        return language.matches("[a-zA-Z]{2,3}([-_][a-zA-Z0-9]{2,8})*");
    }

    /** The path that a written URL means, without the endings that Velour drops. */
    public static String path(String url) {
        return "/" + join(url.strip().replaceFirst("(^|/)index\\.html?$|\\.html?$", ""));
    }

    /** The escaped URL of a path in this language. */
    public String url(String path) {
        return "/" + escaped(join(folder, path));
    }

    /** The link from a translation to a page of this language, the default, which has that tag. */
    public String fromAbroad(String tag, String path) {
        return "/" + escaped(join(tag, path)) + "/";
    }

    /** Records that a page is at this path. */
    public void page(String path) {
        taken.add(path);
        redirect(path, url(path));
    }

    public boolean hasPage(String path) {
        return taken.contains(path);
    }

    /** Adds a page that has no file. */
    public void generate(String name, String path, Map<String, ?> keys, String markdown) {
        Map<String, Object> all = new LinkedHashMap<>(keys);
        all.put("url", url(path));
        site.generatedPage(join(folder, name), all, markdown);
        page(path);
    }

    /** Leads a path of the tool to an escaped URL. The first for a path stays. */
    public void redirect(String path, String url) {
        for (String top : List.of(oldFolder, folder)) {
            redirectFromTop(join(top, path), url);
        }
    }

    /** The same for a path that the tool publishes as it is written, in no language's folder. */
    public void redirectFromTop(String path, String url) {
        String from = "/" + escaped(join(path));
        if (!from.equals(url)) {
            redirects.putIfAbsent(from, url);
        }
    }

    /** Leads the later pages of a list to Velour's own, or to its first where Velour has fewer, and its feeds to the site's. */
    public void list(String path, String url, int entries, ListOutputs paging) {
        int pages = paging.size() <= 0 ? 0 : Math.max(1, (entries + paging.size() - 1) / paging.size());
        for (int number = 1; number <= pages; number++) {
            String ours = "/" + join(url, "page/" + number);
            redirectFromTop(unescaped(ours), url);
            redirect(path + "/" + paging.word() + "/" + number, number == 1 ? url : ours);
        }
        paging.feeds().forEach(feed -> redirect(path + "/" + feed, url("feed.xml")));
    }

    /** Writes the menu of the top, and of each section below it. */
    public void menu(List<SectionItem> top) {
        site.siteFile(join(folder, "_folder.yaml"), Map.of("menu", entries(top, "")));
    }

    /** Writes the language's {@code _site.yaml}, which has these keys and the redirects. */
    public void describe(Map<String, Object> keys) {
        Map<String, Object> all = new LinkedHashMap<>(keys);
        all.put("redirects", redirects);
        site.siteFile(folder.isEmpty() ? "_site.yaml" : "_site." + folder + ".yaml", all);
    }

    /** @param up leads from the menu's folder to the top. A path from the top would be read as a URL before a source */
    private List<Object> entries(List<SectionItem> items, String up) {
        List<Object> entries = new ArrayList<>();
        for (SectionItem item : items) {
            List<Object> below = entries(
                    Objects.requireNonNullElse(item.below(), List.of()),
                    item.path().replaceAll("/[^/]*", "../") + up);
            String source = item.source();
            if (!below.isEmpty() && !item.path().equals("/") && !item.path().matches(".*/[_.].*")) {
                // It also orders the folder's listing, so it is needed even where the menu above spells the section
                // out.
                site.siteFile(
                        join(folder, item.path(), "_folder.yaml"),
                        source == null ? Map.of("title", item.label(), "menu", below) : Map.of("menu", below));
            }
            if (item.isFolder()) {
                entries.add(escaped(item.path()) + "/");
            } else if (source != null) {
                String target = up + escaped(source);
                entries.add(below.isEmpty() ? target : MenuEntries.section(item.label(), target, below));
            } else if (!below.isEmpty()) {
                entries.add(MenuEntries.section(item.label(), below));
            }
        }
        return entries;
    }

    private static String unescaped(String url) {
        return url.replace("%3A", ":").replace("%3F", "?").replace("%23", "#").replace("%25", "%");
    }
}
