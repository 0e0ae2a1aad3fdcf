package velour.reload.internal;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import velour.config.Config;
import velour.console.Terminal;
import velour.console.internal.Supervisor;
import velour.http.HttpServer;
import velour.kernel.Application;
import velour.kernel.ServiceProvider;
import velour.kernel.SiteUrl;
import velour.module.internal.FollowedModules;
import velour.support.VelourException;
import velour.support.internal.Carryover;
import velour.support.internal.Json;

/**
 * Runs one application at a time. The old one is closed before the new one boots, so that a
 * module may hold a lock or a port of its own.
 */
public final class Reloader implements Supervisor {
    private static final Logger LOG = LoggerFactory.getLogger(Reloader.class);
    private static final String THREAD = "velour-reload";
    private static final long LONGEST_STOP_SECONDS = 60;

    private final Function<ServiceProvider, Application> launcher;
    private final Terminal terminal;
    private final FollowedFiles files;
    private final SharedPort port;
    private final Carryover carryover = new Carryover();
    private final CountDownLatch stopping = new CountDownLatch(1);
    private final CountDownLatch stopped = new CountDownLatch(1);
    private @Nullable Application app;
    private @Nullable Runnable stopServing;
    private String mount = "";

    /**
     * @param launcher makes an unbooted application as the command line asks. It registers the provider that it is given
     *     after the core's, and before the program's
     */
    public Reloader(Path site, Function<ServiceProvider, Application> launcher, Terminal terminal) {
        this.launcher = launcher;
        this.terminal = terminal;
        this.files = new FollowedFiles(site);
        this.port = new SharedPort(site);
    }

    @Override
    public void serve(Consumer<Config> flags, Starter starter) throws Exception {
        Runtime.getRuntime().addShutdownHook(new Thread(this::awaitStop, "velour-stop"));
        try {
            ShortLivedThread.run(THREAD, () -> startFirst(flags, starter));
            while (!stopping.await(files.restMillis(), MILLISECONDS)) {
                List<String> changed = files.settledChanges();
                if (!changed.isEmpty()) {
                    ShortLivedThread.run(THREAD, () -> reload(changed, flags, starter));
                }
            }
        } finally {
            try {
                stop();
                port.close();
            } finally {
                stopped.countDown();
            }
        }
    }

    // No save can mend a wrong flag or a port that is taken, so those end the command as they do without --dev.
    private void startFirst(Consumer<Config> flags, Starter starter) throws Exception {
        try {
            start(flags, starter, true);
        } catch (Exception e) {
            FailedStart fault = new FailedStart(e, files);
            if (app == null || !fault.namesAFile()) {
                throw e;
            }
            String address;
            try {
                address = port.listen(app.config()) + mount + "/";
            } catch (VelourException unusable) {
                throw e;
            }
            show(fault);
            say("Waiting at " + address + " for the next save.");
        }
    }

    private void reload(List<String> changed, Consumer<Config> flags, Starter starter) {
        long began = System.nanoTime();
        stop();
        try {
            start(flags, starter, false);
            say("Reloaded in %d ms, for %s%s."
                    .formatted(
                            NANOSECONDS.toMillis(System.nanoTime() - began),
                            changed.get(0),
                            changed.size() > 1 ? " and " + (changed.size() - 1) + " more" : ""));
        } catch (Exception | LinkageError | AssertionError | StackOverflowError e) {
            show(new FailedStart(e, files));
        }
    }

    private void start(Consumer<Config> flags, Starter starter, boolean first) throws Exception {
        Application next = launcher.apply(fresh -> {
            fresh.singleton(HttpServer.class, c -> port.serverOf(fresh));
            fresh.instance(FollowedModules.class, files);
            fresh.instance(Carryover.class, carryover);
        });
        app = next;
        flags.accept(next.config());
        try {
            mount = next.get(SiteUrl.class).mount();
        } catch (RuntimeException wrongUrl) {
            // Boot reports it, with the file and the line.
        }
        stopServing = starter.start(next, first);
    }

    private void show(FailedStart fault) {
        stop();
        port.answerWith(new FaultPage(fault, mount));
        LOG.error("The site is down until this is mended:\n{}", fault.message(), fault.unexpected());
    }

    private void stop() {
        Runnable server = stopServing;
        stopServing = null;
        try (Application old = app) {
            app = null;
            if (server != null) {
                server.run();
            }
        } catch (RuntimeException | LinkageError e) {
            LOG.error("The application did not close cleanly.", e);
        }
        port.hold();
        Json.forgetClasses();
    }

    private void awaitStop() {
        stopping.countDown();
        try {
            if (!stopped.await(LONGEST_STOP_SECONDS, SECONDS)) {
                LOG.warn("The application has not stopped after {} seconds, and is cut off.", LONGEST_STOP_SECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void say(String line) {
        terminal.out().println(line);
        terminal.out().flush();
    }
}
