package velour.http.undertow;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.UnrecoverableKeyException;
import java.util.Collections;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import velour.kernel.Application;
import velour.support.VelourException;

/** Reads the server's certificate and key. */
final class Keystore {
    private Keystore() {}

    /** Null when TLS is not configured. */
    static @Nullable SSLContext load(Application app) {
        String name = app.config().find("server.tls.keystore").orElse("");
        if (name.isEmpty()) {
            return null;
        }
        Path file = app.basePath(name);
        if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
            throw unusable(file, "it is missing or not readable. Correct server.tls.keystore.");
        }
        char[] password = app.config().find("server.tls.password").orElse("").toCharArray();
        try {
            KeyStore store = KeyStore.getInstance(file.toFile(), password);
            for (String alias : Collections.list(store.aliases())) {
                if (store.entryInstanceOf(alias, KeyStore.PrivateKeyEntry.class)) {
                    KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
                    keys.init(store, password);
                    SSLContext context = SSLContext.getInstance("TLS");
                    context.init(keys.getKeyManagers(), null, null);
                    return context;
                }
            }
            throw unusable(file, "it has no private key. Export the key together with the certificate.");
        } catch (IOException | GeneralSecurityException e) {
            throw unusable(
                    file,
                    e instanceof UnrecoverableKeyException || e.getCause() instanceof UnrecoverableKeyException
                            ? "the password is wrong. Correct server.tls.password."
                            : "it is not a PKCS12 or JKS file. Convert PEM files with: openssl pkcs12 -export "
                                    + "-in cert.pem -inkey key.pem -out site.p12");
        }
    }

    private static VelourException unusable(Path file, String problem) {
        return new VelourException("Cannot use the keystore " + file + ": " + problem);
    }
}
