package velour.cache;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MemoryCacheTest extends CacheContract {
    @Override
    Map<String, String> settings() {
        return Map.of("CACHE_MAX_SIZE", "1MB");
    }

    @Test
    void aFloodStaysWithinTheLimitAndEvictsNoSession() {
        cache.store("sessions").set("id", "signed in");

        IntStream.range(0, 10_000).forEach(i -> cache.set("flood" + i, "x".repeat(1000)));

        assertThat(IntStream.range(0, 10_000)
                        .filter(i -> cache.has("flood" + i))
                        .count())
                .isBetween(100L, 1000L);
        assertThat(cache.store("sessions").has("id")).isTrue();
        assertThat(site).isEmptyDirectory();
    }
}
