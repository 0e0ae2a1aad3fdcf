package velour.reload.internal;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import velour.http.internal.Body;
import velour.http.internal.Headers;
import velour.http.internal.MediaTypes;
import velour.http.internal.Wire;

/** The requests that one application is answering. They end as they would if its server stopped. */
final class Traffic {
    private final Wire.Receiver receiver;
    private final Set<Thread> eventStreams = new HashSet<>();
    private int unfinished;
    private boolean finishing;

    Traffic(Wire.Receiver receiver) {
        this.receiver = receiver;
    }

    /** Counts the request. The result answers it, and must be run on a thread that may block. */
    Runnable admit(Wire wire) {
        count(1);
        return () -> {
            try {
                receiver.serve(new CountedWire(wire));
            } finally {
                count(-1);
            }
        };
    }

    /** Ends the event streams, which browsers open again, and waits this long for the rest. */
    synchronized void finish(Duration grace) {
        finishing = true;
        eventStreams.forEach(Thread::interrupt);
        long deadline = System.nanoTime() + grace.toNanos();
        try {
            while (unfinished > 0 && deadline - System.nanoTime() > 0) {
                NANOSECONDS.timedWait(this, deadline - System.nanoTime());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        if (unfinished > 0) {
            LoggerFactory.getLogger(Traffic.class)
                    .warn("Requests still running after server.shutdown_timeout lose their application's services");
        }
    }

    private synchronized void count(int more) {
        unfinished += more;
        notifyAll();
    }

    private void write(Body body, boolean endless, OutputStream out) throws IOException {
        try {
            if (!endless || joinEventStreams()) {
                body.writeTo(out);
            }
        } finally {
            synchronized (this) {
                eventStreams.remove(Thread.currentThread());
                count(-1);
            }
        }
    }

    private synchronized boolean joinEventStreams() {
        return !finishing && eventStreams.add(Thread.currentThread());
    }

    private final class CountedWire implements Wire {
        private final Wire wire;

        CountedWire(Wire wire) {
            this.wire = wire;
        }

        @Override
        public void dispatch(Runnable work) {
            work.run();
        }

        // A stream runs the application's code on another thread, after its handler has returned.
        @Override
        public void send(int status, Headers headers, Body body) {
            if (body instanceof Body.Stream && !method().equals("HEAD")) {
                boolean endless = MediaTypes.isEventStream(String.valueOf(headers.first("Content-Type")));
                count(1);
                wire.send(status, headers, (Body.Stream) out -> write(body, endless, out));
            } else {
                wire.send(status, headers, body);
            }
        }

        @Override
        public int oversized() {
            return wire.oversized();
        }

        @Override
        public String method() {
            return wire.method();
        }

        @Override
        public String rawPath() {
            return wire.rawPath();
        }

        @Override
        public String rawQuery() {
            return wire.rawQuery();
        }

        @Override
        public @Nullable String header(String name) {
            return wire.header(name);
        }

        @Override
        public List<String> headers(String name) {
            return wire.headers(name);
        }

        @Override
        public InetAddress peer() {
            return wire.peer();
        }

        @Override
        public boolean isTls() {
            return wire.isTls();
        }

        @Override
        public InputStream body() throws IOException {
            return wire.body();
        }
    }
}
