package velour.site;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import velour.content.PageService;
import velour.content.SiteIndex;
import velour.http.Response;
import velour.support.internal.ChangeFlag;
import velour.support.internal.Reads;

/**
 * Finished responses by path. Each is kept with a record of what it read, and is served only while none of that has
 * changed, so none can be stale.
 */
final class PageCache {
    private static final int ENTRY_OVERHEAD = 640;

    /** What responses are made from: the site, and the index of the pages that are being served. */
    record Inputs(SiteView site, SiteIndex index) {}

    /**
     * @param responses outlive a state for as long as no fact changes
     * @param ended is raised with the next state, for the responses that read everything
     */
    record State(Reads.Tracked<Inputs> inputs, Cache<String, Reads.Tracked<Response>> responses, ChangeFlag ended) {
        SiteView site() {
            return inputs.value().site();
        }

        SiteIndex index() {
            return inputs.value().index();
        }
    }

    private final CurrentSite current;
    private final @Nullable PageService mounted;
    private final long capacity;
    private volatile @Nullable State state;

    /** {@code mounted} is the source of the pages if they are not the site's own. A capacity of 0 keeps nothing. */
    PageCache(CurrentSite current, @Nullable PageService mounted, long capacity) {
        this.current = current;
        this.mounted = mounted;
        this.capacity = capacity;
    }

    /** Never blocks. */
    @Nullable
    Response peek(String path) {
        State known = state;
        Reads.Tracked<Response> kept =
                known != null && isCurrent(known) ? known.responses().getIfPresent(path) : null;
        return kept != null && kept.isCurrent() ? kept.value() : null;
    }

    State current() {
        State known = state;
        return known != null && isCurrent(known) ? known : replace();
    }

    /** Concurrent callers for one path wait for a single rendering. */
    Response get(State from, String path, Supplier<Response> render) {
        if (capacity == 0 || current.isExporting()) {
            return render.get();
        }
        Response[] answer = new Response[1];
        from.responses().asMap().compute(path, (key, kept) -> {
            Reads.Tracked<Response> made = kept != null && kept.isCurrent()
                    ? kept
                    : Reads.track(List.of(from.ended()), () -> {
                        from.inputs().use();
                        return render.get();
                    });
            answer[0] = made.value();
            return isShared(made.value()) ? made : null;
        });
        return answer[0];
    }

    private static boolean isShared(Response response) {
        return response.status() == 200
                && response.length() >= 0
                && response.header("Set-Cookie").isEmpty();
    }

    private boolean isCurrent(State known) {
        return current.isCurrent(known.site()) && (mounted == null || mounted.isCurrent(known.index()));
    }

    private synchronized State replace() {
        State known = state;
        if (known != null && isCurrent(known)) {
            return known;
        }
        Reads.Tracked<Inputs> inputs = Reads.track(List.of(), () -> {
            SiteView site = current.view();
            return new Inputs(site, mounted == null ? site.index() : mounted.index());
        });
        boolean sameFacts = known != null && known.inputs().isCurrent();
        State next = new State(inputs, known != null && sameFacts ? known.responses() : empty(), new ChangeFlag());
        if (known != null) {
            known.ended().raise();
        }
        state = next;
        return next;
    }

    private Cache<String, Reads.Tracked<Response>> empty() {
        return Caffeine.newBuilder()
                // Upkeep on the caller's thread costs less than waking another.
                .executor(Runnable::run)
                .maximumWeight(capacity)
                .weigher(PageCache::weigh)
                .build();
    }

    // A third more, for the gzip form.
    private static int weigh(String path, Reads.Tracked<Response> response) {
        return (int) Math.min(Integer.MAX_VALUE, response.value().length() * 4 / 3 + ENTRY_OVERHEAD);
    }
}
