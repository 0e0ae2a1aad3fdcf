package velour.app.projects.internal.hugo;

import static velour.app.projects.internal.sections.SectionPages.set;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.FootnoteAnchors;
import velour.app.projects.internal.OlderMarkdown;
import velour.app.projects.internal.ProjectPaths;
import velour.app.projects.internal.Prose;
import velour.app.projects.internal.hugo.ContentItem.Kind;
import velour.app.projects.internal.sections.SectionPages;
import velour.content.format.ProjectPage;

/**
 * Adapts one page.
 *
 * @param languages all of them, by their tags
 */
record HugoPage(ContentItem item, HugoLanguage language, Map<String, HugoLanguage> languages) {
    /** Keys that do not pass from a cascade to Velour. */
    private static final Set<String> NOT_INHERITED = Set.of("cascade", "target", "_target");

    private static final Pattern COMMENT = Pattern.compile("<!--(?!\\s*+more\\s*+-->)(?s:.*?)-->");
    private static final Pattern BLOCK_ATTRIBUTES =
            Pattern.compile("(?m)^([ \\t>]*+)\\{ *+((?:[.#]|[\\w-]++=)[^{}\\n]*+)}[ \\t]*+$");
    private static final Pattern MATH =
            Pattern.compile("(?<!\\\\)\\\\\\((.{1,2000}?)\\\\\\)|(?<!\\\\)\\\\\\[((?s:.{1,5000}?))\\\\]");
    private static final Pattern PRE_OR_GAP = Pattern.compile("(?is:<pre\\b.*?</pre>)|\\n(?:[ \\t]*+\\n)++");

    /** Takes off a link what Hugo puts before every path of the default language. */
    static String withoutBase(ContentTree tree, String link) {
        String path =
                ProjectPaths.withoutBase(tree.settings.get("baseurl").text("")).apply(link);
        return tree.isDefault()
                        && tree.settings.get("defaultcontentlanguageinsubdir").flag(false)
                ? ProjectPaths.withoutBase(tree.language).apply(path)
                : path;
    }

    void adapt(ProjectPage page) {
        ContentTree tree = language.tree;
        keys(page);
        dates(page);
        String body = new BuiltInShortcodes(page, this).rewrite(page.body());
        page.body(ProjectPaths.type(page.file()).startsWith("htm") ? asOneBlock(body) : markdown(body));
        if (item.kind == Kind.TAXONOMY) {
            language.termsOf(item).ifPresent(terms -> page.body(page.body() + "\n\n" + terms.links(language.site)));
        }
        if (item.kind != Kind.PAGE && item.keys.get("title").text("").isBlank() && !Prose.opensWithTitle(page.body())) {
            set(
                    page.keys(),
                    "title",
                    item.kind == Kind.HOME ? tree.settings.get("title").text().orElse(null) : item.title());
        }
        page.headingIds(HugoSlugs.headingIds(tree.settings));
        // Hugo's own render hook, and most that sites write, find a page so.
        page.linksByName();
        page.links(link -> withoutBase(tree, link));
        page.afterParsing(FootnoteAnchors::byNumber);
        if (!tree.isDefault()
                && !tree.settings.get("defaultcontentlanguageinsubdir").flag(false)) {
            HugoLanguage usual = languages.values().iterator().next();
            page.links(SectionPages.toPartsOf(usual.site, usual.tree.language));
        }
        page.links(SectionPages.fromUrl(language.site, item.path));
        if (tree.settings.get("markup", "goldmark", "renderer", "hardwraps").flag(false)) {
            page.afterParsing(OlderMarkdown::keepLineBreaks);
        }
    }

    private void keys(ProjectPage page) {
        Map<String, @Nullable Object> keys = page.keys();
        item.keys.entries().forEach((key, value) -> {
            if (!NOT_INHERITED.contains(key) && keys.keySet().stream().noneMatch(key::equalsIgnoreCase)) {
                keys.put(key, value.raw());
            }
        });
        // These mean nothing to Hugo, and would hide a page in Velour.
        List.of("status", "expires").forEach(key -> set(keys, key, null));
        set(keys, "url", language.site.url(item.path));
        List<String> aliases =
                language.aliases(item).stream().map(ProjectPaths::escaped).toList();
        set(keys, "aliases", aliases.isEmpty() ? null : aliases);
        if (item.draft || language.tree.settings.get("builddrafts").flag(false)) {
            set(keys, "draft", item.draft);
        }
        if (Double.isInfinite(HugoConfig.weight(item.keys))) {
            set(keys, "weight", null);
        }
        // To Hugo, text with commas is one term.
        for (String taxonomy : language.tree.taxonomies) {
            if (item.keys.get(taxonomy).text().isPresent()) {
                set(keys, taxonomy, item.keys.get(taxonomy).texts());
            }
        }
        language.listKeys(item).forEach((key, value) -> set(keys, key, value));
    }

    private void dates(ProjectPage page) {
        PageTimes times = item.times;
        // A page that only says when it was changed is no post.
        times.get("date")
                .filter(date -> !date.key().matches("lastmod|modified"))
                .ifPresent(date -> set(page.keys(), "date", date.text()));
        times.get("lastmod").ifPresent(date -> set(page.keys(), "lastmod", date.text()));
        times.get("publishdate")
                .filter(date -> !date.key().equals("date"))
                .ifPresent(date -> set(page.keys(), "publishDate", date.text()));
        boolean forever = language.tree.settings.get("buildexpired").flag(false);
        times.get("expirydate").ifPresent(date -> set(page.keys(), "expiryDate", forever ? null : date.text()));
        // Hugo goes by the date of publishing alone, and takes none from a URL.
        boolean unreadable =
                times.get("publishdate").isEmpty() && (item.keys.has("date") || item.keys.has("publishdate"));
        if (!language.tree.isScheduled(item) && !unreadable) {
            page.showBeforeItsDate();
        }
    }

    private String markdown(String written) {
        ConfigValue goldmark = language.tree.settings.get("markup", "goldmark");
        String body = HugoSlugs.withOlderIds(written, language.tree.settings);
        if (!goldmark.get("renderer", "unsafe").flag(false)) {
            body = Prose.replace(body, COMMENT, comment -> "<!-- -->");
        }
        if (goldmark.get("parser", "attribute", "block").flag(false)) {
            body = Prose.replace(body, BLOCK_ATTRIBUTES, line -> line.group(1) + "{: " + line.group(2) + "}");
        }
        if (goldmark.get("extensions", "passthrough", "enable").flag(false)) {
            body = Prose.replace(
                    body,
                    MATH,
                    math -> math.group(1) != null ? "$" + math.group(1).strip() + "$" : "$$" + math.group(2) + "$$");
        }
        return body;
    }

    /** Markdown leaves HTML alone up to a blank line. */
    private static String asOneBlock(String html) {
        String lines = Prose.replaceEverywhere(
                html,
                PRE_OR_GAP,
                gap -> gap.group().startsWith("<") ? gap.group().replace("\n", "&#10;") : "\n");
        return html.isBlank() ? "" : "<div>\n" + lines.strip() + "\n</div>\n";
    }
}
