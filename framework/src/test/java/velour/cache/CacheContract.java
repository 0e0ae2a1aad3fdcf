package velour.cache;

import static java.time.Duration.ofHours;
import static java.time.Duration.ofMillis;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import velour.Velour;
import velour.kernel.Application;

/** What every cache driver does. */
abstract class CacheContract {
    record Order(String item, BigDecimal price, Instant placed, List<String> notes) {}

    @TempDir
    Path site;

    Application app;
    Cache cache;
    CacheTags tags;

    abstract Map<String, String> settings();

    @BeforeEach
    void boot() {
        app = Velour.bootstrap(site, settings()).boot();
        cache = app.get("cache", Cache.class);
        tags = app.get("cache.tags", CacheTags.class);
    }

    @AfterEach
    void close() {
        if (app != null) {
            app.close();
        }
    }

    @Test
    void valuesComeBackAsEqualCopies() {
        List<String> notes = new ArrayList<>(List.of("thé 🍵\n"));
        Order order = new Order("tea", new BigDecimal("19.90"), Instant.parse("2024-03-01T10:15:30.5Z"), notes);
        cache.set("order", order);

        assertThat(cache.get("order", Order.class)).contains(order);
        notes.clear();
        assertThat(cache.get("order", Order.class).orElseThrow().notes()).hasSize(1);
        assertThat(cache.get("other", Order.class)).isEmpty();
    }

    @Test
    void anyTextIsAKey() {
        List<String> keys = List.of("", "a", "A", "../../x", "a/b", "*", "nul\0", "日本", "k".repeat(5000));
        keys.forEach(key -> cache.set(key, key));
        keys.forEach(key -> assertThat(cache.get(key, String.class)).contains(key));
    }

    @Test
    void deleteTellsWhetherThereWasAnEntry() {
        cache.set("a", false);
        assertThat(cache.has("a")).isTrue();
        assertThat(cache.delete("a")).isTrue();
        assertThat(cache.has("a")).isFalse();
        assertThat(cache.delete("a")).isFalse();
    }

    @Test
    void entriesEndWithTheirLifetime() {
        cache.set("renewed", 1, ofMillis(50));
        cache.set("renewed", 2);
        cache.set("long", 1, ChronoUnit.FOREVER.getDuration());
        cache.set("over", 1);
        cache.set("over", 1, Duration.ZERO);
        cache.set("short", 1, ofMillis(50));

        await().until(() -> !cache.has("short"));
        assertThat(cache.delete("short")).isFalse();
        assertThat(List.of("renewed", "long", "over")).filteredOn(cache::has).containsExactly("renewed", "long");
    }

    @Test
    void aValueOfAnotherShapeIsAMiss() {
        cache.set("order", List.of(1, 2));
        assertThat(cache.get("order", Order.class)).isEmpty();
    }

    @Test
    void incrementLosesNoStep() throws Exception {
        List<Long> sums = together(200, () -> cache.increment("hits", 1));
        assertThat(sums).doesNotHaveDuplicates();
        assertThat(cache.get("hits", Long.class)).contains(200L);
    }

    @Test
    void incrementIsExactAndRefusesWhatIsNoCounter() {
        cache.set("big", Long.MAX_VALUE - 2);
        cache.set("word", "tea");

        assertThat(cache.increment("big", 1)).isEqualTo(Long.MAX_VALUE - 1);
        assertThat(cache.increment("debt", -3)).isEqualTo(-3);
        assertThatThrownBy(() -> cache.increment("big", 5)).hasMessageContaining("Cannot increment cache key \"big\"");
        assertThatThrownBy(() -> cache.increment("word", 1)).hasMessageContaining("Cannot increment");
        assertThat(cache.get("word", String.class)).contains("tea");
    }

    @Test
    void onlyANewCounterTakesTheLifetime() {
        cache.increment("kept", 1);
        cache.increment("kept", 1, ofMillis(1));
        await().until(() -> cache.increment("window", 1, ofMillis(500)) > 1);

        await().until(() -> cache.increment("window", 1, ofHours(1)) == 1);
        assertThat(cache.get("kept", Long.class)).contains(2L);
    }

    @Test
    void rememberComputesOnceUnderConcurrentMisses() throws Exception {
        AtomicInteger misses = new AtomicInteger();
        AtomicInteger computed = new AtomicInteger();
        app.events().listen(CacheEvents.MISS, key -> misses.incrementAndGet());

        List<Integer> answers = together(
                8,
                () -> cache.remember("answer", Integer.class, ofHours(1), () -> {
                    await().until(() -> misses.get() == 8);
                    return computed.incrementAndGet();
                }));

        assertThat(answers).containsOnly(1);
        assertThat(cache.get("answer", Integer.class)).contains(1);
    }

    @Test
    void aFailedComputationIsNotRemembered() {
        assertThatThrownBy(() -> cache.remember(
                        "a",
                        String.class,
                        ofHours(1),
                        () -> cache.remember("a", String.class, ofHours(1), () -> "inner")))
                .hasMessageContaining("asks for the same key");
        assertThat(cache.remember("a", String.class, ofHours(1), () -> "fine")).isEqualTo("fine");
    }

    @Test
    void flushEndsTheEntriesOfATagOnly() {
        tags.set("tea", "green", ofHours(1), "drinks", "leaves");
        tags.set("coffee", "black", ofHours(1), "drinks");
        tags.set("mint", "fresh", ofHours(1), "leaves");
        cache.set("mint", "no longer tagged");

        tags.flush("leaves");

        assertThat(cache.has("tea")).isFalse();
        assertThat(cache.get("coffee", String.class)).contains("black");
        assertThat(cache.has("mint")).isTrue();
        tags.set("sage", "dry", ofHours(1), "leaves");
        assertThat(cache.has("tea")).isFalse();
    }

    @Test
    void aFlushDuringAComputationEndsItsResult() {
        tags.remember(
                "menu",
                String.class,
                ofHours(1),
                () -> {
                    tags.flush("prices");
                    return "old prices";
                },
                "prices");
        assertThat(cache.has("menu")).isFalse();
    }

    @Test
    void aValueThatLooksLikeTheTagEnvelopeIsJustAValue() {
        Map<String, Object> value = Map.of("@tags", Map.of("a", "1"));
        cache.set("odd", value);
        assertThat(cache.get("odd", Object.class)).contains(value);
    }

    @Test
    void clearLeavesNamedStoresAlone() {
        cache.set("id", "entry");
        cache.store("sessions").set("id", "session");
        cache.store("sessions.old").set("id", "old");

        cache.clear();
        assertThat(cache.has("id")).isFalse();
        assertThat(cache.store("sessions").get("id", String.class)).contains("session");

        cache.store("sessions").clear();
        assertThat(cache.store("sessions").has("id")).isFalse();
        assertThat(cache.store("sessions.old").has("id")).isTrue();
        assertThatThrownBy(() -> cache.store("../x")).hasMessageContaining("cannot name a cache store");
    }

    @Test
    void theMainCacheAnnouncesHitsMissesAndClears() {
        List<String> heard = new ArrayList<>();
        app.events().listen(CacheEvents.HIT, key -> heard.add("hit " + key));
        app.events().listen(CacheEvents.MISS, key -> heard.add("miss " + key));
        app.events().listen(CacheEvents.CLEARED, driver -> heard.add("cleared"));

        cache.remember("a", Integer.class, ofHours(1), () -> 1);
        cache.get("a", Integer.class);
        cache.store("sessions").get("secret", String.class);
        cache.clear();

        assertThat(heard).containsExactly("miss a", "hit a", "cleared");
    }

    static <T> List<T> together(int count, Callable<T> task) throws Exception {
        ExecutorService threads = Executors.newFixedThreadPool(8);
        try {
            List<T> results = new ArrayList<>();
            for (Future<T> result : threads.invokeAll(Collections.nCopies(count, task))) {
                results.add(result.get());
            }
            return results;
        } finally {
            threads.shutdownNow();
        }
    }
}
