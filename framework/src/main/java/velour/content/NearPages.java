package velour.content;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import velour.support.internal.Hints;

/**
 * Suggests pages for a missing path. A slip leaves either the start or the end of a name whole, so only the name's
 * neighbours in two sorted lists, read forwards and backwards, are compared with it.
 */
final class NearPages {
    private static final int NEIGHBOURS = 16;
    private static final int LONGEST = 80;

    private record Named(String name, Page page) {}

    private record Scored(Page page, int distance, int shared) {}

    private static final Comparator<Named> BY_NAME = Comparator.comparing(Named::name)
            .thenComparing(named -> named.page().path());

    private final List<Named> forwards = new ArrayList<>();
    private final List<Named> backwards = new ArrayList<>();

    NearPages(List<Page> pages) {
        for (Page page : pages) {
            String name = name(page.path());
            if (!name.isEmpty()) {
                forwards.add(new Named(name, page));
                backwards.add(new Named(reverse(name), page));
            }
        }
        forwards.sort(BY_NAME);
        backwards.sort(BY_NAME);
    }

    List<Page> to(String path, int limit) {
        String name = name(SitePaths.bare(SitePaths.clean(path)));
        List<Scored> found = new ArrayList<>();
        score(forwards, name, path, found);
        score(backwards, reverse(name), path, found);
        found.sort(Comparator.comparingInt(Scored::distance).thenComparingInt(scored -> -scored.shared()));
        return found.stream()
                .map(Scored::page)
                .distinct()
                .limit(Math.max(0, limit))
                .toList();
    }

    private static void score(List<Named> sorted, String name, String path, List<Scored> found) {
        int low = 0;
        for (int high = sorted.size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (sorted.get(middle).name().compareTo(name) < 0) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        int slips = Math.min(3, (name.length() + 1) / 3);
        for (Named other : sorted.subList(Math.max(0, low - NEIGHBOURS), Math.min(sorted.size(), low + NEIGHBOURS))) {
            int distance = Hints.distance(name, other.name(), slips);
            int shorter = Math.min(name.length(), other.name().length());
            if (distance <= slips || (shorter >= 3 && shared(name, other.name()) == shorter)) {
                found.add(new Scored(
                        other.page(), distance, shared(path, other.page().path())));
            }
        }
    }

    private static int shared(String a, String b) {
        int length = 0;
        while (length < a.length() && length < b.length() && a.charAt(length) == b.charAt(length)) {
            length++;
        }
        return length;
    }

    private static String name(String path) {
        String name = SitePaths.fold(SourceNames.name(path));
        return name.substring(0, Math.min(name.length(), LONGEST));
    }

    private static String reverse(String name) {
        return new StringBuilder(name).reverse().toString();
    }
}
