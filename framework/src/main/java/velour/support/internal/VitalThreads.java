package velour.support.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import org.slf4j.LoggerFactory;

/**
 * The threads without which a server would look alive, but not answer or not follow changes. The death of one is
 * logged. It ends the process only where the process is Velour's own, so that a supervisor can start another.
 */
public final class VitalThreads {
    private static final int EXIT_CODE = 3;
    // Made beforehand, since there may be no memory left to make it with.
    private static final byte[] LAST_WORDS =
            "Velour cannot go on serving, and exits. If it ran out of memory, give it more with -Xmx.\n"
                    .getBytes(US_ASCII);

    private static volatile boolean exits;

    private VitalThreads() {}

    /** Starts a daemon thread. The task may return, but must not throw. */
    public static void start(String name, Runnable task) {
        Thread thread = new Thread(task, name);
        thread.setDaemon(true);
        adopt(thread);
        thread.start();
    }

    /** Makes vital a thread that a library has started. */
    public static void adopt(Thread thread) {
        thread.setUncaughtExceptionHandler((dead, cause) -> failed(cause));
    }

    /** Whether a failure ends the process from now on. Only {@code serve} asks for that. */
    public static void exitOnFailure(boolean exit) {
        exits = exit;
    }

    /** Reports that vital work on this thread has failed for good, where a library would swallow the error. */
    public static void failed(Throwable cause) {
        try {
            LoggerFactory.getLogger(VitalThreads.class)
                    .error(
                            "The thread \"{}\" has failed.",
                            Thread.currentThread().getName(),
                            cause);
        } finally {
            if (exits) {
                exit();
            }
        }
    }

    // Shutdown hooks would wait for the very threads that have died. Every write is whole or absent without them.
    private static void exit() {
        try {
            System.err.write(LAST_WORDS, 0, LAST_WORDS.length);
            System.err.flush();
        } finally {
            Runtime.getRuntime().halt(EXIT_CODE);
        }
    }
}
