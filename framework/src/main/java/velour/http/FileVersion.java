package velour.http;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.jspecify.annotations.Nullable;
import velour.http.internal.ContentTag;
import velour.support.internal.FileStamp;

/**
 * A file's ETag and Last-Modified. The tag is made from the content, so servers that each have a copy agree on it, and
 * an edit changes it whatever the file's size and date. It is made again only when the file's stamp changes.
 */
record FileVersion(FileStamp stamp, boolean settled, String tag, FileTime modified) {
    /** A larger file would keep its first visitor waiting, so its tag is its stamp, which only this machine knows. */
    private static final long LARGEST_READ = 256L << 20;

    private static final Cache<Path, FileVersion> KNOWN =
            Caffeine.newBuilder().maximumSize(10_000).executor(Runnable::run).build();

    static FileVersion of(Path file, FileStamp stamp) throws IOException {
        FileVersion known = KNOWN.getIfPresent(file);
        if (known != null && known.settled && known.stamp.equals(stamp)) {
            return known;
        }
        boolean settled = stamp.isSettled();
        String tag = stamp.size() > LARGEST_READ ? '"' + Long.toHexString(stamp.digest()) + '"' : read(file);
        FileVersion version = new FileVersion(stamp, settled, tag, modified(stamp, tag, known));
        KNOWN.put(file, version);
        return version;
    }

    /** Some clients ask by date alone, so new content that is seen to come with an old date gets that of its arrival. */
    private static FileTime modified(FileStamp stamp, String tag, @Nullable FileVersion before) {
        if (before == null || stamp.modified().compareTo(before.modified) > 0) {
            return stamp.modified();
        }
        if (!tag.equals(before.tag)) {
            return stamp.changed();
        }
        return stamp.modified().equals(before.stamp.modified()) ? before.modified : stamp.modified();
    }

    private static String read(Path file) throws IOException {
        ContentTag tag = new ContentTag();
        try (InputStream in = Files.newInputStream(file)) {
            byte[] buffer = new byte[32 * 1024];
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                tag.add(buffer, count);
            }
        }
        return tag.toString();
    }
}
