package velour.site;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import velour.content.PageService;
import velour.content.SiteIndex;
import velour.content.access.Reader;
import velour.http.Request;
import velour.http.Response;
import velour.support.internal.ChangeFlag;
import velour.support.internal.Reads;

/**
 * Finished responses by path. Each is kept with a record of what it read, and is served only while none of that has
 * changed, so none can be stale.
 */
final class PageCache {
    private static final int ENTRY_OVERHEAD = 640;

    /**
     * @param stranger tells whether anything has changed since, and whether any public fact has
     * @param responses outlive a state for as long as no public fact changes
     * @param ended is raised with the next state, for the responses that read everything
     */
    private record State(
            Reads.Tracked<Visit> stranger, Cache<String, Reads.Tracked<Response>> responses, ChangeFlag ended) {}

    /** One request's use of the cache. */
    final class Use {
        private final State from = currentState();
        private final String audience;
        private final Reads.Tracked<Visit> visit;

        private Use(Request request) {
            this.audience = Visit.audienceOf(request);
            this.visit = visit(Reader.of(request).orElse(null), request.path());
        }

        SiteView site() {
            return mounted == null ? visit.value().site() : visit.value().site().around(index());
        }

        SiteIndex index() {
            return visit.value().index();
        }

        /** Concurrent callers for one path wait for a single rendering. */
        Response get(String path, Supplier<Response> render) {
            if (capacity == 0 || current.isExporting()) {
                return render.get();
            }
            Response[] answer = new Response[1];
            from.responses().asMap().compute(audience + path, (key, kept) -> {
                Reads.Tracked<Response> made = kept != null && kept.isCurrent()
                        ? kept
                        : Reads.track(List.of(from.ended()), () -> {
                            visit.use();
                            return render.get();
                        });
                answer[0] = made.value();
                return isShared(made.value()) ? made : null;
            });
            return answer[0];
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
    Response peek(Request request, String path) {
        State known = state;
        String audience = Visit.audienceOf(request);
        Reads.Tracked<Response> kept = known != null && isCurrent(known)
                ? known.responses().getIfPresent(audience.isEmpty() ? path : audience + path)
                : null;
        return kept != null && kept.isCurrent() ? kept.value() : null;
    }

    Use use(Request request) {
        return new Use(request);
    }

    /** The stranger's, in the default language. */
    SiteIndex index() {
        return currentState().stranger().value().index();
    }

    private State currentState() {
        State known = state;
        return known != null && isCurrent(known) ? known : replace();
    }

    private Reads.Tracked<Visit> visit(@Nullable Reader reader, String path) {
        return Reads.track(List.of(), () -> {
            SiteView site = current.view(reader).at(path);
            return new Visit(
                    site, mounted == null ? site.index() : reader == null ? mounted.index() : mounted.index(reader));
        });
    }

    private static boolean isShared(Response response) {
        return response.status() == 200
                && response.length() >= 0
                && response.header("Set-Cookie").isEmpty();
    }

    private boolean isCurrent(State known) {
        Visit stranger = known.stranger().value();
        return current.isCurrent(stranger.site()) && (mounted == null || mounted.isCurrent(stranger.index()));
    }

    private synchronized State replace() {
        State known = state;
        if (known != null && isCurrent(known)) {
            return known;
        }
        Reads.Tracked<Visit> stranger = visit(null, "/");
        boolean sameFacts = known != null && known.stranger().isCurrent();
        State next = new State(stranger, known != null && sameFacts ? known.responses() : empty(), new ChangeFlag());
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
