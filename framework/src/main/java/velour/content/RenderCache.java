package velour.content;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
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
    private static final int RECENT = 64;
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

    private record Made(String slot, Key key, Reads.Tracked<Outcome> outcome) {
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

    /** Small bodies that were asked for once, by the hash of their slot. Each pushes out the one before it. */
    private final AtomicReferenceArray<@Nullable Made> recent = new AtomicReferenceArray<>(RECENT);

    private final Cache<String, Made> lasting = Caffeine.newBuilder()
            .maximumWeight(Math.min(MOST_BYTES, Runtime.getRuntime().maxMemory() / 16))
            .weigher((String slot, Made made) -> made.weight())
            .executor(Runnable::run)
            .build();

    // Not computed inside the cache, because a shortcode may render another page.
    Rendered get(Page page, SiteIndex index, Snapshot snapshot, Supplier<Outcome> render) {
        Key key = new Key(page, index.view().replaced());
        // Members' copies lie beside the stranger's, and a stand-in's beside its original's.
        String slot = snapshot.index().equals(index)
                ? page.source()
                : System.identityHashCode(key.view()) + "/" + page.source();
        int place = Math.floorMod(slot.hashCode(), RECENT);
        Made made = lasting.getIfPresent(slot);
        Made last = recent.get(place);
        if (made == null && last != null && last.slot().equals(slot)) {
            made = last;
            lasting.put(slot, made);
            recent.compareAndSet(place, last, null);
        }
        if (made == null || !made.key().equals(key) || !made.outcome().isCurrent()) {
            boolean first = made == null;
            made = new Made(slot, key, Reads.track(List.of(snapshot.replaced()), render));
            if (first && made.isCheap()) {
                recent.set(place, made);
            } else {
                lasting.put(slot, made);
            }
        }
        return made.outcome().use().get();
    }
}
