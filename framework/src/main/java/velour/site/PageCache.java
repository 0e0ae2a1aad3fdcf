package velour.site;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import velour.content.PageService;
import velour.content.SiteIndex;
import velour.http.Response;

/** Finished responses by path. They belong to one edition of the site and end with it, so none can be stale. */
final class PageCache {
    private static final int ENTRY_OVERHEAD = 512;

    /** What a response is made from, and the responses made from it so far. */
    record Shelf(SiteView site, SiteIndex index, Cache<String, Response> responses) {}

    private final Editions editions;
    private final @Nullable PageService mounted;
    private final long capacity;
    private volatile @Nullable Shelf shelf;

    /** {@code mounted} is the source of the pages if they are not the site's own. A capacity of 0 keeps nothing. */
    PageCache(Editions editions, @Nullable PageService mounted, long capacity) {
        this.editions = editions;
        this.mounted = mounted;
        this.capacity = capacity;
    }

    /** Never blocks. */
    @Nullable
    Response peek(String path) {
        Shelf known = shelf;
        return known != null && isCurrent(known) ? known.responses().getIfPresent(path) : null;
    }

    Shelf current() {
        Shelf known = shelf;
        return known != null && isCurrent(known) ? known : replace();
    }

    /** Concurrent callers for one path wait for a single rendering. */
    Response get(Shelf from, String path, Supplier<Response> render) {
        if (capacity == 0 || editions.isExporting()) {
            return render.get();
        }
        Response[] unshared = new Response[1];
        Response kept = from.responses().get(path, key -> {
            Response made = render.get();
            if (made.status() == 200
                    && made.length() >= 0
                    && made.header("Set-Cookie").isEmpty()) {
                return made;
            }
            unshared[0] = made;
            return null;
        });
        return kept != null ? kept : unshared[0];
    }

    private boolean isCurrent(Shelf known) {
        return editions.isCurrent(known.site()) && (mounted == null || mounted.isCurrent(known.index()));
    }

    private synchronized Shelf replace() {
        SiteView site = editions.current();
        SiteIndex index = mounted == null ? site.index() : mounted.index();
        Shelf known = shelf;
        if (known == null || known.site() != site || known.index() != index) {
            known = new Shelf(
                    site,
                    index,
                    Caffeine.newBuilder()
                            // Upkeep on the caller's thread costs less than waking another.
                            .executor(Runnable::run)
                            .maximumWeight(capacity)
                            .weigher(PageCache::weigh)
                            .build());
            shelf = known;
        }
        return known;
    }

    // A third more, for the gzip form.
    private static int weigh(String path, Response response) {
        return (int) Math.min(Integer.MAX_VALUE, response.length() * 4 / 3 + ENTRY_OVERHEAD);
    }
}
