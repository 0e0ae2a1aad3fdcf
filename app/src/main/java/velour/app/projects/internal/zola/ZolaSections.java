package velour.app.projects.internal.zola;

import static velour.app.projects.internal.ProjectPaths.folder;

import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.ProjectPaths;
import velour.app.projects.internal.sections.SectionItem;
import velour.app.projects.internal.sections.SectionPages;

/** The pages of one language in their sections, in the order that each section asks for. */
final class ZolaSections {
    private static final Pattern NUMBER = Pattern.compile("\\d{1,18}");

    final List<ZolaItem> items;
    final boolean hasArchive;

    private final ZolaSlugs slugs;
    private final String languageFolder;
    private final Set<String> draftFolders;
    private final Map<String, ZolaItem> sections = new HashMap<>();

    /** By the folder that lists them, which is no section if they are orphans. */
    private final Map<String, List<ZolaItem>> pages = new TreeMap<>();

    /** @param draftFolders those of the draft sections of any language, as Zola skips them for all */
    ZolaSections(List<ZolaItem> items, ZolaSlugs slugs, String languageFolder, Set<String> draftFolders) {
        this.items = items;
        this.slugs = slugs;
        this.languageFolder = languageFolder;
        this.draftFolders = draftFolders;
        items.stream().filter(ZolaItem::isSection).forEach(section -> sections.put(section.place(), section));
        items.stream()
                .filter(item -> !item.place().isEmpty() && !item.isSection() && item.hasPage())
                .forEach(page -> pages.computeIfAbsent(listingFolder(page), any -> new ArrayList<>())
                        .add(page));
        this.hasArchive = items.stream().anyMatch(this::isArchive);
    }

    boolean isArchive(ZolaItem item) {
        return SectionPages.isArchive(item.keys()) && pagesOf(item.place()).isEmpty();
    }

    String path(ZolaItem item) {
        return "/" + ProjectPaths.join(item.path(slugs, languageFolder));
    }

    /** The folder of the section that lists a page: a transparent one passes its pages up. */
    String listingFolder(ZolaItem page) {
        String folder = folder(page.place());
        while (!folder.isEmpty() && keysOf(folder).get("transparent").flag(false)) {
            folder = folder(folder);
        }
        return folder;
    }

    List<ZolaItem> pagesOf(String folder) {
        return pages.getOrDefault(folder, List.of());
    }

    /** Whether a section has pages that do not lie just below its URL. */
    boolean gathers(String folder) {
        return !folder.isEmpty()
                && pagesOf(folder).stream().anyMatch(page -> !folder(path(page)).equals("/" + folder));
    }

    /** The key that a page lacks and its section sorts by. Zola does not publish such a page. */
    Optional<String> lacks(ZolaItem page) {
        boolean dated = page.date().isPresent();
        return page.isSection() || page.place().isEmpty() || !page.readable()
                ? Optional.empty()
                : switch (keysOf(listingFolder(page)).get("sort_by").text("none")) {
                    case "date" -> Optional.of("date").filter(any -> !dated);
                    case "update_date" ->
                        Optional.of("date").filter(any -> !dated && !page.keys().has("updated"));
                    case "weight" ->
                        Optional.of("weight").filter(key -> !page.keys().has(key));
                    case "title", "title_bytes" ->
                        Optional.of("title").filter(key -> !page.keys().has(key));
                    default -> Optional.empty();
                };
    }

    boolean isDraft(ZolaItem item) {
        return item.isDraft() || lacks(item).isPresent() || above(item).anyMatch(draftFolders::contains);
    }

    /** Whether everyone may see it. */
    boolean isOpen(ZolaItem item) {
        return item.readable() && !isDraft(item) && !item.keys().has("readers");
    }

    /** By its own key {@code hidden}, or else that of the nearest section that has one. */
    boolean isUnlisted(ZolaItem item) {
        return Stream.concat(Stream.of(item.keys()), above(item).map(this::keysOf))
                .filter(keys -> keys.has("hidden"))
                .findFirst()
                .filter(keys -> keys.get("hidden").flag(true))
                .isPresent();
    }

    /** A folder's pages, then its sections by weight, and last the folders that are no sections. */
    List<SectionItem> menu(String folder) {
        List<SectionItem> menu = new ArrayList<>();
        List<ZolaItem> own = new ArrayList<>(pagesOf(folder));
        own.removeIf(page -> !page.readable() || page.name().equals("404.md"));
        own.sort(order(keysOf(folder).get("sort_by").text("none")).thenComparing(this::path));
        if (keysOf(folder).get("paginate_reversed").flag(false)) {
            Collections.reverse(own);
        }
        own.forEach(page -> menu.add(new SectionItem(page.name(), path(page), page.title(), null)));
        String top = folder.isEmpty() ? "" : folder + "/";
        Stream.concat(sections.keySet().stream(), pages.keySet().stream())
                .filter(other -> other.startsWith(top) && !other.equals(folder))
                .map(other -> top + other.substring(top.length()).split("/", 2)[0])
                .distinct()
                .sorted(Comparator.comparing((String below) -> !sections.containsKey(below))
                        .thenComparingDouble(below -> Optional.ofNullable(sections.get(below))
                                .flatMap(ZolaItem::weight)
                                .orElse(0.0))
                        .thenComparing(Comparator.naturalOrder()))
                .forEach(below -> menu.addAll(subsection(below)));
        return menu;
    }

    private List<SectionItem> subsection(String folder) {
        ZolaItem section = sections.get(folder);
        List<SectionItem> below = menu(folder);
        if (section == null) {
            // A page may stand at the folder's URL, and then has its place among the pages.
            boolean taken = items.stream().anyMatch(item -> item.place().equals(folder));
            return taken ? below : List.of(new SectionItem(null, "/" + folder, SectionPages.words(folder), below));
        }
        if (section.keys().get("transparent").flag(false) || isUnlisted(section)) {
            return below;
        }
        boolean named = section.hasPage() && section.readable();
        return List.of(new SectionItem(named ? section.name() : null, "/" + folder, section.title(), below));
    }

    private Comparator<ZolaItem> order(String sortBy) {
        Comparator<ZolaItem> newest = Comparator.comparingLong((ZolaItem page) -> seconds(page, "date"))
                .reversed();
        Comparator<ZolaItem> lightest =
                Comparator.comparingDouble(page -> page.weight().orElse(Double.POSITIVE_INFINITY));
        return switch (sortBy) {
            case "date" -> newest;
            case "update_date" ->
                Comparator.comparingLong((ZolaItem page) -> Math.max(seconds(page, "date"), seconds(page, "updated")))
                        .reversed();
            case "title" -> natural(ZolaItem::title);
            case "title_bytes" -> Comparator.comparing(ZolaItem::title);
            case "slug" -> natural(page -> page.slug(slugs));
            case "permalink" -> natural(this::path);
            case "weight" -> lightest;
            default -> lightest.thenComparing(newest);
        };
    }

    private ConfigValue keysOf(String folder) {
        ZolaItem section = sections.get(folder);
        return section == null ? ConfigValue.NONE : section.keys();
    }

    /** The folders that hold an item, the nearest first. */
    private static Stream<String> above(ZolaItem item) {
        return Stream.concat(
                Stream.iterate(folder(item.name()), at -> !at.isEmpty(), ProjectPaths::folder), Stream.of(""));
    }

    /** Without regard for letter case and accents, and with 2 before 10. */
    private static Comparator<ZolaItem> natural(Function<ZolaItem, String> text) {
        return Comparator.comparing(page -> NUMBER.matcher(ZolaSlugs.ascii(text.apply(page)))
                .replaceAll(number -> "0".repeat(18 - number.group().length()) + number.group()));
    }

    private static long seconds(ZolaItem page, String key) {
        return page.time(key).map(ZonedDateTime::toEpochSecond).orElse(Long.MIN_VALUE);
    }
}
