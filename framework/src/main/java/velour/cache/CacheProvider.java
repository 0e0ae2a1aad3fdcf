package velour.cache;

import picocli.CommandLine.Command;
import velour.config.Config;
import velour.config.Setting;
import velour.console.CommandRegistry;
import velour.console.Terminal;
import velour.db.internal.ServerUrl;
import velour.kernel.Application;
import velour.kernel.ServiceProvider;
import velour.support.VelourException;
import velour.support.internal.Carryover;

/** Binds {@link Cache} as {@code cache} and {@link CacheTags} as {@code cache.tags}. The driver starts on first use. */
public final class CacheProvider implements ServiceProvider {
    @Override
    public void register(Application app) {
        Config config = app.config()
                .define(Setting.of(
                                "cache.driver",
                                "Where the cache, sessions and rate limits are kept: memory, file or redis.")
                        .defaultTo("memory")
                        .oneOf("memory", "file", "redis"))
                .define(Setting.of("cache.max_size", "The size limit of the memory cache, and of each of its stores.")
                        .defaultTo("32MB")
                        .size())
                .define(Setting.of("cache.prefix", "Starts every Redis key. Each site on one Redis needs its own.")
                        .defaultTo("velour")
                        .check(
                                "made of letters, digits and . : _ -",
                                String.class,
                                prefix -> prefix.matches("[\\w.:-]+")))
                .define(Setting.of("redis.url", "The Redis server, for cache.driver=redis.")
                        .secret()
                        .check(
                                "an address such as redis://:password@host:6379/0, with / and ? in the password percent-encoded",
                                String.class,
                                CacheProvider::isRedisUrl));

        app.singleton(CacheDriver.class, c -> driver(app));
        app.singleton(
                Cache.class, c -> new Cache(c.get(CacheDriver.class), config.getString("cache.driver"), app.events()));
        app.singleton(CacheTags.class, c -> new CacheTags(c.get(Cache.class)));
        app.alias("cache", Cache.class);
        app.alias("cache.tags", CacheTags.class);
        app.get(CommandRegistry.class).add(Clear.class);
    }

    @Override
    public void boot(Application app) {
        if (app.config().getString("cache.driver").equals("redis")) {
            redisUrl(app.config());
        }
    }

    private static CacheDriver driver(Application app) {
        Config config = app.config();
        return switch (config.getString("cache.driver")) {
            case "redis" ->
                new RedisCacheDriver(ServerUrl.parse(redisUrl(config)).orElseThrow(), config.getString("cache.prefix"));
            case "file" -> new FileCacheDriver(app.storagePath("cache", "v1"), app.clock());
            default -> memory(app);
        };
    }

    // Whoever edits a module stays signed in to it, but sees nothing that its old code has cached.
    private static CacheDriver memory(Application app) {
        MemoryCacheDriver driver = new MemoryCacheDriver(app.config().getSize("cache.max_size"), app.clock());
        if (app.has(Carryover.class)) {
            driver.share("store-sessions", app.get(Carryover.class).get(MemoryCacheDriver.class, driver::empty));
        }
        return driver;
    }

    private static String redisUrl(Config config) {
        return config.find("redis.url")
                .orElseThrow(() -> new VelourException(
                        "cache.driver is redis, but redis.url is not set. Put REDIS_URL=redis://host:6379 in .env."));
    }

    private static boolean isRedisUrl(String text) {
        return ServerUrl.parse(text)
                .filter(url -> url.scheme().matches("rediss?") && url.name().matches("\\d{0,5}"))
                .isPresent();
    }

    @Command(name = "cache:clear", description = "Empty the cache. Sessions and rate limits stay.")
    static final class Clear implements Runnable {
        private final Cache cache;
        private final Config config;
        private final Terminal terminal;

        Clear(Cache cache, Config config, Terminal terminal) {
            this.cache = cache;
            this.config = config;
            this.terminal = terminal;
        }

        @Override
        public void run() {
            cache.clear();
            String driver = config.getString("cache.driver");
            terminal.out()
                    .println(
                            driver.equals("memory")
                                    ? "The memory cache lives inside each running server. Restart a server to empty its cache."
                                    : "Cleared the " + driver + " cache.");
        }
    }
}
