package velour.cache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import redis.clients.jedis.RedisClient;
import velour.Velour;
import velour.kernel.Application;
import velour.support.UnavailableException;

@EnabledIfEnvironmentVariable(named = "VELOUR_TEST_REDIS", matches = ".+", disabledReason = "Run under .ci/services")
class RedisCacheTest extends CacheContract {
    private final String url = System.getenv("VELOUR_TEST_REDIS");
    private final String prefix = UUID.randomUUID().toString();

    @Override
    Map<String, String> settings() {
        return Map.of("CACHE_DRIVER", "redis", "REDIS_URL", url, "CACHE_PREFIX", prefix);
    }

    @Test
    void valuesAreJsonUnderThePrefix() {
        cache.set("menu", Map.of("tea", 1));
        try (RedisClient redis = RedisClient.create(URI.create(url))) {
            assertThat(redis.get(prefix + "/cache/menu")).isEqualTo("{\"tea\":1}");
        }
    }

    @Test
    void serversWithOnePrefixShareEntriesAndFlushes() {
        tags.set("menu", "tea", Duration.ofHours(1), "prices");
        try (Application other = with("CACHE_PREFIX", prefix)) {
            assertThat(other.get(Cache.class).has("menu")).isTrue();
            other.get(CacheTags.class).flush("prices");
        }
        assertThat(cache.has("menu")).isFalse();
    }

    @Test
    void clearRemovesEveryOwnKeyAndNoneOfAnotherSite() {
        try (Application other = with("CACHE_PREFIX", prefix + ":cache")) {
            other.get(Cache.class).set("a", 1);
            for (int i = 0; i < 2500; i++) {
                cache.set("key" + i, i);
            }
            cache.clear();
            assertThat(other.get(Cache.class).has("a")).isTrue();
        }
        try (RedisClient redis = RedisClient.create(URI.create(url))) {
            assertThat(redis.keys(prefix + "/*")).isEmpty();
        }
    }

    @Test
    void aWrongPasswordIsExplainedAndNotShown() {
        try (Application other = with("REDIS_URL", url.replaceFirst("//.*@", "//:hunter2@"))) {
            assertThatThrownBy(() -> other.get(Cache.class).has("a"))
                    .isInstanceOf(UnavailableException.class)
                    .hasMessageContaining("redis.url")
                    .hasMessageNotContaining("hunter2");
        }
    }

    @Test
    void aMissingAddressFailsAtBoot() {
        try (Application other = Velour.bootstrap(site, Map.of("CACHE_DRIVER", "redis"))) {
            assertThatThrownBy(other::boot).hasMessageContaining("redis.url is not set");
        }
    }

    @Test
    void aTagsKeyOutlivesItsLongestEntryAndThenExpires() {
        try (RedisClient redis = RedisClient.create(URI.create(url))) {
            redis.set(prefix + "/tags/old", "7");
            tags.set("menu", "tea", Duration.ofMinutes(1), "prices");
            tags.remember("list", String.class, Duration.ofDays(2), () -> "tea", "prices", "old");
            tags.set("note", "tea", Duration.ofMinutes(1), "prices");

            assertThat(redis.get(prefix + "/tags/old")).isEqualTo("7");
            assertThat(redis.keys(prefix + "/tags/*"))
                    .hasSize(2)
                    .allSatisfy(key -> assertThat(Duration.ofSeconds(redis.ttl(key)))
                            .isBetween(Duration.ofDays(2), Duration.ofDays(3)));
        }
        assertThat(cache.has("menu")).isTrue();
    }

    /** In a JVM of its own, whose only known host is this one. */
    @Test
    void aHostsNameMayHaveAnUnderscore() throws Exception {
        Path hosts = Files.writeString(site.resolve("hosts"), URI.create(url).getHost() + " my_redis\n");
        Path output = site.resolve("output");
        ProcessBuilder java = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Djdk.net.hosts.file=" + hosts,
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Greet.class.getName(),
                site.toString());
        java.environment().putAll(settings());
        java.environment().put("REDIS_URL", url.replace(URI.create(url).getHost(), "my_redis"));
        java.redirectErrorStream(true).redirectOutput(output.toFile()).start().waitFor();

        assertThat(cache.get("greeting", String.class))
                .as(Files.readString(output))
                .contains("hello");
    }

    static final class Greet {
        private Greet() {}

        public static void main(String[] args) {
            try (Application app = Velour.bootstrap(Path.of(args[0])).boot()) {
                app.get(Cache.class).set("greeting", "hello");
            }
        }
    }

    @Test
    void theAddressMayNameAUserAndADatabaseOrOnlyAPassword() {
        cache.set("a", 0);
        try (Application other = with("REDIS_URL", url.replace("//:", "//%64efault:") + "/3")) {
            assertThat(other.get(Cache.class).has("a")).isFalse();
        }
        try (Application other = with("REDIS_URL", url.replace("//:", "//"))) {
            assertThat(other.get(Cache.class).has("a")).isTrue();
        }
    }

    private Application with(String variable, String value) {
        Map<String, String> settings = new HashMap<>(settings());
        settings.put(variable, value);
        return Velour.bootstrap(site, settings).boot();
    }
}
