package velour.app.images;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.regex.Pattern;
import velour.content.Asset;

/** Reads each version of an image's header once. Thread-safe. */
final class ImageHeaders {
    private static final Pattern READABLE = Pattern.compile("(?i).*\\.(a?png|gif|jfif|jpe?g|webp)");

    private final Cache<String, ImageHeader> known =
            Caffeine.newBuilder().maximumSize(20_000).executor(Runnable::run).build();
    // A driver that has no files may read all of an image in order to give its start.
    private final Semaphore wholeReads = new Semaphore(2);

    /** Tells one version of one file from all others. */
    static String identityOf(Asset image) {
        return Objects.requireNonNullElse(image.file(), image.source()) + "\n" + image.size() + "\n" + image.revision();
    }

    ImageHeader of(Asset image) {
        if (!READABLE.matcher(image.source()).matches()) {
            return ImageHeader.UNKNOWN;
        }
        String identity = identityOf(image);
        ImageHeader header = known.getIfPresent(identity);
        if (header != null) {
            return header;
        }
        int permits = image.file() == null ? 1 : 0;
        wholeReads.acquireUninterruptibly(permits);
        try (InputStream in = image.open()) {
            header = ImageHeader.read(in);
            known.put(identity, header);
            return header;
        } catch (IOException e) {
            return ImageHeader.UNKNOWN;
        } finally {
            wholeReads.release(permits);
        }
    }
}
