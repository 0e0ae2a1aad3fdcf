package velour.reload.internal;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import velour.module.internal.FollowedModules;
import velour.support.internal.FileStamp;
import velour.support.internal.SafePaths;

/**
 * The files that an application reads only as it starts. They are few, lie in many places and may not exist yet, so
 * their stamps are compared, which also works on a file system that sends no events.
 */
final class FollowedFiles implements FollowedModules {
    private static final long SHORTEST_REST_MILLIS = 100;
    private static final long LONGEST_REST_MILLIS = 1000;
    private static final int REST_PER_LOOK = 20;
    private static final int ANY_DEPTH = Integer.MAX_VALUE;

    private final Path site;
    private List<Path> modules = List.of();

    // Both as the running application found them.
    private Map<Path, Long> ofSite;
    private Map<Path, Long> ofModules = Map.of();

    private Map<Path, Long> lastSeen = Map.of();
    private long restMillis = SHORTEST_REST_MILLIS;

    FollowedFiles(Path site) {
        this.site = site;
        this.ofSite = siteStamps();
    }

    @Override
    public void follow(List<Path> origins) {
        modules = List.copyOf(origins);
        ofModules = moduleStamps();
    }

    /** How long to wait between two looks, so that looking takes little of a core. */
    long restMillis() {
        return restMillis;
    }

    /** The names of what has changed, once two looks agree, since a save or a checkout has several steps. */
    List<String> settledChanges() {
        long began = System.nanoTime();
        Map<Path, Long> siteNow = siteStamps();
        Map<Path, Long> modulesNow = moduleStamps();
        Map<Path, Long> now = joined(siteNow, modulesNow);
        long rest = REST_PER_LOOK * NANOSECONDS.toMillis(System.nanoTime() - began);
        restMillis = Math.min(LONGEST_REST_MILLIS, Math.max(SHORTEST_REST_MILLIS, rest));
        boolean settled = now.equals(lastSeen);
        lastSeen = now;
        if (!settled || (siteNow.equals(ofSite) && modulesNow.equals(ofModules))) {
            return List.of();
        }
        Map<Path, Long> before = joined(ofSite, ofModules);
        ofSite = siteNow;
        ofModules = modulesNow;
        return Stream.concat(before.keySet().stream(), now.keySet().stream())
                .filter(file -> !Objects.equals(before.get(file), now.get(file)))
                .map(this::nameOf)
                .distinct()
                .sorted()
                .toList();
    }

    /** The followed files that exist, by the names that messages give them. */
    Map<String, Path> byName() {
        Map<String, Path> named = new HashMap<>();
        joined(ofSite, ofModules).keySet().stream()
                .filter(Files::isRegularFile)
                .forEach(file -> named.put(nameOf(file), file));
        return named;
    }

    private String nameOf(Path file) {
        return SafePaths.relative(site, file);
    }

    private static Map<Path, Long> joined(Map<Path, Long> ofSite, Map<Path, Long> ofModules) {
        Map<Path, Long> all = new HashMap<>(ofModules);
        all.putAll(ofSite);
        return all;
    }

    private Map<Path, Long> moduleStamps() {
        Map<Path, Long> stamps = new HashMap<>();
        for (Path module : modules) {
            // Templates and public files are followed by the application, but only if their folder was there at boot.
            Stream.of("", "module.json", "templates", "public").forEach(name -> stamp(module.resolve(name), stamps));
            stampAll(module.resolve("src"), ANY_DEPTH, name -> !name.matches(".*[~#]"), stamps);
            stampAll(module.resolve("lib"), ANY_DEPTH, name -> name.matches("(?i).*\\.jar"), stamps);
        }
        return stamps;
    }

    private Map<Path, Long> siteStamps() {
        Map<Path, Long> stamps = new HashMap<>();
        stamp(site.resolve(".env"), stamps);
        stamp(site.resolve("storage/modules.json"), stamps);
        stampAll(site.resolve("config"), 2, name -> name.matches(".*\\.ya?ml"), stamps);
        stampAll(site.resolve("routes"), 1, name -> name.matches("web\\.ya?ml"), stamps);
        // Any of these may turn out to be an enabled module that was missing.
        stampAll(site.resolve("modules"), 2, name -> name.matches("[^/]+(/module\\.json|\\.(?i)jar)"), stamps);
        return stamps;
    }

    private static void stampAll(Path folder, int depth, Predicate<String> wanted, Map<Path, Long> stamps) {
        if (!Files.isDirectory(folder)) {
            return;
        }
        try (Stream<Path> all = Files.walk(folder, depth, FileVisitOption.FOLLOW_LINKS)) {
            all.forEach(file -> {
                String name = SafePaths.relative(folder, file);
                if (!("/" + name).contains("/.") && wanted.test(name) && !Files.isDirectory(file)) {
                    stamp(file, stamps);
                }
            });
        } catch (IOException | UncheckedIOException e) {
            // A change in itself. If it lasts, the next start meets it too, and reports it.
            stamps.put(folder, 0L);
        }
    }

    private static void stamp(Path file, Map<Path, Long> stamps) {
        try {
            stamps.put(file, FileStamp.of(file).digest());
        } catch (IOException missing) {
            // Its absence is its stamp.
        }
    }
}
