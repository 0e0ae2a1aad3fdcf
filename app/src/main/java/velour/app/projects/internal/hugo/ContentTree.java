package velour.app.projects.internal.hugo;

import static velour.app.projects.internal.ProjectPaths.folder;
import static velour.app.projects.internal.ProjectPaths.join;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.ProjectPaths;
import velour.app.projects.internal.hugo.ContentFiles.Found;
import velour.app.projects.internal.hugo.ContentItem.Kind;
import velour.app.projects.internal.sections.SectionPages;

/** The pages of one language in their sections, each with what cascades to it, its dates and its path. */
final class ContentTree {
    final String language;
    final ConfigValue settings;
    final Permalinks permalinks;
    final ContentItem home;

    /** Their plural names. */
    final List<String> taxonomies;

    /** By logical path, as it is compared. */
    private final Map<String, ContentItem> items = new LinkedHashMap<>();

    private final Map<String, List<ContentItem>> byName = new HashMap<>();
    private final String prefix;
    private final ZoneId zone;

    ContentTree(HugoConfig config, String language, List<Found> files) {
        this.language = language;
        this.settings = config.of(language);
        this.permalinks = new Permalinks(config, settings);
        this.prefix = language.equals(config.languages().get(0)) ? "" : language;
        this.zone = zone(config);
        this.taxonomies = settings.has("taxonomies")
                ? settings.get("taxonomies").entries().entrySet().stream()
                        .filter(entry -> !entry.getKey().equals("_merge"))
                        .map(entry -> entry.getValue().text("").toLowerCase(Locale.ROOT))
                        .filter(plural -> !plural.isEmpty())
                        .toList()
                : List.of("categories", "tags");
        List<Found> own =
                files.stream().filter(file -> file.language().equals(language)).toList();
        // Of a section and a page with one name, the section stays.
        Stream.concat(own.stream().filter(ContentTree::isBranch), own.stream().filter(file -> !isBranch(file)))
                .forEach(file -> read(config, file));
        this.home = section("");
        for (ContentItem item : List.copyOf(items.values())) {
            attach(item);
        }
        settle(home, settings.get("cascade").items());
        items.values()
                .forEach(item -> byName.computeIfAbsent(
                                key(ProjectPaths.name(item.logicalPath())), any -> new ArrayList<>())
                        .add(item));
    }

    boolean isDefault() {
        return prefix.isEmpty();
    }

    Stream<ContentItem> all() {
        return Stream.concat(Stream.of(home), home.descendants());
    }

    Optional<ContentItem> at(String logicalPath) {
        return Optional.ofNullable(items.get(key(logicalPath)));
    }

    /** The page that {@code ref} or {@code pageRef} means: from a folder, from the top, or by a name that is unique. */
    Optional<ContentItem> find(String written, String from) {
        String name = written.replace('\\', '/')
                .replaceFirst("(?i)(\\.\\Q" + language + "\\E)?\\.(md|markdown|mdown|html?)$", "");
        List<String> places = name.startsWith("/") ? List.of(name) : List.of(from + "/" + name, name);
        return places.stream()
                .flatMap(place -> at(join(place).replaceFirst("(^|/)_?index$", "")).stream())
                .findFirst()
                .or(() -> {
                    String end = "/" + key(join(name).replaceFirst("/_?index$", ""));
                    List<ContentItem> named = byName.getOrDefault(ProjectPaths.name(end), List.of()).stream()
                            .filter(item -> ("/" + key(item.logicalPath())).endsWith(end))
                            .toList();
                    return named.size() == 1 ? Optional.of(named.get(0)) : Optional.empty();
                });
    }

    /** The page of a taxonomy or of a term, from its file or else as Hugo makes it. */
    ContentItem listOf(String taxonomy, @Nullable String term) {
        String folder = term == null ? taxonomy : join(taxonomy, HugoSlugs.path(term, settings));
        return at(folder)
                .filter(item -> item.kind == Kind.TAXONOMY || item.kind == Kind.TERM)
                .orElseGet(() -> {
                    ContentItem list = made(folder, term == null ? Kind.TAXONOMY : Kind.TERM);
                    list.parent = term == null ? home : listOf(taxonomy, null);
                    list.keys = new ConfigValue(term == null ? Map.of() : Map.of("title", term));
                    list.path = permalinks.path(list);
                    return list;
                });
    }

    boolean isDisabled(String kind) {
        return settings.get("disablekinds").texts().stream().anyMatch(kind::equalsIgnoreCase);
    }

    private void read(HugoConfig config, Found file) {
        String folder = folder(file.name());
        Kind kind = isBranch(file)
                ? kindOf(folder)
                : ProjectPaths.stem(file.name()).equals("index") ? Kind.HOME : Kind.PAGE;
        ContentItem item = new ContentItem(file.file(), file.name(), file.source(), language, kind);
        Optional<ConfigValue> keys = SectionPages.keys(config.project(), file.file());
        item.readable = keys.isPresent();
        item.keys = HugoConfig.folded(keys.orElse(ConfigValue.NONE));
        ContentItem earlier = items.putIfAbsent(key(item.logicalPath()), item);
        if (earlier != null && !earlier.name.equals(item.name)) {
            // Its slug may still give it a URL of its own.
            items.putIfAbsent(key(item.name), item);
        }
    }

    private void attach(ContentItem item) {
        if (item.kind == Kind.HOME) {
            return;
        }
        String folder = folder(item.logicalPath());
        while (folder.contains("/")
                && at(folder).filter(above -> above.kind != Kind.PAGE).isEmpty()) {
            folder = folder(folder);
        }
        item.parent = section(folder);
        item.parent.children.add(item);
    }

    /** A folder at the top is a section even if it has no index. */
    private ContentItem section(String folder) {
        ContentItem found = items.get(key(folder));
        if (found != null && found.kind != Kind.PAGE) {
            return found;
        }
        ContentItem section = made(folder, kindOf(folder));
        items.put(key(folder), section);
        attach(section);
        return section;
    }

    private ContentItem made(String folder, Kind kind) {
        return new ContentItem(null, join(folder, "_index.md"), join(prefix, folder, "_index.md"), language, kind);
    }

    /** @param cascade the nearest first */
    private void settle(ContentItem item, List<ConfigValue> cascade) {
        List<ConfigValue> rules = item.kind == Kind.PAGE
                ? cascade
                : Stream.concat(item.keys.get("cascade").items().stream(), cascade.stream())
                        .toList();
        for (ConfigValue rule : rules) {
            item.keys = PageMatcher.matches(rule, item) ? item.keys.over(rule) : item.keys;
        }
        item.times = PageTimes.of(item, settings, zone);
        item.path = permalinks.path(item);
        item.fromTop = item.keys.get("url").text("").startsWith("/");
        if (item.fromTop && !prefix.isEmpty() && (item.path + "/").startsWith("/" + prefix + "/")) {
            item.path = "/" + join(item.path.substring(prefix.length() + 1));
            item.fromTop = false;
        }
        boolean inDraft = item.parent != null && item.parent.draft && item.parent.kind != Kind.HOME;
        item.draft = inDraft || (isDraft(item) && !settings.get("builddrafts").flag(false));
        item.rendered = !item.option("render").matches("never|link|false")
                && !item.keys.get("headless").flag(false)
                && !isDisabled(item.kind.name());
        item.open = item.readable && !item.draft && !item.keys.has("readers") && !isScheduled(item) && !isExpired(item);
        item.children.forEach(child -> settle(child, rules));
    }

    boolean isScheduled(ContentItem item) {
        return item.times.isAhead("publishdate") && !settings.get("buildfuture").flag(false);
    }

    private boolean isExpired(ContentItem item) {
        return item.times.get("expirydate").isPresent()
                && !item.times.isAhead("expirydate")
                && !settings.get("buildexpired").flag(false);
    }

    // Whatever is not plainly false hides a page.
    private static boolean isDraft(ContentItem item) {
        ConfigValue draft = item.keys.get("draft");
        return (!draft.text("").matches("0?") && draft.flag(true))
                || !item.keys.get("published").flag(true);
    }

    private Kind kindOf(String folder) {
        String top = folder.split("/", 2)[0].toLowerCase(Locale.ROOT);
        if (!taxonomies.contains(top)) {
            return folder.isEmpty() ? Kind.HOME : Kind.SECTION;
        }
        return folder.contains("/") ? Kind.TERM : Kind.TAXONOMY;
    }

    private ZoneId zone(HugoConfig config) {
        String name = settings.get("timezone").text("");
        try {
            return name.isEmpty() ? ZoneOffset.UTC : ZoneId.of(name);
        } catch (DateTimeException e) {
            throw config.error("timeZone", name + " is no time zone. Write one such as Europe/Oslo.");
        }
    }

    private static boolean isBranch(Found file) {
        return ProjectPaths.stem(ProjectPaths.name(file.name())).equals("_index");
    }

    private static String key(String path) {
        return path.toLowerCase(Locale.ROOT).replace(' ', '-');
    }
}
