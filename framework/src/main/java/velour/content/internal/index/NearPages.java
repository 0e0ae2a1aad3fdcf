package velour.content.internal.index;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import velour.content.internal.store.SitePaths;
import velour.content.internal.store.SourceNames;
import velour.support.internal.Hints;
import velour.support.internal.Table;

/**
 * Suggests pages for a missing path. A slip leaves either the start or the end of a name whole, so only the name's
 * neighbours in two sorted lists, read forwards and backwards, are compared with it.
 */
final class NearPages {
    private static final int NEIGHBOURS = 16;
    private static final int LONGEST = 80;

    private static final String FORWARDS = "forwards";
    private static final String BACKWARDS = "backwards";

    private record Spelling(String name, PlacedPage page) {}

    private record Scored(PlacedPage page, int distance, int shared) {}

    private final PageTable<Spelling> names;

    NearPages() {
        this(new PageTable<>(
                Comparator.comparing(Spelling::name)
                        .thenComparing(spelling -> spelling.page().path()),
                (page, add) -> {
                    String name = name(page.path());
                    if (!name.isEmpty() && page.isListed()) {
                        add.accept(FORWARDS, new Spelling(name, page));
                        add.accept(BACKWARDS, new Spelling(reverse(name), page));
                    }
                }));
    }

    private NearPages(PageTable<Spelling> names) {
        this.names = names;
    }

    NearPages next(Table<PlacedPage> served, Moves moves) {
        return new NearPages(names.next(served, moves));
    }

    List<PlacedPage> to(String path, int limit) {
        String name = name(SitePaths.bare(SitePaths.clean(path)));
        List<Scored> found = new ArrayList<>();
        score(names.get(FORWARDS), name, path, found);
        score(names.get(BACKWARDS), reverse(name), path, found);
        found.sort(Comparator.comparingInt(Scored::distance).thenComparingInt(scored -> -scored.shared()));
        return found.stream()
                .map(Scored::page)
                .distinct()
                .limit(Math.max(0, limit))
                .toList();
    }

    private static void score(List<Spelling> sorted, String name, String path, List<Scored> found) {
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
        for (Spelling other :
                sorted.subList(Math.max(0, low - NEIGHBOURS), Math.min(sorted.size(), low + NEIGHBOURS))) {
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
