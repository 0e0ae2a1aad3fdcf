package velour.module;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.zip.ZipFile;
import velour.kernel.Application;
import velour.module.Discovery.Found;
import velour.support.VelourException;
import velour.support.internal.SafePaths;
import velour.support.internal.Text;

/** One attempt to compile and check a set of modules. It works in a temporary folder and leaves the site alone. */
final class Compilation implements AutoCloseable {
    private final Path site;
    private final Path published;
    private final ClassLoader core;
    private final Path staging;
    private final Set<String> problems = new LinkedHashSet<>();
    private final Map<String, CompiledModule> done = new LinkedHashMap<>();
    private final Map<String, ModuleClassLoader> loaders = new HashMap<>();

    Compilation(Path site, Path published, ClassLoader core) {
        this.site = site;
        this.published = published;
        this.core = core;
        try {
            staging = Files.createTempDirectory("velour-modules");
        } catch (IOException e) {
            throw new VelourException(
                    "Compiling modules needs a temporary folder (" + Text.reason(e)
                            + "). Name one with java -Djava.io.tmpdir=DIR.",
                    e);
        }
    }

    /** Where the new output lies. */
    Path staging() {
        return staging;
    }

    /** The modules in load order, or one exception with every problem. {@code afresh} reuses no earlier output. */
    List<CompiledModule> run(Discovery discovery, Collection<String> names, boolean afresh) {
        Map<String, Found> chosen = choose(discovery, names);
        Requirements requirements =
                new Requirements(chosen.values().stream().map(Found::manifest).toList(), Application.VERSION);
        for (Found module : chosen.values()) {
            problems.addAll(requirements.problems(module.manifest()));
            module.manifest().requiredModules().stream()
                    .filter(required -> discovery.named(required).isEmpty() && !names.contains(required))
                    .forEach(required -> problems.add(discovery.whyMissing(required)));
        }
        for (String name : requirements.order(problems)) {
            Found module = Objects.requireNonNull(chosen.get(name));
            try {
                // Without what it requires, a module would only repeat that problem as compiler errors.
                if (done.keySet().containsAll(module.manifest().requiredModules())) {
                    done.put(name, compile(module, afresh));
                }
            } catch (VelourException e) {
                problems.add(String.valueOf(e.getMessage()));
            } catch (IOException e) {
                problems.add(name + ": a file operation failed (" + Text.reason(e) + "): " + e.getMessage());
            }
        }
        if (!problems.isEmpty()) {
            throw new VelourException(String.join("\n", problems));
        }
        return List.copyOf(done.values());
    }

    private Map<String, Found> choose(Discovery discovery, Collection<String> names) {
        Map<String, Found> chosen = new LinkedHashMap<>();
        for (String name : names) {
            List<Found> found = discovery.named(name);
            if (found.isEmpty()) {
                problems.add(discovery.whyMissing(name));
                continue;
            }
            if (found.size() > 1) {
                problems.add("The name " + name + " is used by "
                        + found.stream().map(f -> f.origin().relativeTo(site)).collect(Collectors.joining(" and "))
                        + ". Remove or rename all but one.");
            }
            chosen.put(name, found.get(0));
        }
        return chosen;
    }

    private CompiledModule compile(Found module, boolean afresh) throws IOException {
        Origin origin = module.origin();
        ModuleManifest manifest = module.manifest();
        String fingerprint = origin.fingerprint();
        String key = key(manifest, fingerprint);
        Path folder = origin.path();
        List<Path> classPath = new ArrayList<>();
        if (origin.isJar()) {
            folder = published.resolve(key);
            if (afresh || !Files.isDirectory(folder)) {
                folder = staging.resolve(key);
                origin.unpack(folder);
            }
        }
        if (!origin.onClassPath()) {
            classPath.addAll(origin.isJar() ? List.of(origin.path()) : List.of());
            classPath.addAll(Origin.libraries(folder));
            classPath.forEach(this::checkJar);
        }
        if (!origin.sources().isEmpty()) {
            classPath.add(0, compileSources(module, key, classPath, afresh));
        }
        ModuleClassLoader loader = new ModuleClassLoader(manifest, classPath, loaders, core);
        loaders.put(manifest.name(), loader);
        loader.entry(manifest);
        return new CompiledModule(manifest, origin, folder, List.copyOf(classPath), fingerprint, key);
    }

    private Path compileSources(Found module, String key, List<Path> libraries, boolean afresh) throws IOException {
        boolean hasCompiler = ModuleLayer.boot().findModule("jdk.compiler").isPresent();
        Path earlier = published.resolve(key + ".jar");
        if (Files.exists(earlier) && !(afresh && hasCompiler)) {
            return earlier;
        }
        if (!hasCompiler) {
            throw new VelourException(
                    module.manifest().name() + " must be compiled, but this Java runtime has no "
                            + "compiler. With a JDK, run \"velour module:compile\", and deploy storage/modules* with the site.");
        }
        Path jar = staging.resolve(key + ".jar");
        try (ModuleClassLoader view = new ModuleClassLoader(module.manifest(), libraries, loaders, core)) {
            new Javac(site, core).compile(module, view.classPath(), staging.resolve(key + ".classes"), jar);
        }
        return jar;
    }

    private String key(ModuleManifest manifest, String fingerprint) {
        StringBuilder inputs =
                new StringBuilder(Application.VERSION).append(' ').append(fingerprint);
        manifest.requiredModules()
                .forEach(name ->
                        inputs.append(Objects.requireNonNull(done.get(name)).key()));
        return manifest.name() + "-" + Origin.checksum(inputs.toString().getBytes(UTF_8));
    }

    // A class loader passes over a damaged jar in silence.
    private void checkJar(Path jar) {
        try {
            new ZipFile(jar.toFile()).close();
        } catch (IOException e) {
            throw new VelourException(
                    SafePaths.relative(site, jar) + " is not a readable jar: " + Text.reason(e) + ". Copy it again.",
                    e);
        }
    }

    @Override
    public void close() throws IOException {
        for (ModuleClassLoader loader : loaders.values()) {
            loader.close();
        }
        loaders.clear();
        SafePaths.deleteAll(staging);
    }
}
