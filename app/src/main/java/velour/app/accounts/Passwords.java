package velour.app.accounts;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.password4j.Argon2Function;
import com.password4j.types.Argon2;
import jakarta.inject.Inject;
import java.text.Normalizer;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import velour.app.accounts.internal.Secrets;
import velour.config.Config;

/**
 * Argon2id. One hash takes 19 MB and a core, so only a few run at once, a few more wait, and the rest are turned away.
 * A burst of sign-ins thus leaves memory, cores and workers for the pages.
 */
final class Passwords {
    static final int SHORTEST = 8;
    private static final int LONGEST = 1024;
    private static final int KIBIBYTES = 19 * 1024;
    private static final int PASSES = 2;
    private static final long HEAP_FOR_ONE = 160L << 20;

    private final Semaphore running;
    private final Semaphore admitted;

    @Inject
    Passwords(Config config) {
        this(atOnce(Runtime.getRuntime()), Math.max(1, config.getInt("server.workers") / 4));
    }

    /** {@code admitted} counts both those that run and those that wait. */
    Passwords(int running, int admitted) {
        this.running = new Semaphore(running, true);
        this.admitted = new Semaphore(admitted);
    }

    private static int atOnce(Runtime machine) {
        long affordable = Math.min(machine.availableProcessors() / 2, machine.maxMemory() / HEAP_FOR_ONE);
        return (int) Math.max(1, Math.min(4, affordable));
    }

    /** Checks a new password, and hashes it. */
    String hash(String password) {
        if (password.length() > LONGEST
                || password.isBlank()
                || password.codePoints().count() < SHORTEST) {
            throw new AccountRefusal(
                    "A password needs at least %d characters, and at most %d. A few words make a good one."
                            .formatted(SHORTEST, LONGEST));
        }
        return inTurn(() -> compute(password));
    }

    /** The same for a form that asks for it twice. */
    String hash(String password, String again) {
        if (!password.equals(again)) {
            throw new AccountRefusal("The two passwords differ. Type the same one twice.");
        }
        return hash(password);
    }

    /** An empty hash matches nothing, and takes as long to say so. Call it {@link #inTurn}. */
    static boolean matches(String password, String hash) {
        if (password.length() > LONGEST) {
            return false;
        }
        if (hash.isEmpty()) {
            compute(password);
            return false;
        }
        return Argon2Function.getInstanceFromHash(hash).check(bytes(password), hash.getBytes(UTF_8));
    }

    <T> T inTurn(Supplier<T> work) {
        if (!admitted.tryAcquire()) {
            throw new AccountRefusal(503, "Many people are signing in just now. Try again in a few seconds.", 5);
        }
        running.acquireUninterruptibly();
        try {
            return work.get();
        } finally {
            running.release();
            admitted.release();
        }
    }

    private static String compute(String password) {
        return Argon2Function.getInstance(KIBIBYTES, PASSES, 1, 32, Argon2.ID)
                .hash(bytes(password), Secrets.next().getBytes(UTF_8))
                .getResult();
    }

    /** Keyboards differ in how they compose an accent. */
    private static byte[] bytes(String password) {
        return Normalizer.normalize(password, Normalizer.Form.NFKC).getBytes(UTF_8);
    }
}
