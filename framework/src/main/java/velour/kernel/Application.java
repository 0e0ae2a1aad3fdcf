package velour.kernel;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import velour.config.Config;
import velour.container.Container;
import velour.events.EventDispatcher;
import velour.support.VelourException;
import velour.support.internal.SafePaths;

/**
 * One site: a container with a folder, settings, events and providers. Two applications in one JVM share nothing.
 * {@code Velour.bootstrap} makes one with the core providers registered.
 */
public final class Application extends Container implements AutoCloseable {
    /** The version of the core, as modules require it. */
    public static final String VERSION =
            String.valueOf("1.1.0"); // Not a constant, which javac would copy into modules.

    private static volatile @Nullable Application shared;

    private enum Stage {
        REGISTERING,
        BOOTING,
        BOOTED,
        FAILED
    }

    private final Path site;
    private final List<ServiceProvider> providers = new ArrayList<>();
    private final List<Runnable> beforeBoot = new ArrayList<>();
    private final List<Runnable> afterBoot = new ArrayList<>();
    private final List<ClassLoader> loaders = new CopyOnWriteArrayList<>();
    private final Object lifecycle = new Object();
    private Stage stage = Stage.REGISTERING;

    /** A bare application with settings, events, a clock and a logger. {@code environment} holds its variables. */
    public Application(Path site, Map<String, String> environment) {
        this.site = SafePaths.reachable(site).toAbsolutePath().normalize();
        // The site folder inside another tool's project is made when something is first stored there.
        if (!Files.isDirectory(this.site) && !this.site.endsWith(".velour")) {
            throw new VelourException(
                    "The site folder " + this.site + " does not exist. Check --site, or make it with init.");
        }
        loaders.add(Application.class.getClassLoader());
        instance(Config.class, new Config(this.site, environment));
        new KernelProvider().register(this);
    }

    /** Registers a provider, and boots it at once if the application has booted. A class registers only once. */
    public <P extends ServiceProvider> P register(P provider) {
        synchronized (lifecycle) {
            Class<?> type = provider.getClass();
            // Two lambdas from one place share a class, yet are two providers.
            boolean named = !type.isSynthetic() && !type.isAnonymousClass();
            for (ServiceProvider known : providers) {
                if (known.equals(provider) || (named && known.getClass() == type)) {
                    @SuppressWarnings("unchecked") // It is of the very same class.
                    P same = (P) known;
                    return same;
                }
            }
            providers.add(provider);
            provider.register(this);
            if (stage == Stage.BOOTED) {
                provider.boot(this);
            }
            return provider;
        }
    }

    /** Builds the provider with {@code make} and registers it. */
    public <P extends ServiceProvider> P register(Class<P> type) {
        synchronized (lifecycle) {
            return providers.stream()
                    .filter(known -> known.getClass() == type)
                    .map(type::cast)
                    .findFirst()
                    .orElseGet(() -> register(make(type)));
        }
    }

    /** Runs a task as boot starts, before settings are checked: the last moment to register further providers. */
    public void beforeBoot(Runnable task) {
        synchronized (lifecycle) {
            if (stage == Stage.REGISTERING) {
                beforeBoot.add(task);
            } else {
                task.run();
            }
        }
    }

    /** Runs a task once every provider has booted. Unlike a listener of app.booted, it fails the boot if it throws. */
    public void afterBoot(Runnable task) {
        synchronized (lifecycle) {
            if (stage == Stage.BOOTED) {
                task.run();
            } else {
                afterBoot.add(task);
            }
        }
    }

    /** Checks the settings, fires app.booting, boots the providers in order, and fires app.booted; all only once. */
    public Application boot() {
        synchronized (lifecycle) {
            if (stage == Stage.FAILED) {
                throw new VelourException("This application failed to boot. Mend the cause and make a new one.");
            }
            if (stage == Stage.REGISTERING) {
                try {
                    runBoot();
                } finally {
                    stage = stage == Stage.BOOTED ? stage : Stage.FAILED;
                }
            }
            return this;
        }
    }

    // Both lists may grow while they are walked.
    private void runBoot() {
        while (!beforeBoot.isEmpty()) {
            beforeBoot.remove(0).run();
        }
        stage = Stage.BOOTING;
        for (String name : config().getList("app.providers")) {
            register(providerClass(name));
        }
        config().validate();
        events().fire(AppEvents.BOOTING, this);
        for (int i = 0; i < providers.size(); i++) {
            providers.get(i).boot(this);
        }
        while (!afterBoot.isEmpty()) {
            afterBoot.remove(0).run();
        }
        stage = Stage.BOOTED;
        events().fire(AppEvents.BOOTED, this);
    }

    private Class<? extends ServiceProvider> providerClass(String name) {
        return findClass(name)
                .filter(ServiceProvider.class::isAssignableFrom)
                .orElseThrow(() -> new VelourException("app.providers names " + name
                        + ", but no ServiceProvider of that name is on the class path or in an enabled module."))
                .asSubclass(ServiceProvider.class);
    }

    /** Lets {@link #findClass} see a module's classes. */
    public void addClassLoader(ClassLoader loader) {
        loaders.add(loader);
    }

    /** A class that a setting or a route file names, from the class path or an enabled module. */
    public Optional<Class<?>> findClass(String name) {
        for (ClassLoader loader : loaders) {
            try {
                return Optional.of(Class.forName(name, false, loader));
            } catch (ClassNotFoundException e) {
                // The next loader may have it.
            }
        }
        return Optional.empty();
    }

    /** The site folder, or a path in it. An absolute part stands for itself. */
    public Path basePath(String... parts) {
        return SafePaths.join(site, parts);
    }

    /** A path under storage/, which may not exist yet. */
    public Path storagePath(String... parts) {
        return SafePaths.join(site.resolve("storage"), parts);
    }

    /** The setting {@code app.env}. */
    public String environment() {
        return config().getString("app.env");
    }

    /** The setting {@code app.debug}. */
    public boolean isDebug() {
        return config().getBoolean("app.debug");
    }

    public Config config() {
        return get(Config.class);
    }

    public EventDispatcher events() {
        return get(EventDispatcher.class);
    }

    /** The time, in the site's zone. */
    public Clock clock() {
        return get(Clock.class);
    }

    @Override
    protected Optional<Object> setting(String name) {
        return config().has(name) ? Optional.of(config().get(name)) : Optional.empty();
    }

    @Override
    protected Optional<String> variable(String name) {
        return config().variable(name);
    }

    /** Chooses the application that the static helpers use. The framework itself never reads it. */
    public static void setInstance(Application app) {
        shared = app;
    }

    public static Application getInstance() {
        Application app = shared;
        if (app == null) {
            throw new VelourException("There is no shared application. Call Application.setInstance(app) first.");
        }
        return app;
    }

    public static boolean hasInstance() {
        return shared != null;
    }

    public static void clearInstance() {
        shared = null;
    }

    /** Short for {@link #getInstance()}, for a static import. */
    public static Application app() {
        return getInstance();
    }

    /** Makes a service with the shared application. */
    public static <T> T app(Class<T> type) {
        return getInstance().make(type);
    }

    /** A setting of the shared application. */
    public static Object config(String key) {
        return getInstance().config().get(key);
    }
}
