package velour.reload.internal;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/**
 * Keeps an application's code off the threads that outlive it. What it left in their thread-locals, as the connection
 * pool does and any module may, would hold the whole application in memory.
 */
final class ShortLivedThread {
    interface Work {
        void run() throws Exception;
    }

    private ShortLivedThread() {}

    /** Waits for the work and throws what it throws. An interrupt is passed on to it. */
    static void run(String name, Work work) throws Exception {
        FutureTask<Boolean> task = new FutureTask<>(() -> {
            work.run();
            return true;
        });
        new Thread(task, name).start();
        try {
            task.get();
        } catch (InterruptedException e) {
            task.cancel(true);
            Thread.currentThread().interrupt();
            throw e;
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof Exception cause ? cause : e;
        }
    }
}
