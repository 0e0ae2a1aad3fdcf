package velour.site;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import velour.content.Entry;
import velour.content.Page;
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

    private static int count(int entries, int size) {
        return Math.max(1, (entries + size - 1) / size);
    }
}
