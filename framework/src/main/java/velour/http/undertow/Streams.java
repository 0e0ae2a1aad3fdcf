package velour.http.undertow;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import velour.http.internal.MediaTypes;

/** The threads that write streamed responses. They are apart from the workers, which open streams would use up. */
final class Streams {
    private static final int MOST_THREADS = 500;

    private final ExecutorService endless = pool();
    private final ExecutorService finite = pool();

    /** An event stream has no end to wait for, so it goes to the pool that a shutdown interrupts at once. */
    ExecutorService poolFor(String contentType) {
        return MediaTypes.isEventStream(contentType) ? endless : finite;
    }

    void endEndless() {
        endless.shutdownNow();
    }

    void endAll() {
        endless.shutdownNow();
        finite.shutdownNow();
    }

    private static ExecutorService pool() {
        return new ThreadPoolExecutor(0, MOST_THREADS, 30, TimeUnit.SECONDS, new SynchronousQueue<>(), work -> {
            Thread thread = new Thread(work, "velour stream");
            thread.setDaemon(true);
            return thread;
        });
    }
}
