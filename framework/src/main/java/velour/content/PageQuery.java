package velour.content;

import java.text.Collator;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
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
    private final UnaryOperator<Stream<Page>> order;
    private final long offset;
    private final long limit;

    private PageQuery(
            Predicate<Page> filter, boolean namesStatus, UnaryOperator<Stream<Page>> order, long offset, long limit) {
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
        return new PageQuery(page -> true, false, UnaryOperator.identity(), 0, Long.MAX_VALUE);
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

    /** Only pages that have a value under this key of their front matter. Dots lead into nested keys. */
    public PageQuery has(String key) {
        Objects.requireNonNull(key);
        return where(page -> !KeyValue.of(page, key).isEmpty());
    }

    /** The same as {@code where(key, "=", value)}. */
    public PageQuery where(String key, @Nullable Object value) {
        return where(key, "=", value);
    }

    /**
     * Compares a key of the front matter by {@code = != < <= >} or {@code >=}: numbers by size, dates by time, and text
     * in any letter case. Of a list on either side, any item may match. {@code !=} is every page that {@code =} is not.
     */
    public PageQuery where(String key, String operator, @Nullable Object value) {
        Objects.requireNonNull(key);
        IntPredicate passes = switch (operator) {
            case "=", "==", "!=" -> order -> order == 0;
            case "<" -> order -> order < 0;
            case "<=" -> order -> order <= 0;
            case ">" -> order -> order > 0;
            case ">=" -> order -> order >= 0;
            default ->
                throw new VelourException("\"" + operator + "\" is no comparison. Write where(\"" + key
                        + "\", \">=\", value), with one of = != < <= > >=.");
        };
        List<KeyValue> bounds = KeyValue.all(value, ZoneOffset.UTC);
        Collator alphabet = alphabet();
        Predicate<Page> matches = page -> KeyValue.of(page, key).stream()
                .anyMatch(own -> bounds.stream()
                        .anyMatch(bound -> own.isLike(bound)
                                && passes.test(own.withinDayOf(bound).compareTo(bound, alphabet))));
        return where(operator.equals("!=") ? matches.negate() : matches);
    }

    public PageQuery orderBy(Order order) {
        Objects.requireNonNull(order);
        return new PageQuery(filter, namesStatus, pages -> sorted(pages, order), offset, limit);
    }

    /** Smallest first, by a key of the front matter. {@code newest} and {@code oldest} are the orders of those names. */
    public PageQuery orderBy(String key) {
        return switch (key.toLowerCase(Locale.ROOT)) {
            case "newest" -> orderBy(Order.NEWEST);
            case "oldest" -> orderBy(Order.OLDEST);
            default -> orderBy(key, "asc");
        };
    }

    /** By a key of the front matter, {@code asc} or {@code desc}. Pages that lack it come last either way. */
    public PageQuery orderBy(String key, String direction) {
        record Keyed(Page page, Optional<KeyValue> value) {}
        Objects.requireNonNull(key);
        if (!direction.matches("(?i)(asc|desc)(ending)?")) {
            throw new VelourException(
                    "\"" + direction + "\" is no direction. Write orderBy(\"" + key + "\", \"desc\"), or \"asc\".");
        }
        Collator alphabet = alphabet();
        Comparator<KeyValue> rising = (a, b) -> a.compareTo(b, alphabet);
        Comparator<Keyed> byValue = Comparator.comparing(
                keyed -> keyed.value().orElse(null),
                Comparator.nullsLast(direction.matches("(?i)d.*") ? rising.reversed() : rising));
        UnaryOperator<Stream<Page>> byKey = pages -> pages.map(
                        page -> new Keyed(page, KeyValue.of(page, key).stream().findFirst()))
                .sorted(byValue)
                .map(Keyed::page);
        return new PageQuery(filter, namesStatus, byKey, offset, limit);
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
        return order.apply(pages.stream().filter(filter))
                .skip(offset)
                .limit(limit)
                .toList();
    }

    private static Collator alphabet() {
        Collator alphabet = Collator.getInstance(Locale.ROOT);
        alphabet.setStrength(Collator.SECONDARY);
        return alphabet;
    }

    private static Stream<Page> sorted(Stream<Page> found, Order order) {
        return switch (order) {
            case TREE -> found;
            case NEWEST -> found.sorted((a, b) -> EntryOrder.newestFirst(a.date(), b.date()));
            case OLDEST ->
                found.sorted((a, b) ->
                        (a.date() == null || b.date() == null ? 1 : -1) * EntryOrder.newestFirst(a.date(), b.date()));
            case UPDATED -> found.sorted((a, b) -> EntryOrder.newestFirst(changed(a), changed(b)));
            case TITLE -> found.sorted(Comparator.comparing(Page::title, String.CASE_INSENSITIVE_ORDER));
        };
    }

    private static @Nullable ZonedDateTime changed(Page page) {
        return page.updated() != null ? page.updated() : page.date();
    }
}
