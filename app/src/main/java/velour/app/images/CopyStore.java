package velour.app.images;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps copies in a folder, up to a size, and drops those that were used longest ago. Where nothing may or can be
 * written, a smaller number stay in memory. Several processes may share the folder. Thread-safe.
 */
final class CopyStore {
    /** Stands for a copy that is not worth having. */
    static final byte[] NONE = {};

    private static final Logger LOG = LoggerFactory.getLogger(CopyStore.class);
    private static final Pattern OWN = Pattern.compile("\\p{XDigit}{32}(\\d*\\.tmp)?");
    private static final int BLOCK = 4096;
    private static final long HOUR = Duration.ofHours(1).toMillis();

    private record Kept(Path file, long size, FileTime used) {}

    private final Path folder;
    private final long capacity;
    private final Cache<String, byte[]> memory = Caffeine.newBuilder()
            .maximumWeight(Math.min(64L << 20, Runtime.getRuntime().maxMemory() / 16))
            .weigher((String key, byte[] copy) -> 200 + copy.length)
            .executor(Runnable::run)
            .build();
    /** Counted at the first write, and again whenever it seems too much. */
    private long size = -1;

    private boolean warned;

    CopyStore(Path folder, long capacity) {
        this.folder = folder;
        this.capacity = capacity;
    }

    byte @Nullable [] get(String key) {
        byte[] copy = memory.getIfPresent(key);
        try {
            if (copy == null && capacity > 0) {
                Path file = folder.resolve(key);
                copy = Files.readAllBytes(file);
                long now = System.currentTimeMillis();
                if (Files.getLastModifiedTime(file).toMillis() < now - HOUR) {
                    Files.setLastModifiedTime(file, FileTime.fromMillis(now));
                }
            }
            return copy;
        } catch (IOException missingOrReadOnly) {
            return copy;
        }
    }

    synchronized void put(String key, byte[] copy) {
        if (room(copy.length) > capacity) {
            remember(key, copy);
            return;
        }
        try {
            Files.createDirectories(folder);
            if (size < 0 || size + room(copy.length) > capacity) {
                // Some more than is needed, so that the folder is not listed for each copy.
                shrinkTo((size < 0 ? capacity : capacity - capacity / 10) - room(copy.length));
            }
            write(key, copy);
            size += room(copy.length);
        } catch (IOException e) {
            if (!warned) {
                warned = true;
                LOG.warn(
                        "Copies of images are kept in memory only, as {} cannot be written: {}. Make it writable, or set images.cache_size to 0.",
                        folder,
                        e.toString());
            }
            remember(key, copy);
        }
    }

    /** In memory only. */
    void remember(String key, byte[] copy) {
        memory.put(key, copy);
    }

    synchronized void clear() {
        memory.invalidateAll();
        try {
            if (Files.isDirectory(folder)) {
                shrinkTo(0);
            }
        } catch (IOException e) {
            LOG.warn("The copies of images in {} cannot be removed: {}", folder, e.toString());
        }
    }

    private void write(String key, byte[] copy) throws IOException {
        // A temporary file is readable by its owner alone, and the original may be private.
        Path draft = Files.createTempFile(folder, key, ".tmp");
        try {
            Files.write(draft, copy, StandardOpenOption.WRITE, StandardOpenOption.DSYNC);
            Files.move(draft, folder.resolve(key), StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private void shrinkTo(long most) throws IOException {
        List<Kept> all = new ArrayList<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(
                folder, file -> OWN.matcher(String.valueOf(file.getFileName())).matches())) {
            for (Path file : files) {
                // These give 0 for a file that another process has just removed.
                all.add(new Kept(
                        file,
                        room(file.toFile().length()),
                        FileTime.fromMillis(file.toFile().lastModified())));
            }
        }
        all.sort(Comparator.comparing(Kept::used));
        size = all.stream().mapToLong(Kept::size).sum();
        for (int i = 0; i < all.size() && size > most; i++) {
            Files.deleteIfExists(all.get(i).file());
            size -= all.get(i).size();
        }
    }

    private static long room(long bytes) {
        return Math.max(BLOCK, bytes);
    }
}
