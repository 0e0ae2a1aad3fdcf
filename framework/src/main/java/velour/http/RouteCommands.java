package velour.http;

import java.util.Comparator;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import velour.console.Terminal;
import velour.kernel.Application;

/** The route:* commands. */
final class RouteCommands {
    private RouteCommands() {}

    record Row(List<String> methods, String pattern, String name, List<String> middleware, String origin) {
        static Row of(Route route) {
            List<String> middleware = route.layers().stream().map(Layer::label).toList();
            return new Row(route.methods(), route.pattern(), route.name().orElse(""), middleware, route.origin());
        }

        List<String> cells() {
            return List.of(String.join("|", methods), pattern, name, String.join(", ", middleware), origin);
        }
    }

    @Command(name = "route:list", description = "List the routes, with their middleware and where they are declared.")
    static final class ListAll implements Runnable {
        @Option(names = "--json", description = "Print JSON.")
        private boolean json;

        private final Router router;
        private final Terminal terminal;

        ListAll(Router router, Terminal terminal) {
            this.router = router;
            this.terminal = terminal;
        }

        @Override
        public void run() {
            List<Row> rows = router.routes().stream()
                    .map(Row::of)
                    .sorted(Comparator.comparing(Row::pattern))
                    .toList();
            if (json) {
                terminal.json(rows);
            } else {
                terminal.table(
                        List.of("Method", "Pattern", "Name", "Middleware", "Declared at"),
                        rows.stream().map(Row::cells).toList());
            }
        }
    }

    @Command(name = "route:cache", description = "Store the parsed routes/web.yaml in storage/cache/routes.json.")
    record Store(Application app, Terminal terminal) implements Runnable {
        @Override
        public void run() {
            int count = new RouteFile(app).store();
            terminal.out()
                    .println("Wrote " + count + (count == 1 ? " route" : " routes")
                            + " to storage/cache/routes.json. It is ignored once " + RouteFile.NAME + " changes.");
        }
    }

    @Command(name = "route:clear", description = "Remove storage/cache/routes.json.")
    record Clear(Application app, Terminal terminal) implements Runnable {
        @Override
        public void run() {
            new RouteFile(app).clear();
            terminal.out().println("The route cache is cleared.");
        }
    }
}
