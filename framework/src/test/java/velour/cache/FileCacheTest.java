package velour.cache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import velour.Velour;
import velour.kernel.Application;
import velour.support.UnavailableException;

class FileCacheTest extends CacheContract {
    @Override
    Map<String, String> settings() {
        return Map.of("CACHE_DRIVER", "file");
    }

    @Test
    void applicationsOnOneFolderShareCounters() throws Exception {
        try (Application other = Velour.bootstrap(site, settings()).boot()) {
            together(
                    50,
                    () -> cache.increment("hits", 1) + other.get(Cache.class).increment("hits", 1));
        }
        assertThat(cache.get("hits", Long.class)).contains(100L);
    }

    @Test
    void anEntryIsJsonAndADamagedOneIsAMiss() throws IOException {
        cache.set("a", Map.of("tea", 1));
        Path file = entries().get(0);
        assertThat(file).content().endsWith("\"value\":{\"tea\":1}}\n");

        Files.writeString(file, "{\"expires\":9");
        assertThat(cache.has("a")).isFalse();
        assertThat(cache.increment("a", 1)).isEqualTo(1);
    }

    @Test
    void aTagsFileOutlivesItsLongestEntryAndThenExpires() throws IOException {
        tags.set("short", 1, Duration.ofMinutes(1), "prices");
        tags.set("long", 1, Duration.ofDays(2), "prices");
        tags.set("short", 1, Duration.ofMinutes(1), "prices");

        assertThat(entries())
                .hasSize(3)
                .allSatisfy(file -> assertThat(file).content().doesNotContain("\"expires\":" + Long.MAX_VALUE));
        try (Application later = Velour.bootstrap(site, settings())) {
            later.instance(Clock.class, Clock.offset(Clock.systemUTC(), Duration.ofHours(47)));
            assertThat(later.boot().get(Cache.class).has("long")).isTrue();
        }
    }

    @Test
    void laterWritesSweepOutExpiredFiles() throws IOException {
        cache.set("old", 1, Duration.ofMinutes(1));
        Path old = entries().get(0);
        try (Application later = Velour.bootstrap(site, settings())) {
            later.instance(Clock.class, Clock.offset(Clock.systemUTC(), Duration.ofHours(1)));
            Cache sameFiles = later.boot().get(Cache.class);
            IntStream.range(0, 3000).takeWhile(i -> Files.exists(old)).forEach(i -> sameFiles.set("new" + i, i));
        }
        assertThat(old).doesNotExist();
    }

    @Test
    void aFolderThatCannotBeWrittenIsAnOutage() throws IOException {
        Files.writeString(site.resolve("storage"), "a file in the way");
        assertThatThrownBy(() -> cache.set("a", 1))
                .isInstanceOf(UnavailableException.class)
                .hasMessageContaining("writable");
    }

    @Test
    void theClearCommandKeepsSessions() throws IOException {
        Files.writeString(site.resolve(".env"), "CACHE_DRIVER=file");
        cache.set("a", 1);
        cache.store("sessions").set("id", 1);
        StringWriter out = new StringWriter();

        int exit = Velour.run(
                new String[] {"cache:clear", "--site", site.toString()}, new PrintWriter(out), new PrintWriter(out));

        assertThat(exit).as(out.toString()).isZero();
        assertThat(cache.has("a")).isFalse();
        assertThat(cache.store("sessions").has("id")).isTrue();
    }

    private List<Path> entries() throws IOException {
        try (Stream<Path> files = Files.walk(site)) {
            return files.filter(file -> file.toString().endsWith(".json")).toList();
        }
    }
}
