package velour;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import velour.cache.CacheProvider;
import velour.console.ConsoleProvider;
import velour.console.Terminal;
import velour.console.internal.Arguments;
import velour.console.internal.CommandRunner;
import velour.console.internal.Supervisor;
import velour.content.ContentProvider;
import velour.content.db.DatabaseContentProvider;
import velour.db.DatabaseProvider;
import velour.http.HttpProvider;
import velour.http.middleware.MiddlewareProvider;
import velour.http.undertow.UndertowProvider;
import velour.kernel.Application;
import velour.kernel.ServiceProvider;
import velour.module.ModuleProvider;
import velour.reload.internal.Reloader;
import velour.site.SiteProvider;
import velour.support.VelourException;
import velour.support.internal.SafePaths;
import velour.theme.ThemeProvider;

/** Makes applications. The server, the console and tests all start here. */
public final class Velour {
    private Velour() {}

    /** The application of a site folder, with .env read and the core services bound lazily. Not booted yet. */
    public static Application bootstrap(Path site) {
        return bootstrap(site, System.getenv());
    }

    /** The same, with these variables in place of the real environment. */
    public static Application bootstrap(Path site, Map<String, String> environment) {
        Application app = new Application(site, environment);
        app.register(new ConsoleProvider());
        app.register(new DatabaseProvider());
        app.register(new CacheProvider());
        app.register(new HttpProvider());
        app.register(new MiddlewareProvider());
        app.register(new UndertowProvider());
        app.register(new ContentProvider());
        app.register(new DatabaseContentProvider());
        app.register(new ThemeProvider());
        app.register(new SiteProvider());
        app.register(new ModuleProvider());
        return app;
    }

    /** Runs a command line with further providers, and returns the exit code: the whole of a {@code main} method. */
    public static int run(String[] args, ServiceProvider... providers) {
        SafePaths.mendWorkingFolder();
        return run(args, System.err::println, app -> {}, providers);
    }

    /** The same, writing to these streams. */
    public static int run(String[] args, PrintWriter out, PrintWriter err, ServiceProvider... providers) {
        Consumer<String> report =
                message -> err.append(message).append(System.lineSeparator()).flush();
        return run(args, report, app -> app.instance(Terminal.class, new Terminal(out, err, false)), providers);
    }

    // Other tools have folders named config, public and themes too, which must not be read as Velour's.
    private static Path siteFolder(Arguments arguments) {
        Path site = SafePaths.fromHere(arguments.site().orElse("."));
        boolean inProject = arguments.site().isEmpty()
                && arguments
                        .project()
                        .map(SafePaths::fromHere)
                        .filter(site::equals)
                        .isPresent()
                && !hasModules(site);
        return inProject ? site.resolve(".velour") : site;
    }

    // A module's command may have a flag of its own that is named --project.
    private static boolean hasModules(Path site) {
        try (Stream<Path> modules = Files.list(site.resolve("modules"))) {
            return modules.anyMatch(
                    module -> module.toString().endsWith(".jar") || Files.exists(module.resolve("module.json")));
        } catch (IOException none) {
            return false;
        }
    }

    private static int run(
            String[] args, Consumer<String> report, ServiceProvider streams, ServiceProvider[] providers) {
        Arguments arguments = Arguments.parse(args);
        for (String argument : args) {
            if (argument.indexOf('\uFFFD') >= 0) {
                report.accept("The argument \"" + argument + "\" has characters that this locale cannot read."
                        + " Set a UTF-8 locale, such as LC_ALL=C.UTF-8, and run it again.");
                return 1;
            }
        }
        Path site = siteFolder(arguments);
        try (Application app = launch(site, arguments, streams, providers)) {
            app.singleton(Supervisor.class, c -> {
                Terminal terminal = c.get(Terminal.class);
                return new Reloader(
                        app.basePath(), early -> relaunch(site, arguments, terminal, early, providers), terminal);
            });
            return app.get(CommandRunner.class).run(arguments);
        } catch (VelourException e) {
            report.accept(String.valueOf(e.getMessage()));
            return 1;
        }
    }

    private static Application launch(
            Path site, Arguments arguments, ServiceProvider early, ServiceProvider[] providers) {
        Application app = bootstrap(site);
        try {
            early.register(app);
            // A flag's path starts where the user stands, and a setting's path in the site folder.
            arguments
                    .content()
                    .ifPresent(folder -> app.config().set("content.path", SafePaths.name(SafePaths.fromHere(folder))));
            for (ServiceProvider provider : providers) {
                app.register(provider);
            }
            return app;
        } catch (RuntimeException | Error e) {
            try (app) {
                throw e;
            }
        }
    }

    private static Application relaunch(
            Path site, Arguments arguments, Terminal terminal, ServiceProvider early, ServiceProvider[] providers) {
        ServiceProvider first = app -> {
            app.instance(Terminal.class, terminal);
            early.register(app);
        };
        Application app = launch(site, arguments, first, providers);
        app.get(CommandRunner.class).applyFlags(arguments);
        return app;
    }
}
