package velour.app.search;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import velour.content.Page;
import velour.content.PageService;
import velour.content.SiteIndex;
import velour.content.access.Reader;

/** What one set of roles may find, in one language, among the pages of one service. Not thread-safe. */
final class SearchScope {
    /**
     * @param reader null for a stranger; only its roles count
     * @param home the path of the language's home page
     */
    record Key(PageService owner, @Nullable Reader reader, String home) {}

    private final Key key;
    private final KnownPages known;
    private final Map<String, KnownPage> byPath = new HashMap<>();
    private final Map<KnownPage.Group, Integer> groups = new HashMap<>();
    private @Nullable SiteIndex index;
    private @Nullable Page[] byNumber = new Page[0];
    private boolean lent;

    SearchScope(Key key, KnownPages known) {
        this.key = key;
        this.known = known;
    }

    /** Takes in what has changed since the last call. */
    void align() {
        Reader reader = key.reader();
        SiteIndex now = (reader == null ? key.owner().index() : key.owner().index(reader)).at(key.home());
        SiteIndex before = index;
        if (before == null) {
            now.pages().forEach(page -> put(page.path(), page, now));
        } else if (!now.equals(before)) {
            for (String path : now.changedSince(before)) {
                put(path, now.page(path).filter(Page::isListed).orElse(null), now);
            }
        }
        index = now;
    }

    /** The pages as they are now. Later changes do not reach the answer. */
    IntFunction<@Nullable Page> pages() {
        @Nullable Page[] pages = byNumber;
        lent = true;
        return number -> number < pages.length ? pages[number] : null;
    }

    Set<KnownPage.Group> groups() {
        return groups.keySet();
    }

    void close() {
        byPath.values().forEach(known::release);
    }

    private void put(String path, @Nullable Page page, SiteIndex now) {
        // Held before the old one is let go, so that a page that turns out the same is not indexed again.
        KnownPage next = page == null ? null : known.hold(page, now, key.owner());
        KnownPage old = next == null ? byPath.remove(path) : byPath.put(path, next);
        if (old != null) {
            // It may have moved, and be at its new path already.
            Page shown = byNumber[old.number()];
            if (shown != null && shown.path().equals(path)) {
                set(old.number(), null);
            }
            groups.merge(old.group(), -1, (a, b) -> a + b == 0 ? null : a + b);
            known.release(old);
        }
        if (next != null) {
            set(next.number(), page);
            groups.merge(next.group(), 1, Integer::sum);
        }
    }

    private void set(int number, @Nullable Page page) {
        if (lent || number >= byNumber.length) {
            byNumber = Arrays.copyOf(byNumber, number < byNumber.length ? byNumber.length : number + number / 4 + 16);
            lent = false;
        }
        byNumber[number] = page;
    }
}
