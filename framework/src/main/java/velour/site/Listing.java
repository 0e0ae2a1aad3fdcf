package velour.site;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import velour.content.Entry;
import velour.content.Page;
import velour.content.SiteIndex;
import velour.content.internal.index.EntryOrder;
import velour.content.internal.read.TermName;
import velour.http.HttpException;

/** One page of a long list. Later pages are at {@code /blog/page/2}, a path, so that an export has them too. */
record Listing(
        List<Entry> entries,
        List<Entry> dated,
        List<Entry> undated,
        int number,
        int count,
        @Nullable String previousUrl,
        @Nullable String nextUrl) {

    /** The list's own path, and which of its pages. */
    record Place(String path, int number) {
        private static final Pattern PAGED = Pattern.compile("(.*)/page/([1-9]\\d{0,8})/?");

        static Optional<Place> of(String path) {
            Matcher paged = PAGED.matcher(path);
            return paged.matches()
                    ? Optional.of(new Place(
                            paged.group(1).isEmpty() ? "/" : paged.group(1), Integer.parseInt(paged.group(2))))
                    : Optional.empty();
        }
    }

    static Listing of(List<? extends Entry> all, String base, int number, int size) {
        int count = count(all.size(), size);
        if (number > count) {
            throw new HttpException(404);
        }
        List<Entry> entries = List.copyOf(all.subList((number - 1) * size, Math.min(all.size(), number * size)));
        return new Listing(
                entries,
                entries.stream().filter(Listing::isDated).toList(),
                entries.stream().filter(entry -> !isDated(entry)).toList(),
                number,
                count,
                number > 1 ? url(base, number - 1) : null,
                number < count ? url(base, number + 1) : null);
    }

    /** The pages that have the term which a page names as {@code list_term: {series: Tea}}; empty if it names none. */
    static Optional<List<Page>> askedBy(Page page, SiteIndex index) {
        if (!(page.meta().get("list_term") instanceof Map<?, ?> terms)) {
            return Optional.empty();
        }
        return Optional.of(terms.entrySet().stream()
                .flatMap(asked -> {
                    String taxonomy = String.valueOf(asked.getKey()).toLowerCase(Locale.ROOT);
                    List<?> names = asked.getValue() instanceof List<?> list
                            ? list
                            : Collections.singletonList(asked.getValue());
                    return names.stream()
                            .flatMap(name -> index
                                    .pages(
                                            taxonomy,
                                            TermName.of(String.valueOf(name)).slug())
                                    .stream());
                })
                .filter(other -> !other.equals(page))
                .distinct()
                .sorted(Comparator.comparingDouble(Listing::weight).thenComparing(Page::date, EntryOrder::newestFirst))
                .toList());
    }

    private static double weight(Page page) {
        return page.meta().get("weight") instanceof Number weight ? weight.doubleValue() : Double.POSITIVE_INFINITY;
    }

    static String url(String base, int number) {
        return number == 1 ? base : (base.equals("/") ? "" : base) + "/page/" + number;
    }

    static List<String> urls(String base, int entries, int size) {
        return IntStream.rangeClosed(1, count(entries, size))
                .mapToObj(number -> url(base, number))
                .toList();
    }

    static boolean isDated(@Nullable Entry entry) {
        return entry instanceof Page page && page.date() != null;
    }

    static int count(int entries, int size) {
        return Math.max(1, (entries + size - 1) / size);
    }
}
