package velour.http.internal;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A request as it arrived, with nothing decoded. */
public interface Incoming {
    String method();

    String rawPath();

    String rawQuery();

    @Nullable
    String header(String name);

    List<String> headers(String name);

    InetAddress peer();

    boolean isTls();

    /** The body, to be read once. A read that waits too long throws {@link java.net.SocketTimeoutException}. */
    InputStream body() throws IOException;
}
