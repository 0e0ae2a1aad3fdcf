package velour.module;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;
import velour.config.Setting;
import velour.db.Migrations;
import velour.kernel.Application;
import velour.kernel.ServiceProvider;
import velour.site.PublicFiles;
import velour.support.VelourException;
import velour.theme.Theme;

/** Takes compiled modules through load, register, boot and close, and names the one that fails. */
final class RunningModules implements AutoCloseable {
    private final Application app;
    private final Map<String, SiteModule> entries = new ConcurrentHashMap<>();
    private final Deque<AutoCloseable> open = new ArrayDeque<>();
    private final Deque<AutoCloseable> resources = new ArrayDeque<>();
    private volatile List<CompiledModule> all = List.of();

    /**
     * Closes the modules. The container closes its newest singleton first, so building this after boot lets modules
     * close before the services that they booted with, while their class loaders last until after them.
     */
    record Shutdown(RunningModules modules) implements AutoCloseable {
        @Override
        public void close() {
            closeAll(modules.open);
        }
    }

    RunningModules(Application app) {
        this.app = app;
    }

    List<CompiledModule> all() {
        return all;
    }

    Optional<SiteModule> find(String name) {
        return Optional.ofNullable(entries.get(name));
    }

    <T extends AutoCloseable> T closeLast(T resource) {
        resources.push(resource);
        return resource;
    }

    void start(List<CompiledModule> modules, ClassLoader core) {
        all = modules;
        Map<String, ModuleClassLoader> loaders = new HashMap<>();
        for (CompiledModule module : modules) {
            ModuleClassLoader loader =
                    closeLast(new ModuleClassLoader(module.manifest(), module.classPath(), loaders, core));
            loaders.put(module.name(), loader);
            app.addClassLoader(loader);
            attempt(module, loader, "load", () -> {
                loader.entry(module.manifest());
                define(module.name(), module.name(), module.manifest().config());
                // Also while it is missing, for make:migration. A jar's folder is a copy, where new files would be
                // lost.
                if (!module.origin().isJar() || folder(module, "migrations").isPresent()) {
                    app.get(Migrations.class).add(module.name(), module.folder().resolve("migrations"));
                }
            });
        }
        for (CompiledModule module : modules) {
            app.register(provider(module, Objects.requireNonNull(loaders.get(module.name()))));
        }
        app.singleton(Shutdown.class);
        app.afterBoot(() -> app.get(Shutdown.class));
    }

    // Anonymous, because the application takes only one provider of a named class.
    private ServiceProvider provider(CompiledModule module, ModuleClassLoader loader) {
        return new ServiceProvider() {
            @Override
            public void register(Application app) {
                attempt(module, loader, "load", () -> create(module, loader.entry(module.manifest())));
                attempt(
                        module,
                        loader,
                        "register",
                        () -> find(module.name()).orElseThrow().register(app));
            }

            @Override
            public void boot(Application app) {
                attempt(module, loader, "boot", () -> {
                    addFolders(module);
                    find(module.name()).orElseThrow().boot(app);
                });
            }
        };
    }

    private <M extends SiteModule> void create(CompiledModule module, Class<M> type) {
        M entry = app.make(type);
        if (entry instanceof BaseModule base) {
            base.attach(module);
        }
        if (entry instanceof AutoCloseable closeable) {
            open.push(closeable);
        }
        entries.put(module.name(), entry);
        app.instance(type, entry);
    }

    private void addFolders(CompiledModule module) {
        folder(module, "templates").ifPresent(folder -> app.get(Theme.class).addPath(folder));
        folder(module, "public").ifPresent(folder -> app.get(PublicFiles.class).addPath(folder));
    }

    private static Optional<Path> folder(CompiledModule module, String name) {
        return Optional.of(module.folder().resolve(name)).filter(Files::isDirectory);
    }

    private void define(String module, String prefix, Map<?, ?> defaults) {
        defaults.forEach((name, value) -> {
            String key = prefix + "." + name;
            if (value instanceof Map<?, ?> nested && !nested.isEmpty()) {
                define(module, key, nested);
            } else {
                Setting setting = Setting.of(key, "A setting of the " + module + " module.");
                app.config().define(value == null ? setting : setting.defaultTo(value));
            }
        });
    }

    private static void attempt(CompiledModule module, ClassLoader loader, String step, Runnable work) {
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        // Libraries in lib/ look for their own plug-ins through the context class loader.
        thread.setContextClassLoader(loader);
        try {
            work.run();
        } catch (Throwable failure) {
            throw new VelourException(
                    "The module " + module.name() + " failed to " + step + ": " + explain(failure, module.name())
                            + "\n  Mend it, or run: velour module:disable " + module.name(),
                    failure);
        } finally {
            thread.setContextClassLoader(before);
        }
    }

    /** The failure, its root cause, and the module's own line that led there. */
    private static String explain(Throwable failure, String module) {
        Throwable root = Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(20)
                .reduce(failure, (a, b) -> b);
        String text = failure instanceof VelourException ? String.valueOf(failure.getMessage()) : failure.toString();
        if (!(failure instanceof VelourException) && !text.contains(root.toString())) {
            text += "\n  Caused by: " + root;
        }
        return text
                + Stream.of(root.getStackTrace())
                        .filter(frame -> module.equals(frame.getClassLoaderName()))
                        .findFirst()
                        .map(frame -> "\n  In " + frame.getClassName() + "." + frame.getMethodName() + " ("
                                + frame.getFileName() + ":" + frame.getLineNumber() + ")")
                        .orElse("");
    }

    @Override
    public void close() {
        closeAll(open);
        closeAll(resources);
    }

    private static void closeAll(Deque<AutoCloseable> newestFirst) {
        for (AutoCloseable next = newestFirst.poll(); next != null; next = newestFirst.poll()) {
            try {
                next.close();
            } catch (Exception | LinkageError e) {
                LoggerFactory.getLogger(ModuleManager.class)
                        .error("Could not close {}", next.getClass().getName(), e);
            }
        }
    }
}
