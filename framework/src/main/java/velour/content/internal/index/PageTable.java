package velour.content.internal.index;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import velour.support.internal.Table;

/**
 * A look-up table that follows from the pages of a view: each page gives some rows, under some keys. It is built on
 * first need. From then on, the next view's table is this one with the rows of the pages that moved.
 */
final class PageTable<R> {
    /** Gives a page's rows with their keys, and equal ones each time. */
    interface Rows<R> {
        void of(PlacedPage page, BiConsumer<String, R> add);
    }

    private final Rows<R> rows;
    private final @Nullable Comparator<R> order;
    private final Table<PlacedPage> pages;
    private volatile @Nullable Table<List<R>> built;

    /** Of no pages. With no order, the rows under a key come in any. */
    PageTable(@Nullable Comparator<R> order, Rows<R> rows) {
        this(order, rows, Table.empty());
    }

    private PageTable(@Nullable Comparator<R> order, Rows<R> rows, Table<PlacedPage> pages) {
        this.rows = rows;
        this.order = order;
        this.pages = pages;
    }

    PageTable<R> next(Table<PlacedPage> nextPages, Moves moves) {
        PageTable<R> next = new PageTable<>(order, rows, nextPages);
        Table<List<R>> known = built;
        next.built = known == null ? null : apply(known, moves);
        return next;
    }

    List<R> get(String key) {
        return table().getOrDefault(key, List.of());
    }

    @Nullable
    R first(String key) {
        List<R> found = get(key);
        return found.isEmpty() ? null : found.get(0);
    }

    void forEach(BiConsumer<String, List<R>> action) {
        table().forEach(action);
    }

    private Table<List<R>> table() {
        Table<List<R>> known = built;
        return known != null ? known : build();
    }

    private synchronized Table<List<R>> build() {
        Table<List<R>> known = built;
        if (known == null) {
            known = apply(Table.empty(), new Moves(List.of(), pages.values()));
            built = known;
        }
        return known;
    }

    private Table<List<R>> apply(Table<List<R>> table, Moves moves) {
        Map<String, List<R>> touched = new HashMap<>();
        Function<String, List<R>> copy = key -> new ArrayList<>(table.getOrDefault(key, List.of()));
        Map<String, Set<R>> gone = new HashMap<>();
        for (PlacedPage page : moves.out()) {
            rows.of(
                    page,
                    (key, row) ->
                            gone.computeIfAbsent(key, any -> new HashSet<>()).add(row));
        }
        gone.forEach((key, old) -> touched.computeIfAbsent(key, copy).removeIf(old::contains));
        for (PlacedPage page : moves.in()) {
            rows.of(page, (key, row) -> touched.computeIfAbsent(key, copy).add(row));
        }
        Map<String, @Nullable List<R>> changes = new HashMap<>(touched.size() * 2);
        touched.forEach((key, list) -> {
            if (order != null) {
                list.sort(order);
            }
            changes.put(key, list.isEmpty() ? null : List.copyOf(list));
        });
        return table.with(changes);
    }
}
