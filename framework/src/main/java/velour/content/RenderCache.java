package velour.content;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.function.Supplier;

/** Rendered bodies, bounded by size. An entry counts only for the index and the Markdown set-up that it was made with. */
final class RenderCache {
    private static final long MOST_BYTES = 64L << 20;

    /** The stamp stands for the index without keeping it in memory. */
    private record Made(Object stamp, int generation, Rendered rendered) {}

    private final Cache<String, Made> entries = Caffeine.newBuilder()
            .maximumWeight(Math.min(MOST_BYTES, Runtime.getRuntime().maxMemory() / 16))
            .weigher((String source, Made made) -> 300
                    + 2 * made.rendered().html().length()
                    + 200 * made.rendered().links().size())
            .executor(Runnable::run)
            .build();

    // Not computed inside the cache, because a shortcode may render another page.
    Rendered get(Page page, SiteIndex index, int generation, Supplier<Rendered> render) {
        if (!page.equals(index.placement().byPath.get(page.path()))) {
            return render.get();
        }
        Object stamp = index.stamp();
        Made made = entries.getIfPresent(page.source());
        if (made == null || !made.stamp().equals(stamp) || made.generation() != generation) {
            made = new Made(stamp, generation, render.get());
            entries.put(page.source(), made);
        }
        return made.rendered();
    }
}
