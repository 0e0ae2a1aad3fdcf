package velour.app.authoring;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE_NEW;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import velour.console.Terminal;
import velour.support.VelourException;

@Command(name = "init", description = "Start a new site in a folder.")
final class InitCommand implements Callable<Integer> {
    private static final String STARTER = "velour/app/starter";
    /** Its parts take the place of the starter's, or add to them. */
    private static final String BLOG = "velour/app/blog";

    private static final String IGNORED = """
            # Secrets, and what Velour writes.
            .env
            /storage/*
            # The enabled modules. Without this list a clone runs none of them.
            !/storage/modules.json
            """;

    @Parameters(paramLabel = "DIR", description = "The folder, which is made if it is missing. Its files are kept.")
    private Path folder = Path.of("");

    @Option(names = "--blog", description = "Start a blog, and not a manual.")
    private boolean blog;

    private final Terminal terminal;

    InitCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException, URISyntaxException {
        if (!Files.isDirectory(folder)) {
            if (Files.exists(folder, NOFOLLOW_LINKS)) {
                throw new VelourException(folder + " is not a folder. Name a folder for the new site.");
            }
            Files.createDirectories(folder);
        }
        Path code = Path.of(InitCommand.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        boolean packed = Files.isRegularFile(code);
        if (packed) {
            try (FileSystem jar = FileSystems.newFileSystem(code)) {
                copyStarter(jar.getPath(STARTER), jar.getPath(BLOG));
            }
        } else {
            copyStarter(code.resolve(STARTER), code.resolve(BLOG));
        }
        Path ignore = folder.resolve(".gitignore");
        if (Files.exists(ignore, NOFOLLOW_LINKS)) {
            terminal.out().println("Kept    .gitignore (it should list .env, /storage/* and !/storage/modules.json)");
        } else {
            Files.writeString(ignore, IGNORED, CREATE_NEW);
            terminal.out().println("Created .gitignore");
        }
        sayWhatIsNext(packed ? code : Path.of("velour.jar").toAbsolutePath());
        return 0;
    }

    // A folder that is in use is left whole: sample pages among real ones could take their URLs.
    private void copyStarter(Path starter, Path forBlog) throws IOException {
        Map<String, Path> parts = new TreeMap<>();
        for (Path from : blog ? List.of(starter, forBlog) : List.of(starter)) {
            list(from).forEach(part -> parts.put(from.relativize(part).toString(), part));
        }
        for (Map.Entry<String, Path> named : parts.entrySet()) {
            String name = named.getKey();
            Path part = named.getValue();
            Path target = folder.resolve(name);
            boolean tree = Files.isDirectory(part);
            boolean free = !Files.exists(target, NOFOLLOW_LINKS)
                    || (tree && Files.isDirectory(target) && list(target).isEmpty());
            if (free) {
                copy(part, target);
            }
            terminal.out().println((free ? "Created " : "Kept    ") + name + (tree ? "/" : ""));
        }
    }

    private static void copy(Path source, Path target) throws IOException {
        if (!Files.isDirectory(source)) {
            Files.write(target, Files.readAllBytes(source), CREATE_NEW);
            return;
        }
        if (!Files.isDirectory(target)) {
            Files.createDirectory(target);
        }
        for (Path child : list(source)) {
            copy(child, target.resolve(source.relativize(child).toString()));
        }
    }

    private static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> children = Files.list(folder)) {
            return children.sorted().toList();
        }
    }

    private void sayWhatIsNext(Path jar) throws IOException {
        Path here = Path.of("").toAbsolutePath();
        String program = "java -jar " + quoted(jar.startsWith(here) ? here.relativize(jar) : jar);
        String site =
                Files.exists(here) && Files.isSameFile(folder, here) ? "" : " --site " + quoted(folder.normalize());
        terminal.out().println("\nThe site is ready. Serve it, then edit the pages in content/:\n");
        terminal.out().println("  " + program + " serve --dev" + site);
    }

    private static String quoted(Path path) {
        String text = path.toString();
        return text.matches("[\\w./:-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
    }
}
