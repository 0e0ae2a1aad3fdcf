package velour.app.images;

import java.io.IOException;
import java.util.concurrent.Semaphore;

/** The share of the heap in which images are decoded. Work waits its turn until it fits, and until a core is free. */
final class Workroom {
    private static final int KILOBYTE = 1024;

    private final int size =
            (int) Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() / 3 / KILOBYTE);
    private final Semaphore free = new Semaphore(size, true);

    interface Work {
        byte[] run() throws IOException;
    }

    /** In bytes. */
    long size() {
        return (long) size * KILOBYTE;
    }

    byte[] run(long bytes, Work work) throws IOException {
        if (bytes > size()) {
            throw new IOException("it takes " + (bytes >> 20)
                    + " MB, and images may have a third of the heap. Raise -Xmx, or make the file smaller");
        }
        int share = (int) Math.max(bytes / KILOBYTE, size / Runtime.getRuntime().availableProcessors());
        free.acquireUninterruptibly(share);
        try {
            return work.run();
        } finally {
            free.release(share);
        }
    }
}
