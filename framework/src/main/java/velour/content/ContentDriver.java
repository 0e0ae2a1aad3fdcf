package velour.content;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import velour.support.UnavailableException;

/**
 * Stores source files. A path is relative and slash-separated, such as {@code blog/tea.md}; the empty path is the whole
 * store. A driver is thread-safe, and throws {@link UnavailableException} while its store cannot be reached.
 *
 * <p>The setting {@code content.driver=NAME} chooses the service named {@code content.driver.NAME}.
 */
public interface ContentDriver {
    /** The revision to expect of a file that must not exist yet. */
    String ABSENT = "";

    /** A stored file. Its revision is opaque, fit for an ETag, and differs after each write of other bytes. */
    record Item(String path, String revision, long size) {}

    /** Guides a listing. */
    interface Scope {
        /** False if nothing in this folder is wanted, so that a driver may save the work of listing it. */
        boolean includes(String folder);

        /** Told of what the driver had to leave out, in a sentence with a remedy. */
        default void skipped(String path, String reason) {}
    }

    /** The driver for a folder, which need not exist yet and may be a symbolic link. */
    static ContentDriver files(Path folder) {
        return StoreDriver.ofFolder(folder, false);
    }

    /** The file at this path, or all files below it, in any order. */
    List<Item> list(String path, Scope scope);

    /** The file at this path. */
    Optional<Item> find(String path);

    Optional<byte[]> read(String path);

    /** Reads a file that {@link #list} has just given, which may spare a driver some checks. */
    default Optional<byte[]> read(Item listed) {
        return read(listed.path());
    }

    /**
     * Opens a file for reading. A driver whose files may be large should not hold one in memory whole.
     *
     * @throws IOException here or while it is read, if the file has gone
     */
    default InputStream open(Item item) throws IOException {
        Path file = file(item.path()).orElse(null);
        return file != null
                ? Files.newInputStream(file)
                : new ByteArrayInputStream(read(item.path()).orElseThrow(() -> new NoSuchFileException(item.path())));
    }

    /** Where the file lies on this machine, if it does, so that it can be sent without being read into memory. */
    default Optional<Path> file(String path) {
        return Optional.empty();
    }

    /**
     * Stores a file whole or not at all, and durably, and returns its new revision.
     *
     * @param expected the revision that the file must have now, {@link #ABSENT}, or null for any
     * @throws StaleRevisionException if it has another
     * @throws ForbiddenPathException if the path leads out of the store, or cannot be a file's
     */
    String write(String path, byte[] bytes, @Nullable String expected);

    /** Deletes a file durably, on the same terms as {@link #write}. False if there was none. */
    boolean delete(String path, @Nullable String expected);

    /**
     * Reports changed paths, from any thread, until the result is closed. A folder stands for all below it, so the
     * empty path makes up for changes that may have been missed.
     */
    AutoCloseable watch(Consumer<Set<String>> changed);
}
