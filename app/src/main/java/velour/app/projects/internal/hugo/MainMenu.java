package velour.app.projects.internal.hugo;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.MenuEntries;
import velour.app.projects.internal.ProjectPaths;
import velour.app.projects.internal.hugo.ContentItem.Kind;
import velour.app.projects.internal.sections.LanguageSite;

/** The menu {@code main} of one language, from the configuration, from front matter and from {@code sectionPagesMenu}. */
final class MainMenu {
    private static final String MAIN = "main";
    private static final Comparator<Line> ORDER = Comparator.comparingDouble(Line::weight)
            .thenComparing(Line::name, String.CASE_INSENSITIVE_ORDER)
            .thenComparing(Line::id);

    /** The target is empty for an entry that only holds others. */
    private record Line(
            String id,
            String parent,
            String name,
            double weight,
            String target,
            @Nullable ContentItem page) {}

    /** The names of the other menus. */
    final Set<String> others = new TreeSet<>();

    final List<Object> entries;

    private final ContentTree tree;
    private final UnaryOperator<String> withoutBase;
    private final List<Line> lines = new ArrayList<>();
    private final List<ContentItem> pages = new ArrayList<>();

    MainMenu(ContentTree tree, UnaryOperator<String> withoutBase) {
        this.tree = tree;
        this.withoutBase = withoutBase;
        others.addAll(tree.settings.get("menus").entries().keySet());
        tree.settings.get("menus", MAIN).items().forEach(this::addConfigured);
        tree.all().forEach(this::addOwn);
        others.removeAll(Set.of(MAIN, "_merge"));
        for (Line line : List.copyOf(lines)) {
            if (!line.parent().isEmpty()
                    && lines.stream().noneMatch(other -> other.id().equals(line.parent()))) {
                lines.add(new Line(line.parent(), "", line.parent(), Double.POSITIVE_INFINITY, "", null));
            }
        }
        lines.sort(ORDER);
        this.entries = below("", new HashSet<>());
    }

    /** Where a page stands in the menu; last if it is not there. */
    int position(ContentItem page) {
        return pages.contains(page) ? pages.indexOf(page) : Integer.MAX_VALUE;
    }

    private void addConfigured(ConfigValue entry) {
        ContentItem page =
                entry.get("pageref").text().flatMap(ref -> tree.find(ref, "")).orElse(null);
        String url = withoutBase.apply(
                entry.get("url").or(entry.get("pageref")).text("").strip());
        if (page != null || url.matches("#?|javascript:.*")) {
            add(entry, page, page == null ? "" : target(page));
        } else if (ProjectPaths.isExternal(url)) {
            add(entry, null, url);
        } else {
            String path = LanguageSite.path(url);
            add(
                    entry,
                    tree.all()
                            .filter(item -> item.path.equals(path))
                            .findFirst()
                            .orElse(null),
                    url.replaceFirst("^/?", "/"));
        }
    }

    private void addOwn(ContentItem page) {
        ConfigValue menus = HugoConfig.folded(page.keys.get("menus").or(page.keys.get("menu")));
        List<String> names = new ArrayList<>(menus.entries().keySet());
        menus.texts().forEach(name -> names.add(name.toLowerCase(Locale.ROOT)));
        others.addAll(names);
        String id = page.logicalPath().toLowerCase(Locale.ROOT);
        if (names.contains(MAIN)) {
            add(menus.get(MAIN), page, target(page));
        } else if (page.kind == Kind.SECTION
                && page.sections().size() == 1
                && tree.settings.get("sectionpagesmenu").text("").equalsIgnoreCase(MAIN)
                && lines.stream().noneMatch(line -> line.id().equals(id))) {
            add(new ConfigValue(Map.of("identifier", id)), page, target(page));
        }
    }

    private void add(ConfigValue entry, @Nullable ContentItem page, String target) {
        String name = entry.get("name").text(page == null ? target : page.label());
        double weight = HugoConfig.weight(entry);
        lines.add(new Line(
                entry.get("identifier").text(name),
                entry.get("parent").text(""),
                name,
                Double.isInfinite(weight) && page != null ? HugoConfig.weight(page.keys) : weight,
                target,
                page));
    }

    private List<Object> below(String parent, Set<Line> shown) {
        List<Object> items = new ArrayList<>();
        for (Line line : lines) {
            if (line.parent().equals(parent) && shown.add(line)) {
                ContentItem page = line.page();
                if (page != null) {
                    pages.add(page);
                }
                List<Object> own =
                        line.target().isEmpty() ? List.of() : List.of(MenuEntries.link(line.name(), line.target()));
                List<Object> inner = new ArrayList<>(line.id().isEmpty() ? List.of() : below(line.id(), shown));
                boolean group = !inner.isEmpty() && !line.name().isBlank() && (page == null || page.open);
                // A group in the top bar is no link, so its own target comes first in it.
                inner.addAll(0, own);
                items.addAll(group ? List.of(MenuEntries.section(line.name(), inner)) : inner);
            }
        }
        return items;
    }

    private static String target(ContentItem page) {
        return !page.rendered
                ? ""
                : page.file == null ? ProjectPaths.escaped(page.path) : ProjectPaths.escaped(page.neutral());
    }
}
