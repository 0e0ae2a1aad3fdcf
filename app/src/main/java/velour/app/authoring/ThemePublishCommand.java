package velour.app.authoring;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import velour.console.Terminal;
import velour.support.VelourException;
import velour.theme.Theme;

@Command(name = "theme:publish", description = "Copy a file of the default theme into your own, to change it there.")
final class ThemePublishCommand implements Callable<Integer> {
    private static final String MANIFEST = "theme.yaml";

    @Parameters(
            paramLabel = "FILE",
            arity = "0..1",
            description = "Such as partials/footer. With none, all are listed.")
    private @Nullable String file;

    private final Theme theme;
    private final Path site;
    private final String themeName;
    private final Terminal terminal;

    ThemePublishCommand(Theme theme, Path site, String themeName, Terminal terminal) {
        this.theme = theme;
        this.site = site;
        this.themeName = themeName;
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        List<String> names = theme.defaultFiles().stream()
                .filter(name -> !name.equals(MANIFEST))
                .toList();
        if (file == null) {
            names.forEach(terminal.out()::println);
            return 0;
        }
        String name = choose(file, names);
        Path folder = site.resolve("themes").resolve(themeName);
        Path target = folder.resolve(name);
        if (Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
            throw new VelourException(
                    site.relativize(target) + " exists, and is kept. Move it away to get a new copy.");
        }
        Optional<String> older = theme.unversionedFile();
        Files.createDirectories(Objects.requireNonNull(target.getParent()));
        // First, or a running server would take the new file for one of an earlier release.
        if (older.isEmpty()) {
            nameVersion(folder.resolve(MANIFEST));
        }
        Files.write(target, theme.defaultFile(name).orElseThrow(), StandardOpenOption.CREATE_NEW);
        terminal.out()
                .println("Created " + site.relativize(target) + ". The site now uses it in place of the default.");
        return 0;
    }

    private static String choose(String asked, List<String> names) {
        String typed = asked.replace('\\', '/').replaceFirst("^(\\./)?(themes/default/)?", "");
        String given = typed.matches("layouts/home(\\.peb)?") ? "kinds/home" : typed;
        List<String> exact = names.stream()
                .filter(name -> name.equals(given) || name.equals(given + ".peb"))
                .toList();
        List<String> found = !exact.isEmpty()
                ? exact
                : names.stream()
                        .filter(name -> name.endsWith("/" + given) || name.endsWith("/" + given + ".peb"))
                        .toList();
        if (found.size() != 1) {
            throw new VelourException("The default theme has "
                    + (found.isEmpty() ? "no file " + asked : String.join(" and ", found))
                    + ". Name one of those that theme:publish lists when it is given none.");
        }
        return found.get(0);
    }

    private void nameVersion(Path manifest) throws IOException {
        // Byte for byte, whatever its encoding. One in UTF-16 cannot be added to in this way, and is left.
        String text = Files.exists(manifest) ? Files.readString(manifest, StandardCharsets.ISO_8859_1) : "";
        String line = new String(theme.defaultFile(MANIFEST).orElseThrow(), StandardCharsets.UTF_8);
        if (text.replace("\0", "").contains("written_for")) {
            return;
        }
        if (text.contains("\0") || text.contains("{")) {
            terminal.out().println("Add this to " + site.relativize(manifest) + ": " + line.strip());
        } else {
            Files.writeString(
                    manifest,
                    (text.isEmpty() || text.endsWith("\n") ? "" : "\n") + line,
                    StandardOpenOption.CREATE,
                    StandardOpenOption.APPEND);
        }
    }
}
