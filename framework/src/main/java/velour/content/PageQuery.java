package velour.content;

import java.time.ZonedDateTime;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import velour.content.internal.index.EntryOrder;
import velour.content.internal.store.SitePaths;
import velour.support.VelourException;

/**
 * Which pages to list, and in what order. Immutable; conditions add up.
 *
 * <pre>{@code pages.list(PageQuery.all().in("/blog").tag("tea").orderBy(Order.NEWEST).page(2, 10));}</pre>
 */
public final class PageQuery {
    /** Pages that tie, or that have no date, keep the order of the tree. Those without a date come last. */
    public enum Order {
        /** As one reads the tree from top to bottom. */
        TREE,
        NEWEST,
        OLDEST,
        /** Last changed first. A page that names no change counts by its date. */
        UPDATED,
        TITLE
    }

    private final Predicate<Page> filter;
    private final boolean namesStatus;
    private final Order order;
    private final long offset;
    private final long limit;

    private PageQuery(Predicate<Page> filter, boolean namesStatus, Order order, long offset, long limit) {
        if (offset < 0 || limit < 0) {
            throw new VelourException("A page query cannot have a negative offset or limit. Pages are counted from 1.");
        }
        this.filter = filter;
        this.namesStatus = namesStatus;
        this.order = order;
        this.offset = offset;
        this.limit = limit;
    }

    /** All visible pages, in the order of the tree. */
    public static PageQuery all() {
        return new PageQuery(page -> true, false, Order.TREE, 0, Long.MAX_VALUE);
    }

    /** At any depth below this decoded site path, without the page at the path itself. */
    public PageQuery in(String folder) {
        String prefix = SitePaths.child(SitePaths.clean(folder), "");
        return where(
                page -> page.path().length() > prefix.length() && page.path().startsWith(prefix));
    }

    /** By name or slug. */
    public PageQuery tag(String tag) {
        Term term = new Term(tag);
        return where(page -> page.tags().contains(term));
    }

    /** By name or slug. */
    public PageQuery category(String category) {
        Term term = new Term(category);
        return where(page -> page.categories().contains(term));
    }

    /** Only pages that have a date. */
    public PageQuery dated() {
        return where(page -> page.date() != null);
    }

    /** With this, {@link PageService#list} also looks at unpublished pages. A {@link SiteIndex} never does. */
    public PageQuery status(PageStatus status) {
        return new PageQuery(filter.and(page -> page.status() == status), true, order, offset, limit);
    }

    public PageQuery where(Predicate<? super Page> condition) {
        return new PageQuery(filter.and(condition), namesStatus, order, offset, limit);
    }

    public PageQuery orderBy(Order order) {
        return new PageQuery(filter, namesStatus, order, offset, limit);
    }

    public PageQuery offset(int skipped) {
        return new PageQuery(filter, namesStatus, order, skipped, limit);
    }

    public PageQuery limit(int most) {
        return new PageQuery(filter, namesStatus, order, offset, most);
    }

    /** One page of the results, counted from 1. */
    public PageQuery page(int number, int size) {
        return new PageQuery(filter, namesStatus, order, (number - 1L) * size, size);
    }

    boolean namesStatus() {
        return namesStatus;
    }

    int count(List<Page> pages) {
        return (int) pages.stream().filter(filter).count();
    }

    List<Page> select(List<Page> pages) {
        Stream<Page> found = pages.stream().filter(filter);
        Stream<Page> sorted = switch (order) {
            case TREE -> found;
            case NEWEST -> found.sorted((a, b) -> EntryOrder.newestFirst(a.date(), b.date()));
            case OLDEST ->
                found.sorted((a, b) ->
                        (a.date() == null || b.date() == null ? 1 : -1) * EntryOrder.newestFirst(a.date(), b.date()));
            case UPDATED -> found.sorted((a, b) -> EntryOrder.newestFirst(changed(a), changed(b)));
            case TITLE -> found.sorted(Comparator.comparing(Page::title, String.CASE_INSENSITIVE_ORDER));
        };
        return sorted.skip(offset).limit(limit).toList();
    }

    private static @Nullable ZonedDateTime changed(Page page) {
        return page.updated() != null ? page.updated() : page.date();
    }
}
