package velour.app.projects.internal.hugo;

import static velour.app.projects.internal.ProjectPaths.folder;
import static velour.app.projects.internal.ProjectPaths.join;

import java.text.Collator;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.ProjectPaths;
import velour.app.projects.internal.hugo.ContentItem.Kind;
import velour.app.projects.internal.sections.LanguageSite;
import velour.app.projects.internal.sections.ListOutputs;
import velour.app.projects.internal.sections.SectionItem;
import velour.app.projects.internal.sections.SectionPages;
import velour.app.projects.internal.sections.TermLists;
import velour.content.format.Translation;

/** Publishes the tree of one language: its pages, its menus, and what Hugo puts around its lists. */
final class HugoLanguage {
    /** The keys with which the themes Book, Docsy, Geekdoc and Relearn keep a page out of their menus. */
    private static final List<String> NOT_IN_MENU = List.of("bookhidden", "toc_hide", "geekdochidden", "hidden");

    final ContentTree tree;
    final LanguageSite site;
    final MainMenu menu;

    private final Map<String, TermLists> terms = new LinkedHashMap<>();
    private final Map<ContentItem, Boolean> gathering = new HashMap<>();
    private final boolean hasArchive;

    HugoLanguage(ContentTree tree, Translation translation) {
        boolean isDefault = tree.isDefault();
        this.tree = tree;
        boolean inFolder = !isDefault
                || tree.settings.get("defaultcontentlanguageinsubdir").flag(false);
        this.site = new LanguageSite(translation, isDefault ? "" : tree.language, inFolder ? tree.language : "");
        this.menu = new MainMenu(tree, link -> HugoPage.withoutBase(tree, link));
        this.hasArchive = tree.all().anyMatch(HugoLanguage::isArchive);
        for (String taxonomy : tree.taxonomies) {
            TermLists lists = new TermLists(taxonomy, tree.listOf(taxonomy, null).path);
            tree.all()
                    .filter(item -> item.open && item.rendered)
                    .forEach(item -> item.param(taxonomy).texts().stream()
                            .filter(term -> !HugoSlugs.path(term, tree.settings).matches("[./]*"))
                            .forEach(term -> lists.add(term, tree.listOf(taxonomy, term).path)));
            terms.put(taxonomy, lists);
        }
        tree.all().forEach(item -> gathering.put(item, gathers(item)));
    }

    /** Adds all that has no file. */
    void publish() {
        tree.all()
                .filter(item -> item.rendered && item.open && item.file != null)
                .forEach(item -> site.page(item.path));
        for (ContentItem item : tree.all()
                .filter(item -> item.kind == Kind.HOME || item.kind == Kind.SECTION)
                .toList()) {
            int count = (int) item.descendants().filter(page -> page.open).count();
            if (item.rendered && item.open && (item.file != null || count > 0 || item.kind == Kind.HOME)) {
                if (isGenerated(item) && !site.hasPage(item.path)) {
                    Map<String, Object> keys = new LinkedHashMap<>(listKeys(item));
                    keys.putIfAbsent("title", item.title());
                    site.generate(item.name, item.path, keys, "");
                }
                site.page(item.path);
                site.list(item.path, site.url(item.path), count, paging(item.kind));
                if (isUgly(item)
                        && item.kind != Kind.HOME
                        && !paging(item.kind).feeds().isEmpty()) {
                    site.redirect(item.path + ".xml", site.url("feed.xml"));
                }
            }
        }
        if (!tree.isDisabled("taxonomy") || !tree.isDisabled("term")) {
            terms.forEach((taxonomy, lists) ->
                    lists.publish(site, tree.listOf(taxonomy, null).title(), paging(Kind.TAXONOMY), paging(Kind.TERM)));
        }
        site.menu(items(tree.home));
    }

    /** The keys by which a page lists others, and is found by the lists that it is in. */
    Map<String, Object> listKeys(ContentItem item) {
        Map<String, Object> keys = new LinkedHashMap<>();
        Map<String, List<String>> own = new LinkedHashMap<>();
        for (String taxonomy : tree.taxonomies) {
            List<String> written = item.param(taxonomy).texts();
            if (!written.isEmpty()) {
                own.put(TermLists.key(taxonomy), written);
            }
        }
        if (item.parent != null && gathering.getOrDefault(item.parent, false)) {
            own.put(LanguageSite.SECTION, List.of(item.parent.logicalPath()));
        }
        if (isArchive(item)) {
            keys.put("list_term", SectionPages.DATED);
        } else if (hasArchive && item.kind == Kind.PAGE && item.times.date() != null) {
            own.putAll(SectionPages.DATED);
        }
        if (!own.isEmpty()) {
            keys.put("taxonomies", own);
        }
        if (gathering.getOrDefault(item, false)) {
            keys.put("list_term", Map.of(LanguageSite.SECTION, item.logicalPath()));
        }
        Optional<TermLists> lists = termsOf(item);
        if (item.kind == Kind.TERM) {
            lists.ifPresent(it -> keys.put("list_term", it.listTerm(item.path, ProjectPaths.name(item.logicalPath()))));
        }
        // A listed page below /tags would make that a folder, and push Velour's own list of tags aside.
        if (!item.isListed()
                || (lists.isPresent()
                        && TermLists.isBuiltIn(item.sections().get(0).logicalPath()))) {
            keys.put("unlisted", true);
        }
        return keys;
    }

    /** For the page of a taxonomy or of a term. */
    Optional<TermLists> termsOf(ContentItem item) {
        return item.kind == Kind.TAXONOMY || item.kind == Kind.TERM
                ? Optional.ofNullable(
                        terms.get(item.sections().get(0).logicalPath().toLowerCase(Locale.ROOT)))
                : Optional.empty();
    }

    /** The old paths of a page, from the top of its language. */
    List<String> aliases(ContentItem item) {
        return tree.settings.get("disablealiases").flag(false)
                ? List.of()
                : item.keys.get("aliases").texts().stream()
                        .filter(alias -> !alias.isBlank() && !alias.contains("://"))
                        .map(alias -> "/" + join(alias.startsWith("/") ? "" : folder(item.path), alias))
                        .filter(alias -> !alias.startsWith("/.."))
                        .toList();
    }

    private static boolean isArchive(ContentItem item) {
        return item.children.isEmpty() && SectionPages.isArchive(item.keys);
    }

    /** Whether a section has pages that do not lie just below its URL, where Velour's listing of a folder would find them. */
    private static boolean gathers(ContentItem item) {
        return item.kind == Kind.SECTION
                && item.children.stream()
                        .anyMatch(child -> child.rendered && !folder(child.path).equals(item.path));
    }

    /** A folder's own listing does for a section with no file, if its pages make that folder. */
    private boolean isGenerated(ContentItem item) {
        return item.file == null
                && item.kind == Kind.SECTION
                && (gathering.getOrDefault(item, false)
                        || item.descendants().noneMatch(page -> page.open && page.rendered && page.isListed()));
    }

    private List<SectionItem> items(ContentItem section) {
        Collator words = Collator.getInstance(Locale.forLanguageTag(tree.language));
        return section.children.stream()
                .filter(item -> (item.kind == Kind.PAGE ? item.rendered : item.kind == Kind.SECTION) && item.isListed())
                .filter(item -> !item.neutral().equals("404.md"))
                .filter(item ->
                        NOT_IN_MENU.stream().noneMatch(key -> item.param(key).flag(false)))
                .sorted(Comparator.comparingDouble((ContentItem item) -> HugoConfig.weight(item.keys))
                        .thenComparingInt(item -> section.kind == Kind.HOME ? menu.position(item) : 0)
                        .thenComparing(
                                Comparator.comparingLong(ContentItem::sortTime).reversed())
                        // Java's collator skips spaces and hyphens, which Go's puts before all letters.
                        .thenComparing(item -> item.label().replaceAll("[ -]", "_"), words)
                        .thenComparing(item -> item.name))
                .map(item -> new SectionItem(
                        hasPage(item) ? item.neutral() : null,
                        item.path,
                        item.label(),
                        item.kind == Kind.PAGE ? null : items(item)))
                .toList();
    }

    private boolean hasPage(ContentItem item) {
        return item.rendered && item.readable && (item.file != null || (isGenerated(item) && site.hasPage(item.path)));
    }

    private boolean isUgly(ContentItem item) {
        ConfigValue ugly = tree.settings.get("uglyurls");
        return ugly.flag(false)
                || ugly.get(item.logicalPath().split("/", 2)[0].toLowerCase(Locale.ROOT))
                        .flag(false);
    }

    private ListOutputs paging(Kind kind) {
        ConfigValue settings = tree.settings;
        List<String> feeds = new ArrayList<>();
        for (String output : settings.get("outputs", kind.name().toLowerCase(Locale.ROOT))
                .or(new ConfigValue("rss"))
                .texts()) {
            ConfigValue format = settings.get("outputformats", output.toLowerCase(Locale.ROOT));
            if (isFeed(output, settings) && !tree.isDisabled(output)) {
                String suffix =
                        settings.get("mediatypes", format.get("mediatype").text(""), "suffixes").texts().stream()
                                .findFirst()
                                .orElse("xml");
                feeds.add(
                        join(format.get("path").text(""), format.get("basename").text("index") + "." + suffix));
            }
        }
        String size = settings.get("pagination", "pagersize")
                .or(settings.get("paginate"))
                .text("10");
        return new ListOutputs(
                size.matches("\\d{1,9}") ? Integer.parseInt(size) : 10,
                settings.get("pagination", "path")
                        .or(settings.get("paginatepath"))
                        .text("page"),
                feeds);
    }

    static boolean isFeed(String output, ConfigValue settings) {
        String type = settings.get("outputformats", output.toLowerCase(Locale.ROOT), "mediatype")
                .text(output);
        return type.matches("(?i).*(rss|atom).*");
    }
}
