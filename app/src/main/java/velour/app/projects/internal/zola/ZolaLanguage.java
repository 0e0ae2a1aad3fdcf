package velour.app.projects.internal.zola;

import static velour.app.projects.internal.ProjectPaths.join;
import static velour.app.projects.internal.sections.SectionPages.set;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import velour.app.projects.internal.CodeBlock;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.Globs;
import velour.app.projects.internal.MenuEntries;
import velour.app.projects.internal.ProjectPaths;
import velour.app.projects.internal.Prose;
import velour.app.projects.internal.sections.LanguageSite;
import velour.app.projects.internal.sections.ListOutputs;
import velour.app.projects.internal.sections.SectionPages;
import velour.app.projects.internal.sections.TermLists;
import velour.content.format.ProjectPage;

/**
 * Publishes and adapts the pages of one language.
 *
 * @param config the whole of it
 * @param own what it says for this language
 */
record ZolaLanguage(ConfigValue config, ConfigValue own, ZolaSections sections, LanguageSite site) {
    /** Adds the menus, and all that Zola publishes and that has no file. */
    void publish() {
        List<ZolaItem> open = sections.items.stream().filter(sections::isOpen).toList();
        open.stream().filter(ZolaItem::hasPage).forEach(item -> site.page(sections.path(item)));
        for (ZolaItem section : open.stream().filter(ZolaItem::isSection).toList()) {
            String path = sections.path(section);
            section.redirect()
                    .ifPresent(to ->
                            site.redirect(path, ProjectPaths.isExternal(to) ? to : to.replaceFirst("^(@?/)?", "/")));
            boolean feed = section.keys()
                    .get("generate_feeds")
                    .or(section.keys().get("generate_feed"))
                    .flag(false);
            int count = (int) sections.pagesOf(section.place()).stream()
                    .filter(sections::isOpen)
                    .count();
            site.list(path, site.url(path), count, paging(section.hasPage() ? section.keys() : ConfigValue.NONE, feed));
        }
        site.list(
                "/",
                site.url("/"),
                0,
                paging(
                        ConfigValue.NONE,
                        own.get("generate_feeds").or(own.get("generate_feed")).flag(false)));
        own.get("taxonomies").items().stream()
                .filter(taxonomy -> taxonomy.get("render").flag(true))
                .forEach(taxonomy -> publish(taxonomy, open));
        site.menu(sections.menu(""));
    }

    /** @param links leads a link that starts with {@code @/} to its page */
    void adapt(ZolaItem item, UnaryOperator<String> links, ProjectPage page) {
        Map<String, @Nullable Object> keys = page.keys();
        set(keys, "url", site.url(sections.path(item)));
        item.date().ifPresent(date -> keys.putIfAbsent("date", date));
        page.showBeforeItsDate();
        if (sections.isDraft(item)) {
            set(keys, "draft", true);
        }
        if (sections.isUnlisted(item)) {
            set(keys, "unlisted", true);
        }
        List<String> aliases = aliases(item).stream().map(ProjectPaths::escaped).toList();
        set(keys, "aliases", aliases.isEmpty() ? null : aliases);
        if (item.isSection() && sections.gathers(item.place())) {
            keys.put("list_term", Map.of(LanguageSite.SECTION, item.place()));
        }
        String above = item.isSection() ? ProjectPaths.folder(item.place()) : sections.listingFolder(item);
        Map<String, List<String>> terms = new LinkedHashMap<>();
        if (sections.gathers(above) && !item.keys().get("transparent").flag(false)) {
            terms.put(LanguageSite.SECTION, List.of(above));
        }
        if (sections.isArchive(item)) {
            keys.put("list_term", SectionPages.DATED);
        } else if (sections.hasArchive && item.date().isPresent()) {
            terms.putAll(SectionPages.DATED);
        }
        if (!terms.isEmpty()) {
            keys.put(
                    "taxonomies",
                    new ConfigValue(terms).over(item.keys().get("taxonomies")).raw());
        }
        if (item.isSection() && item.keys().get("title").text("").isBlank() && !Prose.opensWithTitle(page.body())) {
            set(keys, "title", item.place().isEmpty() ? own.get("title").text().orElse(null) : item.title());
        }
        String body = CodeBlock.rewrite(page.body(), ZolaFences::rewrite);
        boolean plain =
                Globs.fnmatch(config.get("skip_content_templating").texts()).matches(item.source());
        page.body(plain ? body : TeraTags.rewrite(body));
        page.headingIds(slugs().headingIds());
        page.links(ProjectPaths.withoutBase(config.get("base_url").text("")));
        page.links(links);
        page.links(SectionPages.fromUrl(site, sections.path(item)));
    }

    /** Zola reads each from the top of the site. */
    static List<String> aliases(ZolaItem item) {
        return item.keys().get("aliases").texts().stream()
                .filter(alias -> !alias.isBlank())
                .map(alias -> "/" + join(alias))
                .toList();
    }

    Map<String, Object> description() {
        Map<String, Object> keys = new LinkedHashMap<>();
        own.get("title").text().filter(name -> !name.isBlank()).ifPresent(name -> keys.put("name", name));
        own.get("description").text().ifPresent(text -> keys.put("description", text));
        List<Object> links = topBar();
        if (!links.isEmpty()) {
            keys.put("links", links);
        }
        return keys;
    }

    /** Zola has no menus, and most themes keep theirs under {@code [extra]} as a list of names with URLs. */
    private List<Object> topBar() {
        return config.get("extra").entries().entrySet().stream()
                .filter(list -> list.getKey().matches("(?!.*(foot|social))(.*_)?(menu|nav|navbar|navigation)(_.*)?"))
                .map(list -> list.getValue().items().stream()
                        .flatMap(entry -> link(entry).stream())
                        .toList())
                .filter(links -> !links.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    private Optional<Object> link(ConfigValue entry) {
        return entry.get("url")
                .or(entry.get("path"))
                .text()
                .map(url -> url.replaceFirst("^\\$BASE_URL", "").replace("/$LANG", ""))
                .map(url -> ProjectPaths.isExternal(url)
                        ? url
                        : url.startsWith("@/") ? url.substring(2) : url.replaceFirst("^/?", "/"))
                .flatMap(url ->
                        entry.get("name").or(entry.get("title")).text().map(name -> MenuEntries.link(name, url)));
    }

    private void publish(ConfigValue taxonomy, List<ZolaItem> open) {
        String name = taxonomy.get("name").text("");
        String root = config.get("taxonomy_root").text("");
        // The manual says that the name is kept as it is, and newer versions make a slug of it.
        String path = "/" + join(root, slugs().path("taxonomies", name));
        TermLists lists = new TermLists(name, path);
        for (ZolaItem page : open) {
            for (String term : page.keys().get("taxonomies", name).texts()) {
                String slug = slugs().path("taxonomies", term);
                if (page.hasPage() && !sections.isUnlisted(page) && !slug.matches("[./]*")) {
                    lists.add(term, "/" + join(path, slug));
                    site.redirect(join(root, name, slug), site.url(path + "/" + slug));
                }
            }
        }
        if (!name.isBlank()) {
            lists.publish(
                    site,
                    SectionPages.words(name),
                    paging(ConfigValue.NONE, false),
                    paging(
                            taxonomy,
                            taxonomy.get("feed").or(taxonomy.get("rss")).flag(false)));
            site.redirect(join(root, name), site.url(path));
        }
    }

    private ListOutputs paging(ConfigValue keys, boolean feed) {
        ConfigValue names =
                own.get("feed_filenames").or(config.get("feed_filenames")).or(config.get("feed_filename"));
        return new ListOutputs(
                keys.get("paginate_by").raw() instanceof Number size ? size.intValue() : 0,
                keys.get("paginate_path").text("page"),
                feed ? names.or(new ConfigValue("atom.xml")).texts() : List.of());
    }

    private ZolaSlugs slugs() {
        return new ZolaSlugs(config.get("slugify"));
    }
}
