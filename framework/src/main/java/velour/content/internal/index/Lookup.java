package velour.content.internal.index;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import velour.content.internal.read.MenuEntry;
import velour.content.internal.store.SitePaths;
import velour.content.internal.store.SourceNames;
import velour.support.internal.Lazy;
import velour.support.internal.Table;

/** Finds the site path that a request, a link or a wiki name means in one view. Sources here start with a slash. */
public final class Lookup {
    /** What the look-ups need of the pages. Aliases are by their folded path. */
    record Tables(
            PageTable<PlacedPage> byFoldedSource,
            PageTable<PlacedPage> byFoldedPath,
            PageTable<Alias> aliases,
            PageTable<Named> names) {
        Tables(String base) {
            this(
                    new PageTable<>(
                            PlacedPage.BY_SOURCE,
                            (page, add) -> sourcesOf(page).forEach(source -> add.accept(Named.fold(source), page))),
                    new PageTable<>(PlacedPage.BY_SOURCE, (page, add) -> add.accept(SitePaths.fold(page.path()), page)),
                    new PageTable<>(
                            Alias.PRECEDENCE,
                            (page, add) -> Alias.of(page, base)
                                    .forEach(alias -> add.accept(SitePaths.fold(alias.path()), alias))),
                    new PageTable<>(null, Named::rowsOf));
        }

        Tables next(Table<PlacedPage> served, Moves moves) {
            return new Tables(
                    byFoldedSource.next(served, moves),
                    byFoldedPath.next(served, moves),
                    aliases.next(served, moves),
                    names.next(served, moves));
        }
    }

    private final IndexView view;
    private final Tables tables;
    private final Lazy<Map<String, String>> foldedFolders = new Lazy<>(this::foldFolders);

    Lookup(IndexView view, Tables tables) {
        this.view = view;
        this.tables = tables;
    }

    /** Whether a page, a folder or an asset is at exactly this path. */
    public boolean isReal(String path) {
        return view.page(path) != null
                || view.assets().sources().containsKey(path)
                || view.tree().folder(path) != null;
    }

    /** Where a path leads at which nothing is: an alias, another spelling, or the name of a file. */
    public @Nullable String redirect(String requested) {
        String clean = SitePaths.clean(requested);
        for (boolean anyCase : new boolean[] {false, true}) {
            String found = byPath(clean, anyCase);
            if (found == null && SitePaths.isUnder(view.base(), clean)) {
                found = bySource(clean.substring(view.base().length()), anyCase);
            }
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    /** From the path of each alias that is in force to its page, sorted by path. */
    public Map<String, PlacedPage> aliases() {
        Map<String, PlacedPage> found = new TreeMap<>();
        tables.aliases()
                .forEach((folded, aliases) -> aliases.stream()
                        .filter(alias -> !isReal(alias.path()))
                        .forEach(alias -> found.putIfAbsent(alias.path(), alias.page())));
        return found;
    }

    /** From each old path that front matter names, with its ending if it has one, to where it leads. */
    public Map<String, String> redirects() {
        Map<String, String> found = new TreeMap<>();
        aliases().forEach((path, page) -> found.put(path, page.path()));
        for (PlacedPage page : view.served()) {
            Alias.fileNames(page).stream()
                    .filter(path -> !isReal(path) && page.path().equals(redirect(path)))
                    .forEach(path -> found.put(path, page.path()));
        }
        for (MenuEntry redirect : view.site().redirects()) {
            String path = view.oldPath(redirect);
            String url = view.redirects().get(SitePaths.bare(path));
            if (url != null && !isReal(path)) {
                found.put(path, url);
            }
        }
        return found;
    }

    /** By URL or alias, with or without an ending such as {@code .html}. */
    public @Nullable String byPath(String path, boolean anyCase) {
        String found = at(path, anyCase);
        if (found == null && (SourceNames.isPage(path) || SourceNames.type(path).startsWith("htm"))) {
            found = at(SourceNames.stem(path), anyCase);
        }
        return found != null ? found : at(SitePaths.bare(path), anyCase);
    }

    /** By the name of a file or of its folder, with its own ending, with {@code .html} or with none. */
    public @Nullable String bySource(String source, boolean anyCase) {
        String name = source.isEmpty() ? "" : source.substring(1);
        String found = ofSource(name, anyCase);
        String stem = SourceNames.type(name).equals("html") ? SourceNames.stem(name) : name;
        List<String> stems = new ArrayList<>(List.of(stem));
        SourceNames.INDEX_NAMES.forEach(index -> stems.add(stem.isEmpty() ? index : stem + "/" + index));
        for (String candidate : stems) {
            for (String type : SourceNames.PAGE_TYPES) {
                found = found != null ? found : ofSource(candidate + "." + type, anyCase);
            }
        }
        return found;
    }

    /** By a name anywhere in the site, with as much of its folders as is given. The nearest file wins. */
    public @Nullable String byName(String name, String fromFolder) {
        String wanted = SitePaths.fold(SitePaths.clean(SourceNames.isPage(name) ? SourceNames.stem(name) : name));
        List<Named> found = named(SourceNames.name(wanted));
        if (wanted.lastIndexOf('/') > 0) {
            found.removeIf(named -> !named.source().endsWith(wanted));
            found.addAll(named(wanted.substring(1)));
        }
        String near = SitePaths.fold(SitePaths.child(fromFolder, ""));
        return found.stream()
                .min(Comparator.comparingInt(Named::rank)
                        .thenComparing(named -> !named.source().startsWith(near))
                        .thenComparingInt(named -> named.source().length())
                        .thenComparing(Named::source)
                        .thenComparing(Named::path))
                .map(Named::path)
                .orElse(null);
    }

    private List<Named> named(String folded) {
        List<Named> found = new ArrayList<>(tables.names().get(folded));
        found.addAll(view.assets().byName(folded));
        return found;
    }

    private @Nullable String at(String path, boolean anyCase) {
        String folded = SitePaths.fold(path);
        if (!anyCase && isReal(path)) {
            return path;
        }
        if (anyCase) {
            PlacedPage page = tables.byFoldedPath().first(folded);
            String found = page != null ? page.path() : view.assets().byFoldedPath(folded);
            found = found != null ? found : foldedFolders.get().get(folded);
            if (found != null) {
                return found;
            }
        }
        for (Alias alias : tables.aliases().get(folded)) {
            if (anyCase || alias.path().equals(path)) {
                return alias.page().path();
            }
        }
        return null;
    }

    private @Nullable String ofSource(String source, boolean anyCase) {
        String folded = SitePaths.fold(source);
        for (PlacedPage page : tables.byFoldedSource().get(folded)) {
            if (anyCase
                    || sourcesOf(page).stream()
                            .anyMatch(own -> SitePaths.normal(own).equals(source))) {
                return page.path();
            }
        }
        if (anyCase) {
            return view.assets().byFoldedSource(folded);
        }
        String path = source.isEmpty() || SourceNames.isPage(source)
                ? ""
                : view.assets().pathOf(source);
        return view.assets().sources().containsKey(path) ? path : null;
    }

    /** A link finds a translation by its original's name too. */
    private static List<String> sourcesOf(PlacedPage page) {
        String neutral = page.facts().name().neutral();
        return neutral.equals(page.source()) ? List.of(neutral) : List.of(page.source(), neutral);
    }

    private Map<String, String> foldFolders() {
        Map<String, String> found = new HashMap<>();
        view.tree().folders().forEach(folder -> found.putIfAbsent(SitePaths.fold(folder.path()), folder.path()));
        return found;
    }
}
