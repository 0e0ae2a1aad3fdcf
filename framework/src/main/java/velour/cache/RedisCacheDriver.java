package velour.cache;

import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import redis.clients.jedis.ConnectionPoolConfig;
import redis.clients.jedis.DefaultJedisClientConfig;
import redis.clients.jedis.RedisClient;
import redis.clients.jedis.exceptions.JedisDataException;
import redis.clients.jedis.exceptions.JedisException;
import redis.clients.jedis.params.ScanParams;
import redis.clients.jedis.params.SetParams;
import redis.clients.jedis.resps.ScanResult;
import velour.db.internal.ServerUrl;
import velour.support.UnavailableException;

/** Keeps each entry as the Redis string {@code prefix/space/key}, and touches no other key. */
final class RedisCacheDriver implements CacheDriver {
    private static final Duration TIMEOUT = Duration.ofSeconds(2);

    // The sum is read back as text because Lua's numbers are doubles.
    private static final String INCREMENT = """
            local new = redis.call('exists', KEYS[1]) == 0
            redis.call('incrby', KEYS[1], ARGV[1])
            local sum = redis.call('get', KEYS[1])
            if new and ARGV[2] ~= '' then redis.call('pexpire', KEYS[1], ARGV[2]) end
            return sum""";

    private static final String RENEW = """
            redis.call('set', KEYS[1], ARGV[1], 'nx')
            local json = redis.call('get', KEYS[1])
            if redis.call('pttl', KEYS[1]) < tonumber(ARGV[2]) then redis.call('pexpire', KEYS[1], ARGV[2]) end
            return json""";

    private final RedisClient redis;
    private final String address;
    private final String prefix;

    @SuppressWarnings("deprecation") // ssl(true) is what Jedis itself makes of rediss://, with the JVM's own trust.
    RedisCacheDriver(ServerUrl url, String prefix) {
        int port = url.port() < 0 ? 6379 : url.port();
        this.address = url.host() + ":" + port;
        this.prefix = prefix;
        // As for redis-cli, one word before the @ is the password.
        String user = url.password() == null ? null : url.user();
        String password = url.password() == null ? url.user() : url.password();
        ConnectionPoolConfig pool = new ConnectionPoolConfig();
        pool.setMaxTotal(32);
        pool.setMaxWait(TIMEOUT);
        pool.setJmxEnabled(false);
        // Otherwise each connection left over from before an outage would fail one request after it.
        pool.setTestOnBorrow(true);
        this.redis = RedisClient.builder()
                .hostAndPort(url.host(), port)
                .clientConfig(DefaultJedisClientConfig.builder()
                        .user(user)
                        .password(user == null && "".equals(password) ? null : password)
                        .database(url.name().isEmpty() ? 0 : Integer.parseInt(url.name()))
                        .ssl(url.scheme().equals("rediss"))
                        .resp2()
                        .timeoutMillis((int) TIMEOUT.toMillis())
                        .build())
                .poolConfig(pool)
                .build();
    }

    @Override
    public @Nullable String get(String space, String key) {
        return call(() -> redis.get(name(space, key)));
    }

    @Override
    public void set(String space, String key, String json, @Nullable Duration lifetime) {
        SetParams params = lifetime == null ? new SetParams() : new SetParams().px(lifetime.toMillis());
        call(() -> redis.set(name(space, key), json, params));
    }

    @Override
    public boolean delete(String space, String key) {
        return call(() -> redis.del(name(space, key))) > 0;
    }

    @Override
    public long increment(String space, String key, long by, @Nullable Duration lifetime) {
        List<String> arguments = List.of(Long.toString(by), lifetime == null ? "" : "" + lifetime.toMillis());
        return call(() -> {
            try {
                return Long.parseLong((String) redis.eval(INCREMENT, List.of(name(space, key)), arguments));
            } catch (JedisDataException e) {
                String reason = String.valueOf(e.getMessage());
                throw reason.contains("not an integer") || reason.contains("overflow")
                        ? CacheDriver.notACounter(key, e)
                        : e;
            }
        });
    }

    @Override
    public String renew(String space, String key, String jsonIfNew, Duration lifetime) {
        List<String> arguments = List.of(jsonIfNew, Long.toString(lifetime.toMillis()));
        return call(() -> (String) redis.eval(RENEW, List.of(name(space, key)), arguments));
    }

    @Override
    public void clear(String space) {
        ScanParams params = new ScanParams().match(name(space, "*")).count(1000);
        String cursor = ScanParams.SCAN_POINTER_START;
        do {
            String from = cursor;
            ScanResult<String> found = call(() -> redis.scan(from, params));
            if (!found.getResult().isEmpty()) {
                call(() -> redis.unlink(found.getResult().toArray(String[]::new)));
            }
            cursor = found.getCursor();
        } while (!cursor.equals(ScanParams.SCAN_POINTER_START));
    }

    @Override
    public void close() {
        redis.close();
    }

    // Neither a prefix nor a space holds a slash or a wildcard, so no two sites' keys can meet.
    private String name(String space, String key) {
        return prefix + "/" + space + "/" + key;
    }

    private <T> T call(Supplier<T> command) {
        try {
            return command.get();
        } catch (JedisException e) {
            throw new UnavailableException(
                    "Cannot use Redis at " + address + ": " + e.getMessage()
                            + "\n  Check that it is running, and the setting redis.url.",
                    e);
        }
    }
}
