package velour.module;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import velour.kernel.Application;
import velour.support.VelourException;
import velour.support.internal.AtomicFiles;
import velour.support.internal.Json;
import velour.support.internal.SafePaths;
import velour.support.internal.SyntaxException;
import velour.support.internal.Text;

/** What storage/ holds about modules. Only modules.json cannot be rebuilt. Stored paths are relative to the site. */
final class ModuleStore {
    static final String GIT_ADVICE =
            "In .gitignore, write /storage/* and !/storage/modules.json in place of /storage/.";

    private static final String ENABLED = "storage/modules.json";
    private static final String COMPILED = "storage/modules-compiled.json";
    private static final String AUTOLOAD = "storage/modules-autoload.json";
    private static final Integer FORMAT = 1;

    /** Compiled jars and unpacked resources. */
    final Path output;

    private final Path site;

    /** {@code core} is the version that the modules were compiled against. */
    record Compiled(String core, List<CompiledModule> modules) {}

    ModuleStore(Path site) {
        this.site = site;
        this.output = site.resolve("storage/modules");
    }

    List<String> enabled() {
        Object names = choices().get("enabled");
        if (!(names instanceof List<?> list) || !list.stream().allMatch(String.class::isInstance)) {
            throw new VelourException(ENABLED + " must look like {\"enabled\": [\"docs\"]}. Mend it or delete it.");
        }
        return list.stream().map(String.class::cast).distinct().toList();
    }

    // A file that we may not look at is not a missing one: a module in it may be what guards the site.
    static boolean isUnused(Path site) {
        return Files.notExists(site.resolve(ENABLED), NOFOLLOW_LINKS) || Files.isRegularFile(site.resolve("storage"));
    }

    /** Writes an empty list if there is none, which says that no module is wanted. */
    void recordChoice() {
        if (Files.notExists(site.resolve(ENABLED), NOFOLLOW_LINKS)) {
            commit(List.of(), List.of(), null, output, true);
        }
    }

    /** Knows only the usual ways to ignore all of storage/. */
    boolean isIgnoredByGit() {
        Path file = site.resolve(".gitignore");
        if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
            return false;
        }
        List<String> lines = Text.read(file).lines().map(String::strip).toList();
        // Git never looks inside an ignored folder, so no exception helps there.
        return lines.stream().anyMatch(line -> line.matches("/?storage/?"))
                || (lines.stream().anyMatch(line -> line.matches("/?storage/\\*+"))
                        && lines.stream().noneMatch(line -> line.matches("!.*modules\\.json")));
    }

    private Map<?, ?> choices() {
        if (isUnused(site)) {
            return Map.of("enabled", List.of());
        }
        try {
            Map<?, ?> choices = read(ENABLED);
            if (choices.containsKey("format") && !FORMAT.equals(choices.get("format"))) {
                throw new VelourException(ENABLED + " has format " + choices.get("format")
                        + ", from a newer Velour. This one reads format " + FORMAT + ". Upgrade Velour.");
            }
            return choices;
        } catch (SyntaxException e) {
            throw e.in(ENABLED);
        }
    }

    /** The last good compile. It is empty if a file is missing, damaged, in another format, or not of the same pair. */
    Compiled compiled() {
        try {
            Map<?, ?> compiled = read(COMPILED);
            Map<?, ?> autoload = read(AUTOLOAD);
            List<CompiledModule> modules = new ArrayList<>();
            if (FORMAT.equals(compiled.get("format"))
                    && field(compiled, "id", String.class).equals(autoload.get("id"))) {
                for (Object item : field(compiled, "modules", List.class)) {
                    modules.add(module(item, field(autoload, "modules", Map.class)));
                }
            }
            return new Compiled(field(compiled, "core", String.class), modules);
        } catch (VelourException rebuildable) {
            return new Compiled("", List.of());
        }
    }

    private CompiledModule module(Object item, Map<?, ?> autoload) {
        ModuleManifest manifest = new ModuleManifest(item, COMPILED);
        Map<?, ?> files = field(autoload, manifest.name(), Map.class);
        List<?> classPath = field(files, "class_path", List.class);
        return new CompiledModule(
                manifest,
                new Origin(path(field(files, "origin", String.class)), field(files, "on_class_path", Boolean.class)),
                path(field(files, "folder", String.class)),
                classPath.stream().map(entry -> path(String.valueOf(entry))).toList(),
                field(files, "fingerprint", String.class),
                field(files, "key", String.class));
    }

    /**
     * Stores a compile, if there is one, and then the enabled names. Returns false, having done nothing, if the names
     * are no longer {@code before} because another process changed them.
     */
    boolean commit(List<String> before, List<String> after, @Nullable List<CompiledModule> modules, Path staging) {
        return commit(before, after, modules, staging, !after.equals(before));
    }

    private boolean commit(
            List<String> before,
            List<String> after,
            @Nullable List<CompiledModule> modules,
            Path staging,
            boolean writeNames) {
        // A file lock is held by the whole JVM, so its threads must take turns first.
        synchronized (ModuleStore.class) {
            try (FileChannel lock =
                    FileChannel.open(Files.createDirectories(output).resolve(".lock"), CREATE, WRITE)) {
                lock.lock();
                if (!enabled().equals(before)) {
                    return false;
                }
                if (modules != null) {
                    publish(modules, staging);
                }
                if (writeNames) {
                    Map<Object, Object> choices = new LinkedHashMap<>(choices());
                    choices.put("enabled", after);
                    write(ENABLED, choices);
                }
                return true;
            } catch (IOException e) {
                throw new VelourException(
                        "Cannot write in " + output + ": " + Text.reason(e) + ". Check that storage/ is writable.", e);
            }
        }
    }

    private void publish(List<CompiledModule> modules, Path staging) throws IOException {
        // The output before this one stays, for a server that is still running on it.
        Set<String> keep = new HashSet<>(Set.of(".lock"));
        compiled().modules().forEach(module -> keep.addAll(List.of(module.key(), module.key() + ".jar")));
        Map<String, Object> files = new LinkedHashMap<>();
        for (CompiledModule module : modules) {
            keep.addAll(List.of(module.key(), module.key() + ".jar"));
            copy(staging.resolve(module.key()), output.resolve(module.key()));
            copy(staging.resolve(module.key() + ".jar"), output.resolve(module.key() + ".jar"));
            Map<String, Object> entry = new LinkedHashMap<>();
            entry.put(
                    "class_path",
                    module.classPath().stream()
                            .map(path -> stored(path, staging))
                            .toList());
            entry.put("folder", stored(module.folder(), staging));
            entry.put("origin", module.origin().relativeTo(site));
            entry.put("on_class_path", module.origin().onClassPath());
            entry.put("fingerprint", module.fingerprint());
            entry.put("key", module.key());
            files.put(module.name(), entry);
        }
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("format", FORMAT);
        json.put("id", Origin.checksum(files.toString().getBytes(UTF_8)));
        json.put("core", Application.VERSION);
        json.put("modules", files);
        write(AUTOLOAD, json);
        json.put(
                "modules",
                modules.stream().map(module -> module.manifest().json()).toList());
        write(COMPILED, json);
        try (Stream<Path> all = Files.list(output)) {
            for (Path old : all.filter(path -> !keep.contains(path.getFileName().toString()))
                    .toList()) {
                SafePaths.deleteAll(old);
            }
        }
    }

    /** A folder appears under its name only when it is whole, since a later compile trusts what it finds. */
    private void copy(Path from, Path to) throws IOException {
        if (Files.isRegularFile(from)) {
            AtomicFiles.write(to, Files.readAllBytes(from));
        } else if (Files.isDirectory(from)) {
            Path folder = Files.exists(to) ? to : output.resolve(".partial");
            SafePaths.deleteAll(output.resolve(".partial"));
            for (Path file : Origin.files(from)) {
                copy(file, folder.resolve(from.relativize(file)));
            }
            Files.move(folder, to);
        }
    }

    private String stored(Path path, Path staging) {
        return SafePaths.relative(site, path.startsWith(staging) ? output.resolve(staging.relativize(path)) : path);
    }

    private Path path(String stored) {
        return SafePaths.join(site, stored);
    }

    private Map<?, ?> read(String file) {
        return Json.parse(Text.read(site.resolve(file))) instanceof Map<?, ?> map ? map : Map.of();
    }

    private void write(String file, Map<?, ?> json) throws IOException {
        String text = Json.mapper().writerWithDefaultPrettyPrinter().writeValueAsString(json);
        AtomicFiles.write(site.resolve(file), (text + "\n").getBytes(UTF_8));
    }

    private static <T> T field(Map<?, ?> json, String key, Class<T> type) {
        Object value = json.get(key);
        if (!type.isInstance(value)) {
            throw new VelourException("A compiled file lacks " + key + ".");
        }
        return type.cast(Objects.requireNonNull(value));
    }
}
