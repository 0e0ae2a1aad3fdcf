package velour.content;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import velour.http.Response;

/** An image or a like file that lies beside the pages, as it was when it was looked up. */
public final class Asset {
    private final ContentDriver driver;
    private final ContentDriver.Item item;

    Asset(ContentDriver driver, ContentDriver.Item item) {
        this.driver = driver;
        this.item = item;
    }

    /** Its path in the content folder, such as {@code blog/cup.png}. */
    public String source() {
        return item.path();
    }

    /** Null unless the driver keeps it in a file. */
    public @Nullable Path file() {
        return driver.file(item.path()).orElse(null);
    }

    /** The caller closes the stream. */
    public InputStream open() throws IOException {
        return driver.open(item);
    }

    /** A response that reads the file as it is sent, with its length, its revision as the ETag, and ranges. */
    public Response response(String contentType) {
        return Response.sized(contentType, size(), this::openUnchanged).withHeader("ETag", "\"" + revision() + "\"");
    }

    // The length and the ETag are settled by now, and must not go out with the bytes of a later save.
    private InputStream openUnchanged() throws IOException {
        InputStream in = open();
        try {
            if (!driver.find(item.path()).equals(Optional.of(item))) {
                throw new IOException(item.path() + " changed as it was about to be sent");
            }
            return in;
        } catch (IOException | RuntimeException e) {
            in.close();
            throw e;
        }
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
