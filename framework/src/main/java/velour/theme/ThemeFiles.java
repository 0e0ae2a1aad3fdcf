package velour.theme;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.jar.JarEntry;
import org.jspecify.annotations.Nullable;
import velour.support.VelourException;
import velour.support.internal.Hints;
import velour.support.internal.Node;
import velour.support.internal.SafePaths;
import velour.support.internal.SyntaxException;
import velour.support.internal.Text;
import velour.support.internal.Yaml;

/** Finds a file in the site's theme, then its parents, then the packed default theme, then added folders. */
final class ThemeFiles {
    private static final String PACKED = "/velour/theme/default/";

    /** What a theme could copy from 1.0.0, and then expects to meet the rest as it was. */
    private static final List<String> FRAME = List.of(
            "base.peb",
            "layouts/page.peb",
            "page.peb",
            "listing.peb",
            "terms.peb",
            "search.peb",
            "error.peb",
            "partials/byline.peb",
            "partials/footer.peb",
            "partials/header.peb",
            "partials/listing.peb",
            "partials/menu.peb",
            "partials/meta.peb",
            "partials/trail.peb",
            "assets/site.css",
            "assets/site.js");

    /** A file on disk, or else in the jar. */
    record Found(String name, @Nullable Path path) {
        byte[] bytes() {
            try (InputStream in =
                    path != null ? Files.newInputStream(path) : ThemeFiles.class.getResourceAsStream(PACKED + name)) {
                return in.readAllBytes();
            } catch (IOException e) {
                throw new VelourException("Cannot read " + this + ": " + Text.reason(e) + ".", e);
            }
        }

        @Override
        public String toString() {
            return path != null ? path.toString() : name + " of the built-in theme";
        }
    }

    private final List<Path> chain;
    private final List<Path> added;

    ThemeFiles(List<Path> chain, List<Path> added) {
        this.chain = chain;
        this.added = added;
    }

    /** The folders of a theme and its parents. Every chain ends in {@code default}, which need not be on disk. */
    static List<Path> chain(Path themes, String name) {
        List<Path> chain = new ArrayList<>();
        for (String next = name; ; ) {
            Path folder = SafePaths.join(themes, next);
            if (chain.contains(folder)) {
                throw new VelourException("The theme " + next + " is its own ancestor. Change a parent in theme.yaml.");
            }
            chain.add(folder);
            if (next.equals("default")) {
                return List.copyOf(chain);
            }
            if (!Files.isDirectory(folder)) {
                List<String> known = SafePaths.list(themes).stream()
                        .map(file -> file.split("/", 2)[0])
                        .toList();
                throw new VelourException("There is no theme in " + folder + "." + Hints.didYouMean(next, known)
                        + " Make that folder, or change "
                        + (chain.size() == 1 ? "theme.name." : "the parent in theme.yaml."));
            }
            next = parentOf(folder.resolve("theme.yaml"));
        }
    }

    private static String parentOf(Path manifest) {
        try {
            Node root = Yaml.parse(Files.exists(manifest) ? Text.read(manifest) : "");
            Node parent = root instanceof Node.Mapping keys ? keys.entries().get("parent") : root;
            if (parent == null) {
                return "default";
            }
            if (parent != root
                    && parent instanceof Node.Scalar name
                    && !name.text().isBlank()) {
                return name.text();
            }
            throw new SyntaxException(parent.line(), "write the parent as \"parent: NAME\".");
        } catch (SyntaxException e) {
            throw e.in(manifest.toString());
        }
    }

    Optional<String> unversionedFile() {
        return chain.stream()
                .flatMap(root -> FRAME.stream()
                        .flatMap(name -> SafePaths.file(root, name).stream())
                        .limit(1)
                        .filter(file -> !namesItsVersion(root.resolve("theme.yaml"))))
                .findFirst()
                .map(Path::toString);
    }

    private static boolean namesItsVersion(Path manifest) {
        try {
            return Files.exists(manifest)
                    && Yaml.parse(Text.read(manifest)) instanceof Node.Mapping keys
                    && keys.entries().containsKey("written_for");
        } catch (SyntaxException reportedWithTheChain) {
            return false;
        }
    }

    List<Path> folders() {
        List<Path> all = new ArrayList<>(chain);
        all.addAll(added);
        return all;
    }

    Optional<Found> find(String name) {
        return onDisk(chain, name).or(() -> packed(name)).or(() -> onDisk(added, name));
    }

    /** Every file of a name, with the one that {@link #find} gives last. */
    List<Found> layers(String name) {
        List<Found> all = new ArrayList<>();
        chain.forEach(root -> onDisk(List.of(root), name).ifPresent(all::add));
        packed(name).ifPresent(all::add);
        added.forEach(root -> onDisk(List.of(root), name).ifPresent(all::add));
        Collections.reverse(all);
        return all;
    }

    /** The names under a folder such as {@code assets/}, from every source, without that prefix. */
    SortedSet<String> list(String folder) {
        SortedSet<String> names = listPacked(folder);
        folders().forEach(root -> names.addAll(SafePaths.list(root.resolve(folder))));
        return names;
    }

    static SortedSet<String> listPacked(String folder) {
        SortedSet<String> names = new TreeSet<>();
        String prefix = PACKED.substring(1) + folder;
        try {
            // A feature may bring files of its own, in another jar.
            for (URL url : Collections.list(ThemeFiles.class.getClassLoader().getResources(prefix))) {
                if (url.openConnection() instanceof JarURLConnection jar) {
                    jar.getJarFile().stream()
                            .map(JarEntry::getName)
                            .filter(name -> name.startsWith(prefix) && !name.endsWith("/"))
                            .forEach(name -> names.add(name.substring(prefix.length())));
                } else {
                    names.addAll(SafePaths.list(Path.of(url.toURI())));
                }
            }
        } catch (IOException | URISyntaxException e) {
            throw new UncheckedIOException(new IOException("Cannot list " + prefix, e));
        }
        return names;
    }

    private static Optional<Found> onDisk(List<Path> roots, String name) {
        return roots.stream()
                .flatMap(root -> SafePaths.file(root, name).stream())
                .findFirst()
                .map(path -> new Found(name, path));
    }

    // The class loader would follow "..", and take a folder for a file.
    static Optional<Found> packed(String name) {
        boolean plain = name.matches("([\\w-]+/)*[\\w-]+(\\.\\w+)+");
        return plain && ThemeFiles.class.getResource(PACKED + name) != null
                ? Optional.of(new Found(name, null))
                : Optional.empty();
    }
}
