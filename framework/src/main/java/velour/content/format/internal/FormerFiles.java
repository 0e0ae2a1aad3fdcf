package velour.content.format.internal;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Properties;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import velour.support.VelourException;
import velour.support.internal.AtomicFiles;

/**
 * The files that deleted sources had. A source such as {@code blog/index.md} does not tell that its file was {@code
 * 01.blog/blog.md}, and under another name it would come back as another page. Thread-safe.
 */
record FormerFiles(Path store) {
    private static final Logger LOG = LoggerFactory.getLogger(FormerFiles.class);

    Optional<String> of(String source) {
        return Optional.ofNullable(read().getProperty(source));
    }

    synchronized void remember(String source, String file) {
        Properties all = read();
        all.setProperty(source, file);
        try {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            all.store(bytes, "Where deleted files lay in the project, so that they can be restored there.");
            AtomicFiles.write(store, bytes.toByteArray());
        } catch (IOException | VelourException e) {
            LOG.warn("If {} is restored, it may get another name. {}", file, e.getMessage());
        }
    }

    private Properties read() {
        Properties all = new Properties();
        if (Files.exists(store)) {
            try (InputStream in = Files.newInputStream(store)) {
                all.load(in);
            } catch (IOException | IllegalArgumentException e) {
                LOG.warn("Cannot read {}, so restored files may get other names: {}", store, e.getMessage());
            }
        }
        return all;
    }
}
