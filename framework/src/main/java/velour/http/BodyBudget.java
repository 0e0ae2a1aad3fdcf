package velour.http;

import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** The memory that large request bodies may take together. Requests get their shares in the order that they ask. */
final class BodyBudget {
    // A handler holds a body several times over: as bytes, as text, and parsed.
    private static final int PART_OF_HEAP = 16;
    private static final int LONGEST_WAIT_SECONDS = 60;

    private final int kilobytes =
            (int) Math.min(Runtime.getRuntime().maxMemory() / PART_OF_HEAP / 1024, Integer.MAX_VALUE);
    private final Semaphore free = new Semaphore(kilobytes, true);

    /**
     * Waits for room, and gives the share to hand to {@link #release}. A body larger than the budget takes all of it.
     *
     * @throws HttpException 503 if no room comes
     */
    int reserve(long bytes) {
        int share = (int) Math.min(bytes / 1024 + 1, kilobytes);
        try {
            if (free.tryAcquire(share, LONGEST_WAIT_SECONDS, TimeUnit.SECONDS)) {
                return share;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        throw new HttpException(503, "The server is busy with other uploads. Send this one again in a moment.")
                .withHeader("Retry-After", "10");
    }

    void release(int share) {
        free.release(share);
    }
}
