package velour.app;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Stands between the jar and a test server on loopback, so that a test can cut the line. */
public final class Relay implements AutoCloseable {
    private static final Pattern ADDRESS = Pattern.compile("127\\.0\\.0\\.1:(\\d+)");

    private final InetAddress loopback = InetAddress.getLoopbackAddress();
    private final ServerSocket listener = new ServerSocket(0, 50, loopback);
    private final List<Socket> sockets = new ArrayList<>();
    private final Set<Socket> silent = ConcurrentHashMap.newKeySet();
    private final String url;
    private final int target;
    private boolean cut;

    public Relay(String serverUrl) throws IOException {
        Matcher address = ADDRESS.matcher(serverUrl);
        if (!address.find()) {
            throw new IllegalArgumentException("The test server must be on 127.0.0.1");
        }
        target = Integer.parseInt(address.group(1));
        url = address.replaceFirst("127.0.0.1:" + listener.getLocalPort());
        start(() -> {
            while (!listener.isClosed()) {
                connect(listener.accept());
            }
        });
    }

    /** The server's URL, by way of this relay. */
    public String url() {
        return url;
    }

    /** Drops every connection, and each new one until {@link #mend}. */
    public synchronized void cut() throws IOException {
        cut = true;
        for (Socket socket : sockets) {
            socket.close();
        }
        sockets.clear();
    }

    /** Leaves the present connections open but silent for good, as a firewall does that has forgotten them. */
    synchronized void forget() {
        silent.addAll(sockets);
    }

    public synchronized void mend() {
        cut = false;
    }

    @Override
    public void close() throws IOException {
        listener.close();
        cut();
    }

    private synchronized void connect(Socket client) throws IOException {
        if (cut) {
            client.close();
            return;
        }
        Socket server = new Socket(loopback, target);
        sockets.addAll(List.of(client, server));
        copy(client, server);
        copy(server, client);
    }

    private void copy(Socket from, Socket to) {
        start(() -> {
            try (from;
                    to) {
                to.setTcpNoDelay(true);
                byte[] buffer = new byte[8192];
                for (int count; (count = from.getInputStream().read(buffer)) >= 0; ) {
                    if (!silent.contains(from)) {
                        to.getOutputStream().write(buffer, 0, count);
                    }
                }
            }
        });
    }

    private static void start(Task task) {
        Thread thread = new Thread(() -> {
            try {
                task.run();
            } catch (IOException e) {
                // A closed socket is how each task ends.
            }
        });
        thread.setDaemon(true);
        thread.start();
    }

    private interface Task {
        void run() throws IOException;
    }
}
