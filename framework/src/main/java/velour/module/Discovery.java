package velour.module;

import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import velour.kernel.Application;
import velour.support.VelourException;
import velour.support.internal.Hints;
import velour.support.internal.SafePaths;
import velour.support.internal.Text;

/** The modules that a site could enable: in modules/, in {@code modules.paths}, and on the class path. */
final class Discovery {
    record Found(Origin origin, ModuleManifest manifest) {}

    final List<Found> modules = new ArrayList<>();

    /** What looks like a module but has no usable manifest, and why. It matters only to whoever enables it. */
    final Map<Origin, String> broken = new LinkedHashMap<>();

    private final Path site;
    private final Set<Path> seen = new HashSet<>();

    Discovery(Application app, ClassLoader core) {
        site = app.basePath();
        try {
            for (Path child : children(app.basePath("modules"))) {
                consider(child);
            }
            for (String pattern : app.config().getList("modules.paths")) {
                for (Path match : expand(pattern)) {
                    boolean holdsModules = Files.isDirectory(match) && !hasManifest(match);
                    for (Path path : holdsModules ? children(match) : List.of(match)) {
                        consider(path);
                    }
                }
            }
            for (Path root : classPathRoots(core)) {
                add(new Origin(root, true));
            }
        } catch (IOException e) {
            throw new VelourException("Cannot look for modules (" + Text.reason(e) + "): " + e.getMessage(), e);
        }
    }

    List<Found> named(String name) {
        return modules.stream()
                .filter(found -> found.manifest().name().equals(name))
                .toList();
    }

    /** Where these modules lie, with those that may be among them but have no usable manifest. */
    List<Path> pathsOf(List<String> names) {
        return Stream.concat(
                        names.stream().flatMap(name -> named(name).stream()).map(Found::origin),
                        broken.keySet().stream())
                .filter(origin -> !origin.onClassPath())
                .map(Origin::path)
                .toList();
    }

    /** Why there is no module of this name. */
    String whyMissing(String name) {
        for (Map.Entry<Origin, String> entry : broken.entrySet()) {
            if (guessName(entry.getKey()).equals(name)) {
                return entry.getValue();
            }
        }
        List<String> names =
                modules.stream().map(found -> found.manifest().name()).toList();
        List<String> lines = new ArrayList<>(List.of("There is no module " + name + "." + Hints.didYouMean(name, names)
                + " \"velour module:list\" shows them all."));
        lines.addAll(broken.values());
        return String.join("\n", lines);
    }

    static String guessName(Origin origin) {
        return String.valueOf(origin.path().getFileName()).replaceFirst("(-\\d.*)?\\.jar$", "");
    }

    /** The folders and jars of the class path that have a manifest. */
    static List<Path> classPathRoots(ClassLoader core) throws IOException {
        List<Path> roots = new ArrayList<>();
        for (URL manifest : Collections.list(core.getResources(ModuleManifest.FILE))) {
            String root = manifest.toString().replaceFirst("^jar:", "").replaceFirst("!?/module\\.json$", "");
            if (root.startsWith("file:") && !root.contains("!/")) {
                roots.add(Path.of(URI.create(root.replace(" ", "%20"))).normalize());
            }
        }
        return roots;
    }

    private void consider(Path path) throws IOException {
        if (hasManifest(path)
                || Files.isDirectory(path.resolve("src"))
                || (Origin.isJarName(path) && Files.isRegularFile(path))) {
            add(new Origin(path, false));
        }
    }

    private void add(Origin origin) throws IOException {
        if (seen.add(origin.path().toRealPath())) {
            try {
                modules.add(new Found(origin, origin.manifest(site)));
            } catch (VelourException e) {
                broken.put(origin, String.valueOf(e.getMessage()));
            }
        }
    }

    private List<Path> expand(String pattern) throws IOException {
        List<Path> matches = List.of(pattern.startsWith("/") ? SafePaths.join(site, "/") : site);
        for (String segment : pattern.split("/", -1)) {
            List<Path> next = new ArrayList<>();
            for (Path folder : matches) {
                if (segment.equals("**")) {
                    descend(folder, next);
                } else if (segment.matches(".*[*?\\[{].*")) {
                    PathMatcher glob = glob(pattern, segment);
                    children(folder).stream()
                            .filter(child -> glob.matches(child.getFileName()))
                            .forEach(next::add);
                } else {
                    next.add(SafePaths.join(folder, segment));
                }
            }
            matches = next;
        }
        return matches;
    }

    private PathMatcher glob(String pattern, String segment) {
        try {
            return site.getFileSystem().getPathMatcher("glob:" + segment);
        } catch (PatternSyntaxException e) {
            throw new VelourException(
                    "modules.paths: \"" + pattern + "\" is not a glob: " + e.getDescription() + ".", e);
        }
    }

    /** Stops at a module, whose own folders hold no others, and at links, which may loop. */
    private static void descend(Path folder, List<Path> into) throws IOException {
        into.add(folder);
        for (Path child : hasManifest(folder) ? List.<Path>of() : children(folder)) {
            if (Files.isDirectory(child) && !Files.isSymbolicLink(child)) {
                descend(child, into);
            }
        }
    }

    private static boolean hasManifest(Path folder) {
        return Files.exists(folder.resolve(ModuleManifest.FILE));
    }

    private static List<Path> children(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> all = Files.list(folder)) {
            return all.filter(child -> !child.getFileName().toString().startsWith("."))
                    .sorted()
                    .toList();
        }
    }
}
