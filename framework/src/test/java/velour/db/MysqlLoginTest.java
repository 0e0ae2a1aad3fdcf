package velour.db;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.util.Base64;
import java.util.Map;
import java.util.concurrent.FutureTask;
import javax.crypto.Cipher;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import velour.Velour;
import velour.kernel.Application;

/** MariaDB lacks MySQL 8's caching_sha2_password, so this plays the server's side of a first login without TLS. */
class MysqlLoginTest {
    private static final String SEED = "abcdefghijklmnopqrst";

    @Test
    void onLoopbackThePasswordIsSentUnderTheServersKey(@TempDir Path site) throws Exception {
        KeyPair keys = KeyPairGenerator.getInstance("RSA").generateKeyPair();
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            server.setSoTimeout(60_000);
            FutureTask<String> password = new FutureTask<>(() -> receivePassword(server, keys));
            new Thread(password).start();
            String url = "jdbc:mysql://127.0.0.1:" + server.getLocalPort() + "/site";

            try (Application app =
                    Velour.bootstrap(site, Map.of("DB_URL", url, "DB_USER", "me", "DB_PASSWORD", "tea"))) {
                assertThatThrownBy(() -> app.boot().get(Database.class).execute("SELECT 1"))
                        .hasMessageContaining("The login ends here");
            }
            assertThat(password.get()).isEqualTo("tea\0");
        }
    }

    private static String receivePassword(ServerSocket server, KeyPair keys)
            throws IOException, GeneralSecurityException {
        try (Socket client = server.accept()) {
            ByteBuffer greeting = buffer().put("\n8.4.0\0".getBytes(UTF_8))
                    .putInt(1)
                    .put((SEED.substring(0, 8) + "\0").getBytes(UTF_8))
                    .putShort((short) 0xF7FF) // Every capability but TLS.
                    .put((byte) 45)
                    .putShort((short) 2)
                    .putShort((short) 0x00FF)
                    .put((byte) 21)
                    .put(new byte[10])
                    .put((SEED.substring(8) + "\0caching_sha2_password\0").getBytes(UTF_8));
            send(client, 0, greeting);
            receive(client);
            send(client, 2, buffer().put((byte) 0xFE).put(("caching_sha2_password\0" + SEED + "\0").getBytes(UTF_8)));
            receive(client);
            send(client, 4, buffer().put(new byte[] {1, 4})); // Not in the cache: a full login is needed.
            assertThat(receive(client)).as("the request for the key").containsExactly(2);
            String key = Base64.getMimeEncoder(64, new byte[] {'\n'})
                    .encodeToString(keys.getPublic().getEncoded());
            send(
                    client,
                    6,
                    buffer().put(("\1-----BEGIN PUBLIC KEY-----\n" + key + "\n-----END PUBLIC KEY-----\n")
                            .getBytes(UTF_8)));
            Cipher rsa = Cipher.getInstance("RSA/ECB/OAEPWithSHA-1AndMGF1Padding");
            rsa.init(Cipher.DECRYPT_MODE, keys.getPrivate());
            byte[] password = rsa.doFinal(receive(client));
            for (int i = 0; i < password.length; i++) {
                password[i] ^= (byte) SEED.charAt(i);
            }
            send(
                    client,
                    8,
                    buffer().put((byte) 0xFF).putShort((short) 1045).put("#28000The login ends here".getBytes(UTF_8)));
            return new String(password, UTF_8);
        }
    }

    /** With room for the packet's length and number. */
    private static ByteBuffer buffer() {
        return ByteBuffer.allocate(1024).order(ByteOrder.LITTLE_ENDIAN).putInt(0);
    }

    private static void send(Socket client, int number, ByteBuffer packet) throws IOException {
        packet.putInt(0, (packet.position() - 4) | (number << 24));
        Channels.newChannel(client.getOutputStream()).write(packet.flip());
    }

    private static byte[] receive(Socket client) throws IOException {
        int header = ByteBuffer.wrap(client.getInputStream().readNBytes(4))
                .order(ByteOrder.LITTLE_ENDIAN)
                .getInt();
        return client.getInputStream().readNBytes(header & 0xFFFFFF);
    }
}
