package velour.support.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import velour.support.VelourException;

/** A JSON file of what source files were parsed into. An entry is found only while its source is unchanged. */
public final class ParseCache {
    private static final int FORMAT = 1;

    private final Path file;
    private @Nullable Map<?, ?> entries;

    public ParseCache(Path file) {
        this.file = file;
    }

    /** The key under which to {@link #store} the result for this source. */
    public static String key(String name, String text) {
        return FORMAT + " " + name + " " + Digests.sha256(text.getBytes(UTF_8));
    }

    /** Plain maps, lists and scalars, whose shape the caller checks; null if there is no entry. */
    public synchronized @Nullable Object find(String name, String text) {
        if (entries == null) {
            try {
                entries = Files.exists(file) && Json.parse(Text.read(file)) instanceof Map<?, ?> map ? map : Map.of();
            } catch (VelourException damaged) {
                // The sources are still there, so this only costs time.
                entries = Map.of();
            }
        }
        return entries.isEmpty() ? null : entries.get(key(name, text));
    }

    /** Replaces all entries. */
    public void store(Map<String, ?> byKey) {
        try {
            AtomicFiles.write(file, Json.mapper().writeValueAsBytes(byKey));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public void clear() {
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            throw new VelourException("Cannot delete " + file + ": " + Text.reason(e) + ".", e);
        }
    }
}
