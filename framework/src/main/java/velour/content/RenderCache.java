package velour.content;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import velour.support.VelourException;
import velour.support.internal.ChangeFlag;
import velour.support.internal.Reads;

/**
 * Rendered bodies, bounded by size. An entry lasts until something that its rendering read has changed.
 *
 * <p>Most bodies are asked for once, for a page that is then cached whole or exported. So a small one is kept for long
 * only if it is asked for again soon.
 */
final class RenderCache {
    private static final long MOST_BYTES = 64L << 20;
    private static final long RECENT_BYTES = 1L << 20;
    private static final int SMALL = 16_000;

    /** A body, or why the page was refused, which took no less work to find out. */
    record Outcome(@Nullable Rendered rendered, String refusal) {
        Rendered get() {
            if (rendered == null) {
                throw new VelourException(refusal);
            }
            return rendered;
        }
    }

    /** The flag stands for the view without keeping it in memory. */
    private record Key(Page page, ChangeFlag view) {}

    private record Made(Key key, Reads.Tracked<Outcome> outcome) {
        boolean isCheap() {
            return outcome.value().rendered() != null && weight() < SMALL;
        }

        int weight() {
            Rendered body = outcome.value().rendered();
            return 400
                    + (body == null
                            ? 0
                            : 2 * body.html().length() + 200 * body.links().size());
        }
    }

    private final Cache<String, Made> recent = bounded(RECENT_BYTES);
    private final Cache<String, Made> lasting =
            bounded(Math.min(MOST_BYTES, Runtime.getRuntime().maxMemory() / 16));

    // Not computed inside the cache, because a shortcode may render another page.
    Rendered get(Page page, SiteIndex index, Snapshot snapshot, Supplier<Outcome> render) {
        Key key = new Key(page, index.view().replaced());
        // Members' copies lie beside the stranger's, and a stand-in's beside its original's.
        String slot = snapshot.index().equals(index)
                ? page.source()
                : System.identityHashCode(key.view()) + "/" + page.source();
        Made made = lasting.getIfPresent(slot);
        if (made == null) {
            made = recent.asMap().remove(slot);
            if (made != null) {
                lasting.put(slot, made);
            }
        }
        if (made == null || !made.key().equals(key) || !made.outcome().isCurrent()) {
            boolean first = made == null;
            made = new Made(key, Reads.track(List.of(snapshot.replaced()), render));
            (first && made.isCheap() ? recent : lasting).put(slot, made);
        }
        return made.outcome().use().get();
    }

    private static Cache<String, Made> bounded(long bytes) {
        return Caffeine.newBuilder()
                .maximumWeight(bytes)
                .weigher((String slot, Made made) -> made.weight())
                .executor(Runnable::run)
                .build();
    }
}
