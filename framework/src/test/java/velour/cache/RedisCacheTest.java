package velour.cache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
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

    private Application with(String variable, String value) {
        Map<String, String> settings = new HashMap<>(settings());
        settings.put(variable, value);
        return Velour.bootstrap(site, settings).boot();
    }
}
