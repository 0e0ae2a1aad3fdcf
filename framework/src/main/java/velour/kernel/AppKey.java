package velour.kernel;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.Objects;
import java.util.Optional;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import velour.config.Config;
import velour.support.VelourException;
import velour.support.internal.Text;

/** Signs text with {@code app.key}, or else with a key that is made on first need and kept in storage/app.key. */
public final class AppKey {
    private static final String FORMAT = "v1:";

    private final Config config;
    private final Path file;

    AppKey(Config config, Path file) {
        this.config = config;
        this.file = file;
    }

    /** An HMAC-SHA256 of the text, safe to put in a URL. */
    public String sign(String text) {
        return sign(text, existing().orElseGet(this::create));
    }

    /** Whether {@link #sign} made this signature for this text. Writes nothing, and compares in constant time. */
    public boolean verify(String text, String signature) {
        return existing()
                .filter(key -> MessageDigest.isEqual(sign(text, key).getBytes(UTF_8), signature.getBytes(UTF_8)))
                .isPresent();
    }

    private Optional<String> existing() {
        return config.find("app.key").or(() -> Files.exists(file) ? Optional.of(stored()) : Optional.empty());
    }

    private String stored() {
        String text = Text.read(file).strip();
        if (!text.startsWith(FORMAT) || text.length() < FORMAT.length() + 16) {
            throw new VelourException(file + " is damaged or from a newer Velour. Upgrade Velour, or set APP_KEY.");
        }
        return text.substring(FORMAT.length());
    }

    private String create() {
        byte[] random = new byte[32];
        new SecureRandom().nextBytes(random);
        try {
            // A temporary file has mode 0600, and a link to it appears whole and never replaces another process's key.
            Path folder = Files.createDirectories(Objects.requireNonNull(file.getParent()));
            Path temporary = Files.createTempFile(folder, ".key", ".tmp");
            try {
                Files.writeString(temporary, FORMAT + encode(random) + "\n", StandardOpenOption.SYNC);
                publish(temporary);
            } finally {
                Files.deleteIfExists(temporary);
            }
        } catch (IOException e) {
            if (!(e instanceof FileAlreadyExistsException && Files.exists(file))) {
                throw new VelourException("Cannot write " + file + ": " + Text.reason(e) + ". Set APP_KEY instead.", e);
            }
        }
        return stored();
    }

    private void publish(Path temporary) throws IOException {
        try {
            Files.createLink(file, temporary);
        } catch (IOException | UnsupportedOperationException e) {
            // Some file systems have no links. A move does not replace an existing key either.
            Files.move(temporary, file);
        }
    }

    private static String sign(String text, String key) {
        try {
            Mac mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(key.getBytes(UTF_8), "HmacSHA256"));
            return encode(mac.doFinal(text.getBytes(UTF_8)));
        } catch (GeneralSecurityException e) {
            throw new AssertionError("Every JDK has HmacSHA256", e);
        }
    }

    private static String encode(byte[] bytes) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }
}
