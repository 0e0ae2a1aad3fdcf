package velour.app.sources;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import velour.content.ContentDriver;
import velour.content.ContentDriver.Item;
import velour.http.Response;

/** Sends large sources as they are read. Those that a driver gives only whole take turns at a part of the heap. */
final class LargeSources {
    private static final int SMALLEST = 256 * 1024;
    private static final int PART_OF_HEAP = 16;

    private final Supplier<ContentDriver> driver;
    private final int kilobytes =
            (int) Math.min(Runtime.getRuntime().maxMemory() / PART_OF_HEAP / 1024, Integer.MAX_VALUE);
    private final Semaphore free = new Semaphore(kilobytes, true);

    LargeSources(Supplier<ContentDriver> driver) {
        this.driver = driver;
    }

    /** Empty unless the driver has a large file of exactly this name, which the caller has checked, and revision. */
    Optional<Response> respond(String source, String revision, String type) {
        return driver.get()
                .find(source)
                .filter(item -> item.size() >= SMALLEST && item.revision().equals(revision))
                .map(item -> Response.sized(type, item.size(), () -> open(item)));
    }

    private InputStream open(Item item) throws IOException {
        Optional<Path> file = driver.get().file(item.path());
        InputStream in = file.isPresent() ? Files.newInputStream(file.get()) : load(item);
        boolean current = false;
        try {
            // The length and the ETag are settled by now, and must not go out with the bytes of a later save.
            current = driver.get().find(item.path()).equals(Optional.of(item));
            if (!current) {
                throw new IOException(item.path() + " changed as it was about to be sent");
            }
            return in;
        } finally {
            if (!current) {
                in.close();
            }
        }
    }

    private InputStream load(Item item) throws IOException {
        int share = (int) Math.min(item.size() / 1024, kilobytes);
        try {
            free.acquire(share);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException(item.path() + " waited too long for its turn");
        }
        try {
            byte[] bytes = driver.get().read(item.path()).orElseThrow(() -> new NoSuchFileException(item.path()));
            AtomicInteger held = new AtomicInteger(share);
            return new ByteArrayInputStream(bytes) {
                @Override
                public void close() {
                    free.release(held.getAndSet(0));
                }
            };
        } catch (IOException | RuntimeException | Error e) {
            free.release(share);
            throw e;
        }
    }
}
