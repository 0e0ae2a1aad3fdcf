package velour.content.internal.store;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import velour.content.internal.store.Store.Guide;
import velour.support.internal.FileStamp;
import velour.support.internal.SafePaths;
import velour.support.internal.Text;

/** One listing of a {@link ContentFolder}: which files it has, and which links are followed to find them. */
final class FolderWalk {
    private final List<StoredFile> items = new ArrayList<>();
    private final Path top;
    private final Guide guide;
    private final Map<Path, FileStamp> known;
    private final Consumer<String> links;

    /**
     * @param top the real path of the content folder
     * @param known stamps that need not be taken again
     * @param links is told the path of each link that is met
     */
    FolderWalk(Path top, Guide guide, Map<Path, FileStamp> known, Consumer<String> links) {
        this.top = top;
        this.guide = guide;
        this.known = known;
        this.links = links;
    }

    // A link named logo.png must not give away a page's source or a dotfile.
    static boolean isSameKind(String path, Path real) {
        String target = String.valueOf(real.getFileName());
        return (!target.startsWith(".") || SourceNames.name(path).startsWith("."))
                && SourceNames.isPage(path) == SourceNames.isPage(target)
                && SourceNames.isAsset(path) == SourceNames.isAsset(target);
    }

    // The stamp has the time of the last change, so an edit that keeps the size and the date is a new revision too.
    static StoredFile item(String path, FileStamp file) {
        return new StoredFile(path, Long.toHexString(file.digest()), file.size());
    }

    List<StoredFile> items() {
        return items;
    }

    /** @param linked whether the way here led through a link */
    void visit(Path file, String path, boolean linked) throws IOException {
        try {
            FileStamp stamp = known.get(file);
            FileStamp found = stamp != null ? stamp : FileStamp.of(file, LinkOption.NOFOLLOW_LINKS);
            if (found.kind() == FileStamp.Kind.LINK) {
                follow(file, path, linked);
            } else if (found.kind() == FileStamp.Kind.FILE) {
                items.add(item(path, found));
            } else if (found.kind() == FileStamp.Kind.FOLDER && (path.isEmpty() || guide.includes(path))) {
                enter(file, path, linked);
            }
        } catch (NoSuchFileException gone) {
            // Deleted since it was listed, or a link to nothing, such as an editor's lock.
            skipQuietly(file, path, "this link leads nowhere. Put its target back, or delete it.");
        } catch (IOException e) {
            if (path.isEmpty()) {
                throw e;
            }
            guide.skipped(path, "cannot be read: " + Text.reason(e) + ". Check its permissions.");
        }
    }

    private void enter(Path folder, String path, boolean linked) throws IOException {
        String prefix = path.isEmpty() ? "" : path + "/";
        try (DirectoryStream<Path> children = Files.newDirectoryStream(folder)) {
            for (Path child : children) {
                String name = String.valueOf(child.getFileName());
                boolean garbled = name.indexOf('\uFFFD') >= 0 || name.indexOf('?') >= 0;
                String childPath = prefix.concat(garbled ? SafePaths.relative(folder, child) : name);
                if (name.indexOf('\\') >= 0 || (garbled && childPath.indexOf('\uFFFD') >= 0)) {
                    guide.skipped(childPath, "the name has a backslash or is not UTF-8. Rename it.");
                } else {
                    visit(child, childPath, linked);
                }
            }
        } catch (DirectoryIteratorException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    // Following one linked folder at a time rules out both cycles and trees that double at each level.
    private void follow(Path link, String path, boolean linked) throws IOException {
        links.accept(path);
        Path target = link.toRealPath();
        if (!target.startsWith(top)) {
            guide.skipped(path, "this link leads out of the content folder. Copy its target in instead.");
        } else if (passesByFolderFile(link, target)) {
            guide.skipped(
                    path,
                    "this link leads below a _folder.yaml, which may keep its target private. Use a redirect instead.");
        } else if (Files.isDirectory(target) ? !linked && !link.startsWith(target) : isSameKind(path, target)) {
            visit(target, path, true);
        } else {
            skipQuietly(link, path, "this link is not followed. Copy its target in instead.");
        }
    }

    /** Whether a folder file lies above the target and not above the link, so that its defaults would be lost. */
    private boolean passesByFolderFile(Path link, Path target) {
        for (Path above = target.getParent(); above != null && !link.startsWith(above); above = above.getParent()) {
            if (Files.exists(above.resolve("_folder.yaml")) || Files.exists(above.resolve("_folder.yml"))) {
                return !SourceNames.name(link.toString()).startsWith("_");
            }
        }
        return false;
    }

    // Only a site file needs a word, as it may be what hides pages.
    private void skipQuietly(Path link, String path, String reason) {
        if (SourceNames.name(path).startsWith("_") && Files.isSymbolicLink(link)) {
            guide.skipped(path, reason);
        }
    }
}
