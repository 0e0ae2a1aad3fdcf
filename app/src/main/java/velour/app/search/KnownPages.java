package velour.app.search;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import velour.content.Page;

/** The pages as search last saw them. Not thread-safe. */
final class KnownPages {
    /** A page that has changed is in both lists. */
    record Difference(List<SeenPage> gone, List<SeenPage> added) {}

    private final List<SeenPage> known = new ArrayList<>();

    /** Only the stretch between the first and the last change costs more than a comparison for each page. */
    Difference update(List<Page> now) {
        int start = 0;
        int knownEnd = known.size();
        int nowEnd = now.size();
        while (start < knownEnd && start < nowEnd && known.get(start).isStill(now.get(start))) {
            start++;
        }
        while (start < knownEnd && start < nowEnd && known.get(knownEnd - 1).isStill(now.get(nowEnd - 1))) {
            knownEnd--;
            nowEnd--;
        }
        List<SeenPage> stretch = known.subList(start, knownEnd);
        Map<String, SeenPage> gone = new HashMap<>();
        stretch.forEach(version -> gone.put(version.path(), version));
        List<SeenPage> next = new ArrayList<>();
        List<SeenPage> added = new ArrayList<>();
        for (Page page : now.subList(start, nowEnd)) {
            SeenPage version = gone.get(page.path());
            if (version != null && version.isStill(page)) {
                gone.remove(page.path());
            } else {
                version = new SeenPage(page, page.revision());
                added.add(version);
            }
            next.add(version);
        }
        stretch.clear();
        stretch.addAll(next);
        return new Difference(List.copyOf(gone.values()), added);
    }

    List<SeenPage> all() {
        return List.copyOf(known);
    }
}
