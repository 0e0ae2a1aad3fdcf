package velour.content.db;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import velour.console.Terminal;
import velour.content.ContentDriver;
import velour.content.ContentDriver.Item;
import velour.content.format.SiteFormats;
import velour.db.Database;
import velour.kernel.Application;
import velour.support.VelourException;
import velour.support.internal.SafePaths;

@Command(name = "content:migrate", description = "Copy the content folder into the database, or back.")
final class MigrateContent implements Callable<Integer> {
    /** Files to a commit: enough to spare the disk, and few enough that running servers hardly wait. */
    private static final int BATCH = 50;

    private enum Destination {
        DB,
        FILE
    }

    /** A file to copy, and the revision that its destination had when the two were compared. */
    private record Copy(String path, String over) {}

    private final Application app;
    private final Terminal terminal;
    private boolean incomplete;

    @Parameters(paramLabel = "db|file", description = "Where to copy to.")
    Destination destination = Destination.DB;

    @Option(names = "--force", description = "Overwrite files that differ.")
    boolean force;

    MigrateContent(Application app, Terminal terminal) {
        this.app = app;
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        if (app.get(SiteFormats.class).project().isPresent()) {
            throw new VelourException("A project stays in its folder, with its configuration. Drop --project, or"
                    + " unset content.project, and name a folder of pages with --content.");
        }
        Path folder = app.basePath(app.config().getString("content.path"));
        boolean toDatabase = destination == Destination.DB;
        if (toDatabase && !Files.isDirectory(folder)) {
            throw new VelourException(
                    "There is no content folder " + SafePaths.name(folder) + ". Name one with --content.");
        }
        ContentDriver files = ContentDriver.files(folder);
        ContentDriver database = app.get(DatabaseContentProvider.DRIVER, ContentDriver.class);
        ContentDriver from = toDatabase ? files : database;
        ContentDriver to = toDatabase ? database : files;

        List<Item> items = list(from);
        List<Copy> copies = plan(items, from, to);
        try (Terminal.Progress progress = terminal.progress("Copying", copies.size())) {
            for (int start = 0; start < copies.size(); start += BATCH) {
                List<Copy> batch = copies.subList(start, Math.min(copies.size(), start + BATCH));
                Runnable write = () -> batch.forEach(copy -> {
                    to.write(copy.path(), read(from, copy.path()), copy.over());
                    progress.step();
                });
                if (toDatabase) {
                    app.get(Database.class).transaction(write);
                } else {
                    write.run();
                }
            }
        }
        terminal.out()
                .println("Copied " + copies.size() + " of " + items.size() + " files to "
                        + (toDatabase ? "the database" : SafePaths.name(folder)) + "; " + (items.size() - copies.size())
                        + " were the same.");
        String driver = toDatabase ? "db" : "file";
        if (!app.config().getString("content.driver").equals(driver)) {
            terminal.out().println("To serve them from there, put CONTENT_DRIVER=" + driver + " in .env.");
        }
        return incomplete ? 1 : 0;
    }

    /** Files that are not served are copied too, as a setting may bring them in. Those of other tools are not. */
    private List<Item> list(ContentDriver driver) {
        ContentDriver.Scope scope = new ContentDriver.Scope() {
            @Override
            public boolean includes(String folder) {
                return isCopied(folder);
            }

            @Override
            public void skipped(String path, String reason) {
                if (isCopied(path)) {
                    incomplete = true;
                    terminal.err().println("Not copied: " + path + ": " + reason);
                }
            }
        };
        return driver.list("", scope).stream()
                .filter(item -> isCopied(item.path()))
                .sorted(Comparator.comparing(Item::path))
                .toList();
    }

    private boolean isCopied(String path) {
        String name = path.substring(path.lastIndexOf('/') + 1);
        boolean foreign = (name.startsWith(".") && !name.endsWith(".md")) || name.equals("node_modules");
        if (foreign) {
            terminal.err().println("Left out, as it is not content: " + path);
        }
        return !foreign;
    }

    private List<Copy> plan(List<Item> items, ContentDriver from, ContentDriver to) {
        List<Copy> copies = new ArrayList<>();
        for (Item item : items) {
            String path = item.path();
            String over = to.find(path).map(Item::revision).orElse(ContentDriver.ABSENT);
            if (over.equals(ContentDriver.ABSENT) || !Arrays.equals(read(from, path), read(to, path))) {
                copies.add(new Copy(path, over));
            }
        }
        String differing = copies.stream()
                .filter(copy -> !copy.over().equals(ContentDriver.ABSENT))
                .map(copy -> "\n  " + copy.path())
                .collect(Collectors.joining());
        if (!force && !differing.isEmpty()) {
            throw new VelourException("Nothing was copied, because these files differ at the destination:" + differing
                    + "\nAdd --force to overwrite them.");
        }
        return copies;
    }

    private static byte[] read(ContentDriver driver, String path) {
        return driver.read(path)
                .orElseThrow(() -> new VelourException(path + " was deleted during the copy. Run the command again."));
    }
}
