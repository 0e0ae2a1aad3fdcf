package velour.module;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import velour.db.Migrations;
import velour.kernel.Application;
import velour.module.Discovery.Found;
import velour.module.internal.FollowedModules;
import velour.module.internal.ModulesUnderTest;
import velour.support.VelourException;
import velour.support.internal.Hints;

/**
 * The {@code modules} service. A change takes effect at the next start. One that would not compile throws a
 * {@link VelourException} with every problem, and changes nothing.
 */
public final class ModuleManager {
    private final Application app;
    private final ModuleStore store;
    private final ClassLoader core;
    private volatile @Nullable RunningModules running;

    ModuleManager(Application app, ClassLoader core) {
        this.app = app;
        this.store = new ModuleStore(app.basePath());
        this.core = core;
    }

    /** The names in storage/modules.json. */
    public List<String> enabled() {
        return store.enabled();
    }

    /** The entry object of a module that runs in this application. */
    public Optional<SiteModule> find(String name) {
        RunningModules modules = running;
        return modules == null ? Optional.empty() : modules.find(name);
    }

    public void enable(String... names) {
        List<String> before;
        do {
            before = enabled();
        } while (!change(
                before,
                Stream.concat(before.stream(), Stream.of(names)).distinct().toList(),
                false));
    }

    /** Refused if a module that stays requires one of these. Other modules' problems do not stand in the way. */
    public void disable(String... names) {
        boolean done;
        do {
            List<String> before = enabled();
            List<String> after = before.stream()
                    .filter(name -> !List.of(names).contains(name))
                    .toList();
            checkRemoval(List.of(names), before, after);
            try {
                done = change(before, after, false);
            } catch (VelourException others) {
                done = store.commit(before, after, null, store.output);
                warn("The modules that stay enabled have problems:\n" + others.getMessage());
            }
        } while (!done);
        store.recordChoice();
    }

    /** Compiles and checks all enabled modules afresh. */
    public void compile() {
        List<String> names;
        do {
            names = enabled();
        } while (!change(names, names, true));
    }

    Discovery discover() {
        return new Discovery(app, core);
    }

    /** The running modules or, before boot, the enabled ones as last compiled. In load order. */
    List<CompiledModule> compiled() {
        RunningModules modules = running;
        return modules != null ? modules.all() : only(enabled(), store.compiled());
    }

    boolean isListIgnoredByGit() {
        return store.isIgnoredByGit();
    }

    /** Loads and registers the enabled modules, compiling first if they have changed. */
    void start() {
        if (app.has(ModulesUnderTest.class)) {
            startUnderTest(app.get(ModulesUnderTest.class).paths());
            return;
        }
        List<String> names = enabled();
        boolean followed = app.has(FollowedModules.class);
        if (followed) {
            app.get(FollowedModules.class).follow(discover().pathsOf(names));
        }
        if (names.isEmpty()) {
            return;
        }
        RunningModules modules = app.get(RunningModules.class);
        ModuleStore.Compiled last = store.compiled();
        List<CompiledModule> good = only(names, last);
        boolean usable = good.size() == names.size() && isLoadable(good);
        if (!usable
                || !last.core().equals(Application.VERSION)
                || !good.stream().allMatch(CompiledModule::isUnchanged)) {
            try {
                good = recompile(names, modules);
            } catch (VelourException e) {
                if (followed) {
                    throw e;
                }
                if (!usable) {
                    throw new VelourException(
                            "The enabled modules cannot start:\n" + e.getMessage()
                                    + "\nMend this, or run: velour module:disable NAME",
                            e);
                }
                warn("Running the modules as last compiled, WITHOUT their latest changes:\n" + e.getMessage());
            }
        }
        running = modules;
        modules.start(good, core);
    }

    private void startUnderTest(List<Path> paths) {
        Discovery discovery = discover();
        Set<String> names = new LinkedHashSet<>(enabled());
        for (Path path : paths) {
            ModuleManifest manifest = new Origin(path, false).manifest(app.basePath());
            // Where the test's build has compiled the module, the test and the application must share its classes.
            boolean built = core.getResource(manifest.entry().replace('.', '/') + ".class") != null;
            discovery.modules.removeAll(discovery.named(manifest.name()));
            discovery.modules.add(new Found(new Origin(path, built), manifest));
            names.add(manifest.name());
        }
        RunningModules modules = app.get(RunningModules.class);
        Compilation compilation = modules.closeLast(new Compilation(app.basePath(), store.output, core));
        running = modules;
        List<CompiledModule> compiled = compilation.run(discovery, names, true);
        modules.start(compiled, core);
        for (CompiledModule module : compiled) {
            if (paths.contains(module.origin().path())
                    && Files.isDirectory(module.folder().resolve("migrations"))) {
                app.get(Migrations.class).migrate(module.name());
            }
        }
    }

    /** Without a list, nothing tells modules that nobody wants from a list that was left behind with a guard in it. */
    void warnOfMissingList() {
        List<String> names = new ArrayList<>();
        try {
            Discovery discovery = discover();
            discovery.modules.forEach(found -> names.add(found.manifest().name()));
            discovery.broken.keySet().forEach(origin -> names.add(Discovery.guessName(origin)));
        } catch (VelourException e) {
            warn("There is no storage/modules.json, so no module runs. " + e.getMessage());
        }
        if (!names.isEmpty()) {
            warn("There is no storage/modules.json, so none of this site's modules runs: " + String.join(", ", names)
                    + ".\n  Run \"velour module:enable NAME\", or \"velour module:disable NAME\" to do without, and"
                    + " commit that file. " + ModuleStore.GIT_ADVICE);
        }
    }

    private boolean isLoadable(List<CompiledModule> modules) {
        Requirements requirements =
                new Requirements(modules.stream().map(CompiledModule::manifest).toList(), Application.VERSION);
        return modules.stream()
                .allMatch(m ->
                        m.isIntact(core) && requirements.problems(m.manifest()).isEmpty());
    }

    // If the site is read-only, this run uses the temporary output.
    private List<CompiledModule> recompile(List<String> names, RunningModules owner) {
        Compilation compilation = owner.closeLast(new Compilation(app.basePath(), store.output, core));
        List<CompiledModule> modules = compilation.run(discover(), names, false);
        try {
            if (store.commit(names, names, modules, compilation.staging())) {
                List<CompiledModule> stored = only(names, store.compiled());
                if (stored.size() == names.size()) {
                    close(compilation);
                    return stored;
                }
            }
        } catch (VelourException e) {
            warn(e.getMessage() + " Until then, modules are compiled at every start.");
        }
        return modules;
    }

    private boolean change(List<String> before, List<String> after, boolean afresh) {
        Compilation compilation = new Compilation(app.basePath(), store.output, core);
        try {
            return store.commit(before, after, compilation.run(discover(), after, afresh), compilation.staging());
        } finally {
            close(compilation);
        }
    }

    private void checkRemoval(List<String> names, List<String> before, List<String> after) {
        Discovery discovery = discover();
        List<ModuleManifest> staying = new ArrayList<>();
        for (String name : after) {
            discovery.named(name).stream().map(Found::manifest).forEach(staying::add);
        }
        List<String> problems = new ArrayList<>();
        for (String name : names) {
            if (!before.contains(name) && discovery.named(name).isEmpty()) {
                problems.add("No module " + name + " is enabled." + Hints.didYouMean(name, before));
            }
            staying.stream()
                    .filter(other ->
                            before.contains(name) && other.requiredModules().contains(name))
                    .forEach(other -> problems.add(other.name() + " requires " + name
                            + ". To disable both, run: velour module:disable " + other.name() + " " + name));
        }
        if (!problems.isEmpty()) {
            throw new VelourException(String.join("\n", problems));
        }
    }

    private static List<CompiledModule> only(List<String> names, ModuleStore.Compiled compiled) {
        return compiled.modules().stream()
                .filter(module -> names.contains(module.name()))
                .toList();
    }

    private static void close(Compilation compilation) {
        try {
            compilation.close();
        } catch (IOException | UncheckedIOException e) {
            warn("Could not remove " + compilation.staging() + ": " + e);
        }
    }

    private static void warn(String message) {
        LoggerFactory.getLogger(ModuleManager.class).warn("{}", message);
    }
}
