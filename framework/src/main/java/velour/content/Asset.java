package velour.content;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** An image or a like file that lies beside the pages, as it was when it was looked up. */
public final class Asset {
    private final ContentDriver driver;
    private final ContentDriver.Item item;

    Asset(ContentDriver driver, ContentDriver.Item item) {
        this.driver = driver;
        this.item = item;
    }

    /** Null unless the driver keeps it in a file. */
    public @Nullable Path file() {
        return driver.file(item.path()).orElse(null);
    }

    /** The caller closes the stream. */
    public InputStream open() throws IOException {
        Path file = file();
        return file != null
                ? Files.newInputStream(file)
                : new ByteArrayInputStream(
                        driver.read(item.path()).orElseThrow(() -> new NoSuchFileException(item.path())));
    }

    /** In bytes. */
    public long size() {
        return item.size();
    }

    /** Changes with the bytes; fit for an ETag. */
    public String revision() {
        return item.revision();
    }
}
