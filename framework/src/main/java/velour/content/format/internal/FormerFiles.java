package velour.content.format.internal;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import velour.support.VelourException;
import velour.support.internal.AtomicFiles;

/**
 * The files that deleted sources had. A source such as {@code blog/index.md} does not tell that its file was {@code
 * 01.blog/blog.md}, and under another name it would come back as another page. Thread-safe.
 */
final class FormerFiles {
    private static final Logger LOG = LoggerFactory.getLogger(FormerFiles.class);
    /** No source starts with a slash. */
    private static final String FORMAT_KEY = "/format";

    private static final String FORMAT = "1";

    private final Path store;
    private final AtomicBoolean warned = new AtomicBoolean();

    FormerFiles(Path store) {
        this.store = store;
    }

    Optional<String> of(String source) {
        return read().map(all -> all.getProperty(source));
    }

    synchronized void remember(String source, String file) {
        Properties all = read().orElse(null);
        if (all == null) {
            return;
        }
        all.setProperty(FORMAT_KEY, FORMAT);
        all.setProperty(source, file);
        try {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            all.store(bytes, "Where deleted files lay in the project, so that they can be restored there.");
            AtomicFiles.write(store, bytes.toByteArray());
        } catch (IOException | VelourException e) {
            LOG.warn("If {} is restored, it may get another name. {}", file, e.getMessage());
        }
    }

    /** Empty if the file is damaged or in another format, and must then be left as it is. */
    private Optional<Properties> read() {
        Properties all = new Properties();
        if (Files.exists(store)) {
            try (InputStream in = Files.newInputStream(store)) {
                all.load(in);
            } catch (IOException | IllegalArgumentException e) {
                return passOver("cannot be read (" + e.getMessage() + "). Mend or delete it");
            }
        }
        if (!all.getProperty(FORMAT_KEY, FORMAT).equals(FORMAT)) {
            return passOver("is from a newer Velour, and is left as it is. Run that version");
        }
        return Optional.of(all);
    }

    private Optional<Properties> passOver(String why) {
        if (!warned.getAndSet(true)) {
            LOG.warn("{} {}, or restored files may get other names.", store, why);
        }
        return Optional.empty();
    }
}
