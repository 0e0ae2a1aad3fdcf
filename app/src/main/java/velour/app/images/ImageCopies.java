package velour.app.images;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import velour.app.internal.Sha256;
import velour.content.Asset;
import velour.http.Response;
import velour.site.Deriver;
import velour.support.UnavailableException;

/** Answers for the smaller copies of images, and makes each when it is first asked for. Thread-safe. */
final class ImageCopies implements Deriver {
    private static final Logger LOG = LoggerFactory.getLogger(ImageCopies.class);
    /** Raise it when the same original would give another copy. */
    private static final String RECIPE = "1";

    private final ImageSettings settings;
    private final ImageHeaders headers;
    private final CopyStore store;
    private final Semaphore waiting;
    private final Workroom room = new Workroom();
    private final Map<String, CompletableFuture<byte[]>> underway = new ConcurrentHashMap<>();

    /** Only so many requests wait for copies at once, which leaves threads to serve pages. */
    ImageCopies(ImageSettings settings, ImageHeaders headers, CopyStore store, int mostWaiting) {
        this.settings = settings;
        this.headers = headers;
        this.store = store;
        this.waiting = new Semaphore(mostWaiting);
    }

    @Override
    public Optional<Response> derive(Asset original, String ending) {
        ImageHeader header = headers.of(original);
        return settings.widthsFor(header).stream()
                .filter(width -> header.ending(width).equals(ending))
                .findFirst()
                .map(width -> answer(original, header, width));
    }

    private Response answer(Asset original, ImageHeader header, int width) {
        String key = Sha256.of(RECIPE + "\n" + ImageHeaders.identityOf(original) + "\n" + width)
                .substring(0, 32);
        byte[] copy = store.get(key);
        if (copy == null) {
            if (!waiting.tryAcquire()) {
                return asItIs(original, header).withHeader("Cache-Control", "no-store");
            }
            try {
                copy = once(key, () -> make(key, original, header, width));
            } finally {
                waiting.release();
            }
        }
        return copy.length == 0
                ? asItIs(original, header)
                : Response.bytes(header.typeOfCopies().equals("png") ? "image/png" : "image/jpeg", copy)
                        .withHeader("ETag", "\"" + key + "\"");
    }

    /** Those who ask for a copy while it is being made wait for that one. */
    private byte[] once(String key, Supplier<byte[]> make) {
        CompletableFuture<byte[]> mine = new CompletableFuture<>();
        CompletableFuture<byte[]> other = underway.putIfAbsent(key, mine);
        if (other != null) {
            return other.join();
        }
        try {
            byte[] made = store.get(key);
            mine.complete(made != null ? made : make.get());
        } finally {
            mine.complete(CopyStore.NONE);
            underway.remove(key);
        }
        return mine.join();
    }

    /** Empty if the original must do. */
    private byte[] make(String key, Asset original, ImageHeader header, int width) {
        try {
            byte[] copy = Shrinker.shrink(original, header, width, room);
            store.put(key, copy);
            return copy;
        } catch (UnavailableException e) {
            throw e;
        } catch (IOException | RuntimeException | OutOfMemoryError | LinkageError e) {
            LOG.warn(
                    "{} is served as it is, as no copy {} pixels wide can be made of it: {}",
                    original.source(),
                    width,
                    e.toString());
            // Not on disk, since more memory or another runtime may do better.
            store.remember(key, CopyStore.NONE);
            return CopyStore.NONE;
        }
    }

    private static Response asItIs(Asset original, ImageHeader header) {
        String type = "image/" + header.format().name().toLowerCase(Locale.ROOT);
        Path file = original.file();
        return file != null
                ? Response.file(file).withHeader("Content-Type", type)
                : Response.sized(type, original.size(), original::open)
                        .withHeader("ETag", "\"" + original.revision() + "\"");
    }
}
