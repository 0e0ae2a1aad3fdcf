package velour.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Clock;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import velour.support.UnavailableException;
import velour.support.internal.Digests;

/**
 * One JSON file for each entry, at {@code space/shard/hash-of-key}. Writers lock the shard, across processes too, and
 * replace files by renaming, so readers need no lock. A damaged file is a miss.
 */
final class FileCacheDriver implements CacheDriver {
    private static final Pattern ENTRY =
            Pattern.compile("\\{\"expires\":(\\d{1,19}),\"value\":(.+)}\n", Pattern.DOTALL);
    private static final String ENTRIES = "*.json";
    private static final Duration SWEEP_INTERVAL = Duration.ofMinutes(10);

    private final Map<Path, Long> nextSweep = new ConcurrentHashMap<>();
    private final Path root;
    private final Clock clock;

    FileCacheDriver(Path root, Clock clock) {
        this.root = root.toAbsolutePath().normalize();
        this.clock = clock;
    }

    @Override
    public @Nullable String get(String space, String key) {
        try {
            StoredEntry stored = read(file(space, key));
            return stored == null ? null : stored.json();
        } catch (IOException e) {
            throw unavailable(e);
        }
    }

    @Override
    public void set(String space, String key, String json, @Nullable Duration lifetime) {
        Path file = file(space, key);
        locked(file, () -> write(file, StoredEntry.of(json, lifetime, clock)));
    }

    @Override
    public boolean delete(String space, String key) {
        Path file = file(space, key);
        return Files.exists(file) && locked(file, () -> read(file) != null && Files.deleteIfExists(file));
    }

    @Override
    public long increment(String space, String key, long by, @Nullable Duration lifetime) {
        Path file = file(space, key);
        StoredEntry sum = locked(file, () -> {
            StoredEntry old = read(file);
            return write(file, (old == null ? StoredEntry.of("0", lifetime, clock) : old).plus(key, by));
        });
        return Long.parseLong(sum.json());
    }

    @Override
    public String renew(String space, String key, String jsonIfNew, Duration lifetime) {
        Path file = file(space, key);
        return locked(file, () -> {
            StoredEntry old = read(file);
            StoredEntry fresh = StoredEntry.of(jsonIfNew, lifetime, clock);
            return write(file, old == null ? fresh : old.renewedBy(fresh)).json();
        });
    }

    @Override
    public void clear(String space) {
        if (!Files.isDirectory(root.resolve(space))) {
            return;
        }
        try (DirectoryStream<Path> shards = Files.newDirectoryStream(root.resolve(space), Files::isDirectory)) {
            for (Path shard : shards) {
                try (DirectoryStream<Path> files = Files.newDirectoryStream(shard, ENTRIES)) {
                    for (Path file : files) {
                        locked(file, () -> Files.deleteIfExists(file));
                    }
                }
            }
        } catch (IOException e) {
            throw unavailable(e);
        }
    }

    private Path file(String space, String key) {
        String hash = Digests.sha256(key.getBytes(UTF_8));
        return root.resolve(space).resolve(hash.substring(0, 2)).resolve(hash + ".json");
    }

    private @Nullable StoredEntry read(Path file) throws IOException {
        try {
            Matcher entry = ENTRY.matcher(new String(Files.readAllBytes(file), UTF_8));
            StoredEntry stored =
                    entry.matches() ? new StoredEntry(entry.group(2), Long.parseLong(entry.group(1))) : null;
            return stored != null && stored.isLive(clock) ? stored : null;
        } catch (NoSuchFileException | NumberFormatException e) {
            return null;
        }
    }

    private StoredEntry write(Path file, StoredEntry stored) throws IOException {
        Path shard = file.resolveSibling(".").normalize();
        sweep(shard);
        // A temporary file is readable by its owner alone, which sessions need.
        Path draft = Files.createTempFile(shard, "draft", ".json");
        Files.write(
                draft, ("{\"expires\":" + stored.expires() + ",\"value\":" + stored.json() + "}\n").getBytes(UTF_8));
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        return stored;
    }

    /** Removes expired entries, which nobody may ever ask for again. */
    private void sweep(Path shard) throws IOException {
        if (clock.millis() < nextSweep.getOrDefault(shard, Long.MIN_VALUE)) {
            return;
        }
        nextSweep.put(shard, clock.millis() + SWEEP_INTERVAL.toMillis());
        try (DirectoryStream<Path> files = Files.newDirectoryStream(shard, ENTRIES)) {
            for (Path file : files) {
                if (read(file) == null) {
                    Files.deleteIfExists(file);
                }
            }
        }
    }

    private <T> T locked(Path file, Change<T> change) {
        Path lock = file.resolveSibling("lock");
        // A file lock belongs to the whole process, so its threads, of any application, queue on the interned name.
        synchronized (lock.toString().intern()) {
            try {
                Files.createDirectories(lock.getParent());
                try (FileChannel channel =
                        FileChannel.open(lock, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
                    channel.lock();
                    return change.apply();
                }
            } catch (IOException e) {
                throw unavailable(e);
            }
        }
    }

    private UnavailableException unavailable(IOException e) {
        return new UnavailableException(
                "Cannot use the file cache in " + root + " (" + e + "). Make the folder writable and check the free"
                        + " space, or set cache.driver to memory.",
                e);
    }

    private interface Change<T> {
        T apply() throws IOException;
    }
}
