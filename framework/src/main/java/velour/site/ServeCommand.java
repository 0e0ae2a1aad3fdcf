package velour.site;

import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import velour.config.Config;
import velour.console.Terminal;
import velour.console.internal.Arguments;
import velour.console.internal.PlainFlags;
import velour.console.internal.Supervisor;
import velour.content.PageService;
import velour.content.format.internal.ProjectChoice;
import velour.content.internal.read.markdown.Syntax;
import velour.http.HttpServer;
import velour.kernel.AppEvents;
import velour.kernel.Application;
import velour.kernel.SiteUrl;
import velour.support.internal.VitalThreads;
import velour.theme.Theme;

/** Serves until the process is told to stop. It boots the application itself, once its flags are settings. */
@Command(name = ServeCommand.NAME, description = "Serve the site.")
final class ServeCommand implements PlainFlags {
    static final String NAME = "serve";
    private static final Duration HINT_AFTER = Duration.ofMillis(500);

    @Option(
            names = "--host",
            paramLabel = "HOST",
            description = "The address to listen on; 0.0.0.0 means all. Default: 127.0.0.1.")
    private @Nullable String host;

    @Option(names = "--port", paramLabel = "PORT", description = "The port; 0 picks a free one. Default: 8000.")
    private @Nullable String port;

    @Option(
            names = "--dev",
            description =
                    "For writing: drafts, errors with their causes, and a reload after each save, of code and settings too.")
    private boolean dev;

    private final Application app;
    private final Terminal terminal;

    ServeCommand(Application app, Terminal terminal) {
        this.app = app;
        this.terminal = terminal;
    }

    @Override
    public boolean accept(Arguments line) {
        if (!line.command().equals(NAME)) {
            return false;
        }
        List<String> arguments = line.rest();
        for (int i = 0; i < arguments.size(); i += 2) {
            String value = i + 1 < arguments.size() ? arguments.get(i + 1) : "";
            if (value.isEmpty() || value.startsWith("-")) {
                return false;
            } else if (host == null && arguments.get(i).equals("--host")) {
                host = value;
            } else if (port == null && arguments.get(i).equals("--port")) {
                port = value;
            } else {
                return false;
            }
        }
        return true;
    }

    @Override
    public Integer call() throws Exception {
        VitalThreads.exitOnFailure(true);
        try {
            return serve();
        } catch (VirtualMachineError e) {
            // The server's threads would keep a half-started process alive.
            VitalThreads.failed(e);
            throw e;
        } finally {
            VitalThreads.exitOnFailure(false);
        }
    }

    private int serve() throws Exception {
        if (dev && app.has(Supervisor.class)) {
            app.get(Supervisor.class).serve(this::applyFlags, (next, first) -> {
                Serving serving = new Serving(next);
                serving.begin(first);
                return serving::stop;
            });
            return 0;
        }
        applyFlags(app.config());
        Serving serving = new Serving(app);
        Runtime.getRuntime()
                .addShutdownHook(new Thread(
                        () -> {
                            serving.stop();
                            app.close();
                        },
                        "velour-stop"));
        serving.begin(true);
        new CountDownLatch(1).await();
        return 0;
    }

    /** One application, booted and with its server listening. */
    private final class Serving {
        private final Application served;
        private final HttpServer server;
        private final int pages;
        private final Thread warming;

        Serving(Application served) throws Exception {
            this.served = served;
            served.boot();
            // Asked for here, so that a missing folder is reported before the port opens.
            served.get(PageService.class);
            // Reading the pages, loading the template engine and starting the server each take a while, so they
            // overlap.
            FutureTask<Integer> counted = new FutureTask<>(served.get(Site.class)::open);
            background(counted);
            warming = background(() -> warmUp(served));
            server = served.get(HttpServer.class);
            server.start();
            try {
                pages = counted.get();
            } catch (ExecutionException e) {
                close();
                throw e.getCause() instanceof Exception cause ? cause : e;
            }
        }

        void begin(boolean announce) {
            served.events().fire(AppEvents.SERVING, served);
            if (!announce) {
                return;
            }
            long millis = ManagementFactory.getRuntimeMXBean().getUptime();
            terminal.out()
                    .printf(
                            "Serving %d %s at %s%s/ (started in %d ms)%n",
                            pages,
                            pages == 1 ? "page" : "pages",
                            server.address(),
                            served.get(SiteUrl.class).mount(),
                            millis);
            ProjectChoice projects = served.get(ProjectChoice.class);
            projects.opened().ifPresent(terminal.out()::println);
            terminal.out().flush();
            background(() -> {
                // Looking for other tools' marks loads all their formats, which must not hold up the first visitors.
                LockSupport.parkNanos(HINT_AFTER.toNanos());
                projects.hint().ifPresent(terminal.out()::println);
                terminal.out().flush();
            });
        }

        void stop() {
            served.events().fire(AppEvents.STOPPING, served);
            close();
        }

        private void close() {
            server.close();
            try {
                // Or it could begin to watch a theme that has been closed.
                warming.join();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private static Thread background(Runnable task) {
        Thread thread = new Thread(task, "velour-start");
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    private static void warmUp(Application app) {
        try {
            Theme theme = app.get(Theme.class);
            theme.watch();
            theme.preload("page", "base");
            Syntax syntax = Syntax.standard();
            syntax.render(syntax.parse("# Warm\n\n- *up*"));
        } catch (RuntimeException e) {
            // A request that needs the same meets the same fault, and reports it.
        }
    }

    private void applyFlags(Config config) {
        if (host != null) {
            config.set("server.host", host);
        }
        if (port != null) {
            config.set("server.port", port);
        }
        if (dev) {
            config.set("app.env", "development");
            config.set("app.debug", true);
            config.set("app.reload", true);
            config.set("content.drafts", true);
        }
    }
}
