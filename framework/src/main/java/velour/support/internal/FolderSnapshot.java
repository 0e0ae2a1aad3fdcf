package velour.support.internal;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import velour.support.internal.FileStamp.Kind;

/**
 * The stamps of all that is under a folder, as last seen. For use by one thread.
 *
 * <p>Hidden folders are not entered, but what a link leads to in one is kept under the link's name. Any other link's
 * target is either seen under its own name, or outside the folder and never served.
 */
final class FolderSnapshot {
    static final BiConsumer<Path, FileStamp> NOBODY = (file, stamp) -> {};

    // Links in linked folders could otherwise form a cycle, or a tree that doubles at each level.
    private static final int MOST_LINKED_FOLDERS = 2;
    private static final long UNKNOWN = 0;

    private static final class Entry {
        long digest;
        boolean linked;
        /** By name. Null unless this is a folder that is entered; empty if that cannot be read. */
        @Nullable
        Map<Path, Entry> children;
    }

    private final Path top;
    private final Entry root = new Entry();
    private final Set<Path> links = new HashSet<>();

    /** Looks at everything under the top, which is a real path, and tells of each regular file. */
    FolderSnapshot(Path top, BiConsumer<Path, FileStamp> files) {
        this.top = top;
        new Comparison(true, files).visit(top, root, 0, false);
    }

    static boolean isHidden(@Nullable Path name) {
        String text = String.valueOf(name);
        return (text.startsWith(".") && !text.equals(".well-known")) || text.equals("node_modules");
    }

    /**
     * Looks again at these paths and all below them, and remembers what it finds.
     *
     * @param announced whether events named the paths, so that another edit of them will be announced too
     */
    Comparison compare(Collection<Path> paths, boolean announced) {
        Comparison comparison = new Comparison(announced, NOBODY);
        paths.forEach(comparison::start);
        return comparison;
    }

    /** The links that lead into hidden folders, from which no events come. */
    List<Path> links() {
        links.removeIf(link -> !Files.isSymbolicLink(link));
        return List.copyOf(links);
    }

    /** The folders to watch, readable or not, each before those in it. */
    List<Path> folders() {
        List<Path> folders = new ArrayList<>();
        collect(top, root, folders);
        return folders;
    }

    private static void collect(Path folder, Entry entry, List<Path> folders) {
        folders.add(folder);
        if (entry.children != null) {
            entry.children.forEach((name, child) -> {
                if (child.children != null && !child.linked) {
                    collect(folder.resolve(name), child, folders);
                }
            });
        }
    }

    /** One look at some paths, and what it found. */
    final class Comparison {
        /** A folder stands for all below it. */
        final Set<Path> changed = new HashSet<>();

        int visited;
        boolean foundFolder;
        private final boolean announced;
        private final BiConsumer<Path, FileStamp> files;

        private Comparison(boolean announced, BiConsumer<Path, FileStamp> files) {
            this.files = files;
            this.announced = announced;
        }

        private void start(Path path) {
            Map<Path, Entry> siblings = root.children;
            if (path.equals(top) || siblings == null) {
                visit(top, root, 0, true);
                return;
            }
            Path at = top;
            for (Path name : top.relativize(path)) {
                at = at.resolve(name);
                Entry entry = siblings.get(name);
                if (at.equals(path) || entry == null || entry.linked || entry.children == null) {
                    update(at, siblings, siblings, 0, true);
                    return;
                }
                siblings = entry.children;
            }
        }

        private void update(Path path, Map<Path, Entry> before, Map<Path, Entry> after, int depth, boolean report) {
            Path name = Objects.requireNonNull(path.getFileName());
            Entry known = before.remove(name);
            Entry entry = known == null ? new Entry() : known;
            if (visit(path, entry, depth, report)) {
                after.put(name, entry);
            } else if (known != null && report) {
                changed.add(path);
            }
        }

        /** False if nothing can be seen at the path. */
        private boolean visit(Path path, Entry entry, int depth, boolean report) {
            visited++;
            FileStamp stamp;
            try {
                stamp = FileStamp.of(path, NOFOLLOW_LINKS);
            } catch (IOException goneOrUnreadable) {
                return false;
            }
            if (stamp.kind() == Kind.FILE) {
                files.accept(path, stamp);
            }
            long digest = stamp.digest();
            entry.linked = stamp.kind() == Kind.LINK;
            if (entry.linked) {
                // A link that leads nowhere may yet lead into a hidden folder.
                boolean silent = true;
                try {
                    Path target = path.toRealPath();
                    digest = FileStamp.mix(digest, target.hashCode());
                    silent = isInHiddenFolder(target);
                    if (silent) {
                        stamp = FileStamp.of(target);
                        digest = FileStamp.mix(digest, stamp.digest());
                    }
                } catch (IOException leadsNowhere) {
                    digest = FileStamp.mix(digest, -1);
                }
                if (silent && depth == 0) {
                    links.add(path);
                }
            }
            boolean differs = digest != entry.digest;
            if (differs && report) {
                changed.add(path);
            }
            // An edit within the same tick of the clock would go unseen, so this one is reported once more.
            entry.digest = differs && !announced && stamp.kind() == Kind.FILE && !stamp.isSettled() ? UNKNOWN : digest;
            int below = entry.linked ? depth + 1 : depth;
            if (stamp.kind() == Kind.FOLDER
                    && below <= MOST_LINKED_FOLDERS
                    && (path.equals(top) || !isHidden(path.getFileName()))) {
                foundFolder |= differs && below == 0;
                enter(path, entry, below, report && !differs);
            } else {
                entry.children = null;
            }
            return true;
        }

        private void enter(Path folder, Entry entry, int depth, boolean report) {
            Map<Path, Entry> before = entry.children == null ? new HashMap<>() : entry.children;
            Map<Path, Entry> after = new HashMap<>(before.size() * 4 / 3 + 1);
            for (Path child : list(folder)) {
                update(child, before, after, depth, report);
            }
            if (report) {
                before.keySet().forEach(gone -> changed.add(folder.resolve(gone)));
            }
            entry.children = after;
        }
    }

    private boolean isInHiddenFolder(Path target) {
        if (target.startsWith(top)) {
            for (Path name : top.relativize(target)) {
                if (isHidden(name)) {
                    return true;
                }
            }
        }
        return false;
    }

    private static List<Path> list(Path folder) {
        List<Path> children = new ArrayList<>();
        try (DirectoryStream<Path> all = Files.newDirectoryStream(folder)) {
            all.forEach(children::add);
            return children;
        } catch (IOException | DirectoryIteratorException goneOrUnreadable) {
            return List.of();
        }
    }
}
