package velour.app.projects.internal.grav;

import static velour.app.projects.internal.ProjectPaths.escaped;
import static velour.app.projects.internal.ProjectPaths.join;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import velour.app.projects.internal.Abbreviations;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.OlderMarkdown;
import velour.app.projects.internal.ProjectPaths;
import velour.app.projects.internal.Prose;
import velour.content.format.ProjectPage;

/** Adapts one page in one language. */
record GravPage(GravConfig config, GravLinks links, GravFolder folder, String language) {
    /** Keys that mean something to Velour, and something else or nothing to Grav. */
    private static final List<String> FOREIGN =
            List.of("permalink", "path", "slug", "expires", "summary", "aliases", "status");

    private static final int DEEPEST = 2;
    private static final Pattern TARGET = Pattern.compile("(]\\(<?|\\b(?:src|href)=\")([^\\s\"()<>]++)");

    static boolean isModular(GravFolder folder, String language) {
        return String.valueOf(folder.keys(language).get("content", "items").raw())
                        .matches(".*self@?\\.modul.*")
                || folder.version(language)
                        .filter(it -> ProjectPaths.name(it.file()).startsWith("modular."))
                        .isPresent();
    }

    void adapt(ProjectPage page) {
        adaptText(page);
        Map<String, @Nullable Object> keys = page.keys();
        folder.keys(language).entries().forEach((key, value) -> keys.putIfAbsent(key, value.raw()));
        ConfigValue given = new ConfigValue(new HashMap<>(keys));
        keys.keySet().removeAll(FOREIGN);
        keys.put("url", escaped(config.prefix(language) + folder.url(language)));
        keys.put("redirect_from", otherRoutes(given));
        if (!Prose.opensWithTitle(page.body())) {
            keys.putIfAbsent("title", folder.title(language));
        } else if (folder.isVisible() || folder.isHome()) {
            // There the key names the page in the menu, and the heading stays the only one on the page.
            keys.remove("title");
        }
        keys.putIfAbsent("menu_title", folder.label(language));
        given.get("metadata", "description").text().ifPresent(text -> keys.putIfAbsent("description", text));
        given.get("hero_image")
                .or(given.get("header_image_file"))
                .text()
                .filter(folder.files::contains)
                .ifPresent(image -> keys.putIfAbsent("image", image));
        if (given.get("sitemap", "ignore").flag(false)) {
            keys.put("sitemap", false);
        }
        List<String> readers =
                given.get("access").isPresent() ? GravFolder.roles(given.get("access")) : folder.readers(language);
        if (!readers.isEmpty()) {
            keys.putIfAbsent("readers", readers);
            page.note(
                    "",
                    "a page with access is private, and Grav's accounts are not read. Give its readers accounts in Velour.");
        }
        adaptDates(page, given);
        new GravLists(links).adapt(keys, folder, language);
        place().ifPresent(place -> keys.putIfAbsent("weight", place));
        if (given.get("form").isPresent() || given.get("forms").isPresent()) {
            page.note("", "a form is not shown. Write it in HTML, and have a module take what is sent.");
        }
    }

    void adaptText(ProjectPage page) {
        StringBuilder body = new StringBuilder(
                new GravMarkdown(page, config, new ConfigValue(page.keys()), route -> injected(page, folder, route, 0))
                        .rewrite(page.body()));
        if (isModular(folder, language)) {
            folder.children.stream()
                    .filter(GravFolder::isPart)
                    .sorted(folder.collectionOrder())
                    .forEach(part -> body.append(part(page, part, 0)));
        }
        page.body(body.toString());
        Abbreviations.apply(page);
        page.links(link -> links.resolve(folder, link));
        ConfigValue markdown =
                folder.keys(language).get("markdown").over(config.system().get("pages", "markdown"));
        if (GravConfig.isOn(markdown.get("auto_line_breaks"), false)) {
            page.afterParsing(OlderMarkdown::keepLineBreaks);
        }
    }

    /** A page with a URL is embedded, and the text of one that has none is taken in. */
    private String injected(ProjectPage page, GravFolder from, String route, int depth) {
        return links.at(from, route)
                .filter(other -> other.version(language).isPresent() && depth < DEEPEST)
                .filter(other -> !other.isRoutable(language) && !other.isRoutable(config.mainLanguage()))
                .map(other -> part(page, other, depth + 1))
                .orElse("![[" + route + "]]");
    }

    private String part(ProjectPage page, GravFolder part, int depth) {
        GravFolder.Version version = part.version(language).orElse(null);
        if (version == null || !part.isPublished(language)) {
            return "";
        }
        String text = page.project().body(version.file()).orElse("");
        if (!part.readers(language).isEmpty() && !part.readers(language).equals(folder.readers(language))) {
            page.note("", "a module with access of its own is left out. Make it a page.");
            return "";
        }
        if (version.keys().entries().entrySet().stream()
                .anyMatch(key -> key.getValue().raw() instanceof List<?>)) {
            page.note(
                    "",
                    "a module's lists, such as features and buttons, are for its template, and do not show. Write them in its text.");
        }
        text = Prose.replace(
                new GravMarkdown(page, config, version.keys(), route -> injected(page, part, route, depth))
                        .rewrite(text),
                TARGET,
                link -> link.group(1) + links.resolve(part, link.group(2)).replace(" ", "%20"));
        // Themes for a site of one page link to a module by its label.
        String id = part.label(language)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{N}]+", "-")
                .replaceAll("^-|-$", "");
        return "\n\n<div id=\"" + id + "\"></div>\n\n" + text + "\n";
    }

    private List<String> otherRoutes(ConfigValue given) {
        Set<String> routes = new LinkedHashSet<>(given.get("routes", "aliases").texts());
        given.get("routes", "canonical")
                .text()
                .filter(route -> !ProjectPaths.isExternal(route))
                .ifPresent(routes::add);
        routes.addAll(List.of(folder.url(language), folder.route(language), folder.rawRoute(language), folder.place()));
        // Where this text stands in for a translation, the folders above it may have other slugs.
        Stream<String> untranslated = config.languages().stream()
                .filter(other -> language.equals(config.mainLanguage()) && !folder.versions.containsKey(other))
                .map(other -> join(other, folder.url(other)));
        return Stream.concat(
                        untranslated,
                        routes.stream()
                                .flatMap(route ->
                                        Stream.of(join(config.prefix(language), route), join(language, route))))
                .filter(route -> !route.equals(join(config.prefix(language), folder.url(language))))
                .map(ProjectPaths::escaped)
                .distinct()
                .toList();
    }

    // What cannot be read stays as it is, so that the engine reports it and keeps the page hidden while in doubt.
    private void adaptDates(ProjectPage page, ConfigValue given) {
        Map.of("date", "date", "publish_date", "publish_date", "unpublish_date", "expiryDate")
                .forEach((theirs, ours) -> given.get(theirs)
                        .text()
                        .filter(text -> !text.isBlank())
                        .ifPresent(text -> page.keys()
                                .put(
                                        ours,
                                        config.time(given, theirs)
                                                .map(time -> time.asKey(config.zone()))
                                                .orElse(text))));
        boolean waits = !given.get("publish_date").text("").isBlank();
        if (!waits) {
            page.showBeforeItsDate();
        } else if (config.time(given, "publish_date").isEmpty()) {
            page.keys().put("draft", true);
            page.note("", "its publish_date cannot be read, so the page is kept as a draft. Write it as 2024-03-01.");
        }
    }

    /** Its place in its folder's list, unless that is newest first, as Velour's are. */
    private Optional<Integer> place() {
        GravFolder parent = folder.parent;
        if (parent == null) {
            return Optional.empty();
        }
        ConfigValue order = parent.keys().get("content", "order");
        if (order.get("by").text("").matches("date|publish_date")
                && order.get("dir").text("").equals("desc")) {
            return Optional.empty();
        }
        return order.isPresent()
                ? Optional.of(parent.children.stream()
                        .sorted(parent.collectionOrder())
                        .toList()
                        .indexOf(folder))
                : folder.isVisible() ? Optional.of(parent.children.indexOf(folder)) : Optional.empty();
    }
}
