package velour.http.undertow;

import io.undertow.UndertowOptions;
import io.undertow.connector.ByteBufferPool;
import io.undertow.protocols.ssl.UndertowXnioSsl;
import io.undertow.server.DefaultByteBufferPool;
import io.undertow.server.HttpHandler;
import io.undertow.server.handlers.GracefulShutdownHandler;
import io.undertow.server.protocol.http.AlpnOpenListener;
import io.undertow.server.protocol.http.HttpOpenListener;
import io.undertow.server.protocol.http2.Http2OpenListener;
import java.io.IOException;
import java.net.BindException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.Arrays;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.xnio.ChannelListener;
import org.xnio.ChannelListeners;
import org.xnio.IoUtils;
import org.xnio.OptionMap;
import org.xnio.Options;
import org.xnio.StreamConnection;
import org.xnio.Xnio;
import org.xnio.XnioWorker;
import org.xnio.channels.AcceptingChannel;
import velour.config.Config;
import velour.http.HttpServer;
import velour.http.internal.Wire;
import velour.kernel.Application;
import velour.support.VelourException;
import velour.support.internal.VitalThreads;

/** Assembles Undertow from its parts, since its builder has no hook for a new connection, which the 408 needs. */
final class UndertowServer implements HttpServer {
    private static final int BUFFER_SIZE = 16 * 1024 - 20;

    private final Application app;
    private @Nullable Running running;

    private record Running(
            URI address,
            XnioWorker worker,
            ExecutorService handlers,
            AcceptingChannel<? extends StreamConnection> socket,
            GracefulShutdownHandler requests,
            ServerResources shared) {
        void cutOff() {
            shared.streams().endAll();
            handlers.shutdownNow();
            worker.shutdownNow();
        }
    }

    UndertowServer(Application app) {
        this.app = app;
    }

    @Override
    public synchronized void start() {
        if (running != null) {
            throw new IllegalStateException("The server is running already");
        }
        Wire.Receiver kernel = app.get(Wire.Receiver.class);
        Config config = app.config();
        SSLContext tls = Keystore.load(app);
        String host = config.getString("server.host");
        InetSocketAddress address = new InetSocketAddress(host, config.getInt("server.port"));
        if (address.isUnresolved()) {
            throw new VelourException("Cannot listen on \"" + host
                    + "\": no such host. Set --host or server.host to 127.0.0.1, or to 0.0.0.0 for every address.");
        }
        ServerResources shared = new ServerResources(Limits.of(config), tls != null);
        GracefulShutdownHandler requests =
                new GracefulShutdownHandler(exchange -> kernel.serve(new UndertowWire(exchange, shared)));
        ExecutorService handlers = handlerPool(config.getInt("server.workers"));
        ThreadGroup threads = new ThreadGroup("velour server");
        XnioWorker worker = Xnio.getInstance(Xnio.class.getClassLoader())
                .createWorkerBuilder()
                .setWorkerName("velour")
                .setWorkerIoThreads(Runtime.getRuntime().availableProcessors())
                .setThreadGroup(threads)
                .setExternalExecutorService(handlers)
                .build();
        makeVital(threads);
        try {
            AcceptingChannel<? extends StreamConnection> socket =
                    listen(worker, address, tls, requests, shared.limits());
            int port = socket.getLocalAddress(InetSocketAddress.class).getPort();
            config.set("server.port", port);
            String name = host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host;
            URI uri = URI.create((tls == null ? "http://" : "https://") + name + ":" + port);
            running = new Running(uri, worker, handlers, socket, requests, shared);
            socket.resumeAccepts();
        } catch (IOException e) {
            worker.shutdownNow();
            throw new VelourException("Cannot listen on " + host + ":" + address.getPort() + ": " + remedy(e), e);
        }
    }

    @Override
    public synchronized URI address() {
        if (running == null) {
            throw new IllegalStateException("The server is not running");
        }
        return running.address;
    }

    @Override
    public synchronized void close() {
        Running stopping = running;
        if (stopping == null) {
            return;
        }
        running = null;
        IoUtils.safeClose(stopping.socket);
        stopping.requests.shutdown();
        stopping.shared.streams().endEndless();
        try {
            if (!stopping.requests.awaitShutdown(stopping.shared.limits().shutdownMillis())) {
                LoggerFactory.getLogger(UndertowServer.class)
                        .warn("Requests still running after server.shutdown_timeout are cut off");
            }
            stopping.cutOff();
            stopping.worker.awaitTermination(1, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            stopping.cutOff();
            Thread.currentThread().interrupt();
        }
    }

    /** XNIO gives no handle to its accept thread, but the group has it, and as yet only the IO threads besides. */
    private static void makeVital(ThreadGroup group) {
        Thread[] threads = new Thread[group.activeCount()];
        Arrays.stream(threads, 0, group.enumerate(threads)).forEach(VitalThreads::adopt);
    }

    /**
     * Undertow's own pool wakes a thread for each request. This one lets a thread that is awake take the next request
     * too, which saves most context switches, and still wakes another when handlers block.
     */
    private static ExecutorService handlerPool(int most) {
        ForkJoinPool.ForkJoinWorkerThreadFactory threads = pool -> {
            ForkJoinWorkerThread thread = new ForkJoinWorkerThread(pool) {};
            thread.setName("velour worker");
            return thread;
        };
        return new ForkJoinPool(most, threads, null, true, 0, most, 1, full -> true, 1, TimeUnit.MINUTES);
    }

    private static AcceptingChannel<? extends StreamConnection> listen(
            XnioWorker worker, InetSocketAddress address, @Nullable SSLContext tls, HttpHandler root, Limits limits)
            throws IOException {
        ByteBufferPool buffers = new DefaultByteBufferPool(true, BUFFER_SIZE, 1024, 4);
        OptionMap options = protocolOptions(limits);
        HttpHandler upgrade = new Upgrade(root);
        HttpOpenListener plain = new HttpOpenListener(buffers, options);
        plain.setRootHandler(exchange -> {
            HeaderDeadline.met(exchange);
            // An upgrade would first read the body, outside the limits on its size and time.
            (tls == null && exchange.isRequestComplete() ? upgrade : root).handleRequest(exchange);
        });
        OptionMap socket = OptionMap.builder()
                .set(Options.TCP_NODELAY, true)
                .set(Options.REUSE_ADDRESSES, true)
                .set(Options.BALANCING_TOKENS, 1)
                .set(Options.BALANCING_CONNECTIONS, 2)
                .set(Options.BACKLOG, 1024)
                .getMap();
        if (tls == null) {
            return worker.createStreamConnectionServer(address, accepting(plain, limits), socket);
        }
        AlpnOpenListener negotiation = new AlpnOpenListener(buffers, options, plain);
        Http2OpenListener http2 = new Http2OpenListener(buffers, options);
        http2.setRootHandler(root);
        negotiation.addProtocol(Http2OpenListener.HTTP2, http2, 10);
        OptionMap direct = OptionMap.create(Options.USE_DIRECT_BUFFERS, true);
        return new UndertowXnioSsl(worker.getXnio(), direct, tls)
                .createSslConnectionServer(worker, address, accepting(negotiation, limits), socket);
    }

    private static <C extends StreamConnection> ChannelListener<AcceptingChannel<C>> accepting(
            ChannelListener<StreamConnection> protocol, Limits limits) {
        return ChannelListeners.openListenerAdapter(connection -> {
            HeaderDeadline.watch(connection, limits.headerMillis());
            protocol.handleEvent(connection);
        });
    }

    /** Undertow's own limits only drop the connection, so they stand behind Velour's, which answer with a status. */
    private static OptionMap protocolOptions(Limits limits) {
        return OptionMap.builder()
                .set(UndertowOptions.ENABLE_HTTP2, true)
                .set(UndertowOptions.HTTP2_SETTINGS_ENABLE_PUSH, false)
                .set(UndertowOptions.HTTP2_SETTINGS_MAX_CONCURRENT_STREAMS, 128)
                .set(UndertowOptions.DECODE_URL, false)
                .set(UndertowOptions.ALLOW_UNESCAPED_CHARACTERS_IN_URL, true)
                .set(UndertowOptions.ALWAYS_SET_KEEP_ALIVE, false)
                .set(UndertowOptions.MAX_HEADER_SIZE, limits.headerBytes() * 8)
                .set(UndertowOptions.MAX_ENTITY_SIZE, Long.MAX_VALUE)
                .set(UndertowOptions.MULTIPART_MAX_ENTITY_SIZE, Long.MAX_VALUE)
                .set(UndertowOptions.REQUEST_PARSE_TIMEOUT, limits.headerMillis() + 5000)
                .set(UndertowOptions.NO_REQUEST_TIMEOUT, limits.idleMillis())
                .getMap();
    }

    private static String remedy(IOException failure) {
        String reason = String.valueOf(failure.getMessage());
        if (failure instanceof BindException && reason.contains("in use")) {
            return "the port is in use. Stop the other program, or choose another with --port or server.port.";
        }
        if (reason.contains("denied")) {
            return "permission denied. Choose a port above 1023 with --port or server.port.";
        }
        return reason + ". Check that --host or server.host is an address of this machine and that the port is free.";
    }
}
