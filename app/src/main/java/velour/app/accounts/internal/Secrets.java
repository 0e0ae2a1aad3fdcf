package velour.app.accounts.internal;

import java.security.SecureRandom;
import java.util.Base64;
import java.util.regex.Pattern;

/** Makes the random text of cookies, links and nonces, and the digests that are stored in its place. */
public final class Secrets {
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final Pattern SHAPE = Pattern.compile("[\\w-]{43}");

    private Secrets() {}

    /** 256 random bits, safe in a URL. */
    public static String next() {
        byte[] bytes = new byte[32];
        RANDOM.nextBytes(bytes);
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }

    public static boolean isWellFormed(String secret) {
        return SHAPE.matcher(secret).matches();
    }
}
