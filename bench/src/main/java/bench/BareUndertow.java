package bench;

import io.undertow.Undertow;
import io.undertow.util.Headers;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;

/** The least that Undertow can do: one file's bytes from a direct buffer, on the IO thread. Takes a port and a file. */
public final class BareUndertow {
    private BareUndertow() {}

    public static void main(String[] args) throws IOException {
        byte[] bytes = Files.readAllBytes(Path.of(args[1]));
        ByteBuffer body = ByteBuffer.allocateDirect(bytes.length).put(bytes).flip();
        Undertow.builder()
                .addHttpListener(Integer.parseInt(args[0]), "127.0.0.1", exchange -> {
                    exchange.getResponseHeaders().put(Headers.CONTENT_TYPE, "text/html; charset=utf-8");
                    exchange.getResponseSender().send(body.duplicate());
                })
                .build()
                .start();
    }
}
