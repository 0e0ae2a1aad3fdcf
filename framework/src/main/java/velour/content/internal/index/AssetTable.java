package velour.content.internal.index;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import velour.content.internal.store.SitePaths;
import velour.content.internal.store.SourceNames;
import velour.support.internal.Lazy;

/** The files beside the pages that a view serves. Its look-ups are built on first need. */
public final class AssetTable {
    private final String base;
    private final List<String> all;
    private final Set<String> withheld;
    private final Lazy<Map<String, String>> sources = new Lazy<>(this::findSources);
    private final Lazy<Map<String, String>> byFoldedSource = new Lazy<>(() -> fold((path, source) -> source));
    private final Lazy<Map<String, String>> byFoldedPath = new Lazy<>(() -> fold((path, source) -> path));
    private final Lazy<Map<String, List<Named>>> byName = new Lazy<>(this::findNames);

    /** The sources are in order. */
    AssetTable(String base, List<String> all, Set<String> withheld) {
        this.base = base;
        this.all = all;
        this.withheld = withheld;
    }

    /** From site path to source, sorted by path. */
    public Map<String, String> sources() {
        return sources.get();
    }

    /** The source of an asset, even if it is withheld. */
    public Optional<String> anySource(String path) {
        return Optional.ofNullable(sources().get(path))
                .or(() -> withheld.stream()
                        .filter(source -> pathOf(source).equals(path))
                        .sorted()
                        .findFirst());
    }

    /** The same, but serving the withheld ones whose site path passes the test. */
    AssetTable releasing(Predicate<String> paths) {
        return new AssetTable(
                base,
                all,
                withheld.stream().filter(source -> !paths.test(pathOf(source))).collect(Collectors.toSet()));
    }

    List<String> all() {
        return all;
    }

    Set<String> withheld() {
        return withheld;
    }

    String pathOf(String source) {
        return SitePaths.under(base, SourceNames.sitePath(source));
    }

    @Nullable
    String byFoldedSource(String folded) {
        return byFoldedSource.get().get(folded);
    }

    @Nullable
    String byFoldedPath(String folded) {
        return byFoldedPath.get().get(folded);
    }

    List<Named> byName(String folded) {
        return byName.get().getOrDefault(folded, List.of());
    }

    private Map<String, String> findSources() {
        Map<String, String> served = new TreeMap<>();
        all.stream()
                .filter(source -> !withheld.contains(source))
                .forEach(source -> served.putIfAbsent(pathOf(source), source));
        return served;
    }

    private Map<String, String> fold(BinaryOperator<String> key) {
        Map<String, String> found = new HashMap<>();
        sources().forEach((path, source) -> found.putIfAbsent(Named.fold(key.apply(path, source)), path));
        return found;
    }

    private Map<String, List<Named>> findNames() {
        Map<String, List<Named>> found = new HashMap<>();
        sources()
                .forEach((path, source) -> found.computeIfAbsent(
                                Named.fold(SourceNames.name(source)), name -> new ArrayList<>(1))
                        .add(new Named(Named.fold("/" + source), path, 0)));
        return found;
    }
}
