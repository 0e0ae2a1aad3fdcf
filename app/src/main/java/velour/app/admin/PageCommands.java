package velour.app.admin;

import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import velour.console.Terminal;
import velour.content.Page;
import velour.support.VelourException;

/** {@code page:move} and {@code page:delete}, which work whether or not the admin is on. */
final class PageCommands {
    private PageCommands() {}

    /** A file or a folder by its path, and else a page by its URL. */
    private static String sourceOf(String typed, SourceFiles files) {
        String path = typed.replaceAll("^/+|/+$", "");
        boolean stored = !files.below(path).isEmpty() || files.exists(path);
        return stored
                ? path
                : files.pages()
                        .load("/" + path)
                        .map(Page::source)
                        .orElseThrow(() -> new VelourException("There is no page, file or folder " + typed
                                + ". Give its path in the content folder, or its URL; page:list shows the pages."));
    }

    @Command(name = "page:move", description = "Move a page or a folder, rewrite the links, and leave a redirect.")
    static final class Move implements Runnable {
        @Parameters(
                index = "0",
                arity = "0..1",
                paramLabel = "FROM",
                description = "A file or a folder, such as blog/tea.md, or a page's URL.")
        private String from = "";

        @Parameters(
                index = "1",
                arity = "0..1",
                paramLabel = "TO",
                description = "Its new path. One that ends in a slash is a folder to move it into.")
        private String to = "";

        @Option(names = "--dry-run", description = "Say what would change, and change nothing.")
        private boolean dryRun;

        @Option(names = "--finish", description = "Finish a move that was cut off.")
        private boolean finish;

        private final SourceFiles files;
        private final MovePlanner planner;
        private final Mover mover;
        private final Terminal terminal;

        Move(SourceFiles files, MovePlanner planner, Mover mover, Terminal terminal) {
            this.files = files;
            this.planner = planner;
            this.mover = mover;
            this.terminal = terminal;
        }

        @Override
        public void run() {
            if (finish ? !from.isEmpty() || dryRun : to.isEmpty()) {
                throw new VelourException(
                        "Give the old path and the new one, as in page:move tea.md drinks/tea.md, or --finish alone.");
            }
            if (finish) {
                mover.finish().forEach(terminal.err()::println);
                terminal.out().println("The move is finished.");
                return;
            }
            mover.journal().requireNone();
            MovePlan plan = planner.plan(Author.CONSOLE, sourceOf(from, files), to);
            List<String> undone = dryRun ? List.of() : mover.start(plan, Author.CONSOLE);
            plan.moved()
                    .forEach(pair -> terminal.out()
                            .println((dryRun ? "Would move " : "Moved ") + pair.get(0) + " to " + pair.get(1)));
            plan.relinked()
                    .forEach(source ->
                            terminal.out().println((dryRun ? "Would rewrite" : "Rewrote") + " links in " + source));
            plan.notes().forEach(terminal.err()::println);
            undone.forEach(terminal.err()::println);
        }
    }

    @Command(
            name = "page:delete",
            description = "Delete a page with its own assets, or a folder, into the editor's history.")
    static final class Delete implements Runnable {
        @Parameters(paramLabel = "PATH", description = "A file or a folder, such as blog/tea.md, or a page's URL.")
        private String path = "";

        @Option(names = "--dry-run", description = "Say what would go, and change nothing.")
        private boolean dryRun;

        private final SourceFiles files;
        private final Deletions deletions;
        private final Terminal terminal;

        Delete(SourceFiles files, Deletions deletions, Terminal terminal) {
            this.files = files;
            this.deletions = deletions;
            this.terminal = terminal;
        }

        @Override
        public void run() {
            String source = sourceOf(path, files);
            List<String> gone =
                    dryRun ? deletions.plan(Author.CONSOLE, source) : deletions.delete(Author.CONSOLE, source);
            gone.forEach(each -> terminal.out().println((dryRun ? "Would delete " : "Deleted ") + each));
            if (!dryRun) {
                terminal.err().println("To bring it back, open Deleted in the editor: serve --admin.");
            }
        }
    }
}
