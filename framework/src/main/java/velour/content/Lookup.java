package velour.content;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import velour.support.internal.Urls;

/**
 * Finds the site path that a request, a link or a wiki name means. Each table is built on first need, as most indexes
 * are replaced before most of them are asked for. Source paths here start with a slash.
 */
final class Lookup {
    private static final Target MISSING = new Target.Missing();

    private final Placement placement;
    private final Lazy<Tree> tree;
    private final String base;
    private final Predicate<String> alsoServed;
    private final Lazy<Map<String, String>> assets = new Lazy<>(this::findAssets);
    private final Lazy<Map<String, Page>> aliases = new Lazy<>(this::findAliases);
    private final Lazy<Map<String, String>> foldedSources = new Lazy<>(this::foldSources);
    private final Lazy<Map<String, String>> foldedPaths = new Lazy<>(this::foldPaths);
    private final Lazy<Map<String, List<Named>>> names = new Lazy<>(this::findNames);

    /** A file that a wiki name may mean. A file's own name has a lower rank than an alias, and that than a title. */
    private record Named(String source, String path, int rank) {}

    Lookup(Placement placement, Lazy<Tree> tree, String base, Predicate<String> alsoServed) {
        this.placement = placement;
        this.tree = tree;
        this.base = base;
        this.alsoServed = alsoServed;
    }

    String base() {
        return base;
    }

    /** From site path to source. */
    Map<String, String> assets() {
        return assets.get();
    }

    Map<String, Page> aliases() {
        return aliases.get();
    }

    boolean isPage(String path) {
        return placement.byPath.containsKey(path);
    }

    Target resolve(String requested) {
        String path = SitePaths.normal(requested);
        Page page = placement.byPath.get(path);
        if (page != null) {
            return new Target.ToPage(page);
        }
        if (assets().containsKey(path)) {
            return new Target.ToAsset(path);
        }
        Folder folder = tree.get().folder(path);
        if (folder != null) {
            return new Target.ToFolder(folder);
        }
        String clean = SitePaths.clean(path);
        for (boolean anyCase : new boolean[] {false, true}) {
            String found = byPath(clean, anyCase);
            if (found == null && SitePaths.isUnder(base, clean)) {
                found = bySource(clean.substring(base.length()), anyCase);
            }
            if (found != null) {
                return new Target.Redirect(Urls.encodePath(found));
            }
        }
        return MISSING;
    }

    /** By URL or alias, with or without an ending such as {@code .html}. */
    @Nullable
    String byPath(String path, boolean anyCase) {
        String found = at(path, anyCase);
        if (found == null && (SourceNames.isPage(path) || SourceNames.type(path).startsWith("htm"))) {
            found = at(SourceNames.stem(path), anyCase);
        }
        return found != null ? found : at(SitePaths.bare(path), anyCase);
    }

    /** By the name of a file or of its folder, with its own ending, with {@code .html} or with none. */
    @Nullable
    String bySource(String source, boolean anyCase) {
        Function<String, @Nullable String> table =
                anyCase ? any -> foldedSources.get().get(SitePaths.fold(any)) : this::ofSource;
        String name = source.isEmpty() ? "" : source.substring(1);
        String found = table.apply(name);
        String stem = SourceNames.type(name).equals("html") ? SourceNames.stem(name) : name;
        List<String> stems = new ArrayList<>(List.of(stem));
        SourceNames.INDEX_NAMES.forEach(index -> stems.add(stem.isEmpty() ? index : stem + "/" + index));
        for (String candidate : stems) {
            for (String type : SourceNames.PAGE_TYPES) {
                found = found != null ? found : table.apply(candidate + "." + type);
            }
        }
        return found;
    }

    /** By a name anywhere in the site, with as much of its folders as is given. The nearest file wins. */
    @Nullable
    String byName(String name, String fromFolder) {
        String wanted = SitePaths.fold(SitePaths.clean(SourceNames.isPage(name) ? SourceNames.stem(name) : name));
        List<Named> found = new ArrayList<>(names.get().getOrDefault(SourceNames.name(wanted), List.of()));
        if (wanted.lastIndexOf('/') > 0) {
            found.removeIf(named -> !named.source().endsWith(wanted));
            found.addAll(names.get().getOrDefault(wanted.substring(1), List.of()));
        }
        String near = SitePaths.fold(SitePaths.child(fromFolder, ""));
        return found.stream()
                .min(Comparator.comparingInt(Named::rank)
                        .thenComparing(named -> !named.source().startsWith(near))
                        .thenComparingInt(named -> named.source().length()))
                .map(Named::path)
                .orElse(null);
    }

    private @Nullable String at(String path, boolean anyCase) {
        if (anyCase) {
            return foldedPaths.get().get(SitePaths.fold(path));
        }
        if (isReal(path)) {
            return path;
        }
        Page page = aliases().get(path);
        return page == null ? null : page.path();
    }

    // Needs no table, so that a page with good links renders at once after a change to a large site.
    private @Nullable String ofSource(String source) {
        int at = placement.position(source);
        at = at >= 0 ? at : placement.position(Normalizer.normalize(source, Normalizer.Form.NFD));
        if (at >= 0) {
            return placement.visible.get(at).path();
        }
        String path = SourceNames.isAsset(source) ? SitePaths.under(base, SourceNames.sitePath(source)) : "";
        return !path.isEmpty() && assets().containsKey(path) ? path : null;
    }

    boolean isReal(String path) {
        return isPage(path) || assets().containsKey(path) || tree.get().folder(path) != null;
    }

    // An asset belongs to the nearest folder that has any page in or below it, and shows if one of those does.
    private Map<String, String> findAssets() {
        Map<String, Boolean> shown = new HashMap<>();
        placement.hidden.forEach(page -> mark(shown, page.source(), false));
        placement.contents.problems().stream()
                .filter(problem -> problem.severity() != Problem.Severity.NOTE && SourceNames.isPage(problem.source()))
                .forEach(problem -> mark(shown, problem.source(), false));
        if (!shown.isEmpty() && !placement.contents.assets().isEmpty()) {
            placement.visible.stream()
                    .filter(page -> !page.equals(placement.previewed))
                    .forEach(page -> mark(shown, page.source(), true));
        }
        Map<String, String> served = new TreeMap<>();
        for (String source : placement.contents.assets()) {
            String folder = SourceNames.folder(source);
            while (!folder.isEmpty() && !shown.containsKey(folder)) {
                folder = SourceNames.folder(folder);
            }
            String path = SitePaths.under(base, SourceNames.sitePath(source));
            if (shown.getOrDefault(folder, true) || alsoServed.test(path)) {
                served.putIfAbsent(path, source);
            }
        }
        return served;
    }

    private static void mark(Map<String, Boolean> shown, String source, boolean visible) {
        String folder = source;
        do {
            folder = SourceNames.folder(folder);
        } while (!Objects.equals(shown.put(folder, visible), visible) && !folder.isEmpty());
    }

    // Hugo reads an alias without a leading slash from the page's folder, and Zola from the root. Both work.
    private Map<String, Page> findAliases() {
        Map<String, Page> found = new TreeMap<>();
        Map<String, Page> fromRoot = new HashMap<>();
        for (Page page : placement.visible) {
            for (String alias : page.file().fields().aliases()) {
                (alias.startsWith("/") ? found : fromRoot)
                        .putIfAbsent(SitePaths.under(base, Address.written(alias)), page);
                if (!alias.startsWith("/")) {
                    found.putIfAbsent(
                            Address.written(Urls.encodePath(SitePaths.parent(page.path())) + "/" + alias), page);
                }
            }
        }
        fromRoot.forEach(found::putIfAbsent);
        found.keySet().removeIf(path -> isReal(path) || !SitePaths.isUnder(base, path));
        return found;
    }

    private Map<String, String> foldSources() {
        Map<String, String> found = new HashMap<>(placement.visible.size() * 2);
        placement.visible.forEach(page -> found.putIfAbsent(page.folded().source(), page.path()));
        assets().forEach((path, source) -> found.putIfAbsent(SitePaths.fold(SitePaths.normal(source)), path));
        return found;
    }

    private Map<String, String> foldPaths() {
        Map<String, String> found = new HashMap<>(placement.visible.size() * 2);
        placement.visible.forEach(page -> found.putIfAbsent(page.folded().path(), page.path()));
        assets().keySet().forEach(path -> found.putIfAbsent(SitePaths.fold(path), path));
        tree.get().folders().forEach(folder -> found.putIfAbsent(SitePaths.fold(folder.path()), folder.path()));
        aliases().forEach((path, page) -> found.putIfAbsent(SitePaths.fold(path), page.path()));
        return found;
    }

    private Map<String, List<Named>> findNames() {
        Map<String, List<Named>> found = new HashMap<>();
        BiConsumer<String, Named> add = (name, named) -> found.computeIfAbsent(
                        SitePaths.fold(SitePaths.normal(name)), key -> new ArrayList<>(1))
                .add(named);
        for (Page page : placement.visible) {
            String stem = SitePaths.fold(SitePaths.normal("/" + SourceNames.stem(page.source())));
            String name = SourceNames.name(stem);
            add.accept(name, new Named(stem, page.path(), 0));
            page.file()
                    .fields()
                    .aliases()
                    .forEach(alias -> add.accept(SitePaths.clean(alias).substring(1), new Named(stem, page.path(), 1)));
            for (String other : List.of(page.file().address().name(), page.title())) {
                if (!other.equalsIgnoreCase(name)) {
                    add.accept(other, new Named(stem, page.path(), 2));
                }
            }
        }
        assets().forEach((path, source) -> add.accept(
                SourceNames.name(source), new Named(SitePaths.fold(SitePaths.normal("/" + source)), path, 0)));
        return found;
    }
}
