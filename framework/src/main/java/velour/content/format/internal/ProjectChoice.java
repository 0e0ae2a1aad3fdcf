package velour.content.format.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import velour.config.Config;
import velour.console.internal.ProjectFlag;
import velour.content.format.SiteFormat;
import velour.content.format.SiteFormats;
import velour.content.internal.read.ContentRules;
import velour.content.internal.store.SitePaths;
import velour.support.VelourException;
import velour.support.internal.SafePaths;

/** Knows whether the site is another tool's project, and whose. It opens that on first use. Thread-safe. */
public final class ProjectChoice implements SiteFormats {
    private record Found(SiteFormat format, String mark) {}

    private final Config config;
    private final Path site;
    private final ProjectFlag flag;
    private final Supplier<ContentRules> rules;
    private final List<SiteFormat> added = new CopyOnWriteArrayList<>();
    private final List<Supplier<List<SiteFormat>>> defaults = new CopyOnWriteArrayList<>();
    private @Nullable OpenProject opened;

    public ProjectChoice(Config config, Path site, ProjectFlag flag, Supplier<ContentRules> rules) {
        this.config = config;
        this.site = site;
        this.flag = flag;
        this.rules = rules;
    }

    @Override
    public void add(SiteFormat format) {
        added.add(format);
    }

    @Override
    public void addDefaults(Supplier<List<SiteFormat>> formats) {
        defaults.add(formats);
    }

    @Override
    public Optional<Path> project() {
        return flag.possible()
                .filter(folder ->
                        Files.isDirectory(folder) && recognise(folder, all()).isPresent())
                .or(() -> config.find("content.project").map(path -> SafePaths.join(site, path)));
    }

    @Override
    public Set<String> includers(String source) {
        return open().map(project -> Set.copyOf(new ProjectReader(project).includers(SitePaths.normal(source))))
                .orElse(Set.of());
    }

    @Override
    public Optional<String> publicUploads() {
        return open().flatMap(project -> project.plan().uploads());
    }

    @Override
    public Optional<Path> heldBack(String page, String name) {
        return open().flatMap(project -> new ProjectReader(project).heldBack(SitePaths.normal(page), name));
    }

    /** Empty for an ordinary site. Throws {@link VelourException} if the project is unknown or cannot be read. */
    public synchronized Optional<OpenProject> open() {
        if (opened == null) {
            opened = project().map(this::open).orElse(null);
        }
        return Optional.ofNullable(opened);
    }

    /** A line for start-up that says which tool was found; empty for an ordinary site. */
    public Optional<String> opened() {
        return open().map(project ->
                "Opened %s, a project of %s.".formatted(SafePaths.name(project.root()), project.tool()));
    }

    /** For an ordinary site, the command to try if a folder nearby looks like a project. */
    public Optional<String> hint() {
        if (open().isPresent()) {
            return Optional.empty();
        }
        Path content = SafePaths.join(site, config.getString("content.path"));
        Path here = SafePaths.fromHere(".");
        return Stream.concat(
                        Stream.iterate(content, at -> at != null, Path::getParent)
                                .limit(3),
                        Stream.of(here))
                .filter(Files::isDirectory)
                .flatMap(folder -> hint(folder, here).stream())
                .findFirst();
    }

    private Optional<String> hint(Path folder, Path here) {
        String name = folder.equals(here)
                ? "."
                : folder.startsWith(here) ? SafePaths.relative(here, folder) : SafePaths.name(folder);
        String typed = name.matches("[\\w./-]+") ? name : "\"" + name + "\"";
        try {
            return recognise(folder, all())
                    .map(found ->
                            "%s looks like a project of %s. For its menu and addresses, and to hide what it hides, try:"
                                            .formatted(
                                                    SafePaths.name(folder),
                                                    found.format().name())
                                    + " velour serve --project " + typed);
        } catch (VelourException notOursToReport) {
            return Optional.empty();
        }
    }

    private OpenProject open(Path folder) {
        if (!config.getString("content.driver").equals("file")) {
            throw new VelourException(
                    "A project is read from its folder. Drop --project, or set content.driver to file.");
        }
        if (!Files.isDirectory(folder)) {
            throw new VelourException("The project " + SafePaths.name(folder)
                    + (Files.exists(folder) ? " is a file" : " does not exist")
                    + ". Name the folder that holds its configuration with --project or content.project.");
        }
        List<SiteFormat> formats = wanted();
        Found found = recognise(folder, formats).orElseThrow(() -> unknown(folder, formats));
        return new OpenProject(
                new ProjectFolder(folder, site),
                found.format(),
                found.mark(),
                rules.get(),
                config.getBoolean("content.poll"),
                config.getBoolean("app.reload"),
                new FormerFiles(site.resolve("storage/deleted-files.properties")));
    }

    private List<SiteFormat> wanted() {
        String name = config.find("content.format").orElse(null);
        List<SiteFormat> all = all();
        List<SiteFormat> named = all.stream()
                .filter(format -> name == null || format.name().equalsIgnoreCase(name))
                .toList();
        if (name != null && named.isEmpty()) {
            throw new VelourException("There is no format \"" + name + "\". Set content.format to one of "
                    + all.stream().map(SiteFormat::name).collect(Collectors.joining(", ")) + ".");
        }
        return named;
    }

    private VelourException unknown(Path folder, List<SiteFormat> formats) {
        StringBuilder message =
                new StringBuilder(SafePaths.name(folder) + " is no project that Velour knows. It looked for:");
        formats.forEach(format ->
                message.append("\n  ").append(format.name()).append(": ").append(format.marks()));
        Stream<Path> below = new ProjectFolder(folder, site)
                .names("").stream().filter(name -> name.endsWith("/")).map(name -> SafePaths.join(folder, name));
        return new VelourException(message + "\n"
                + Stream.concat(below, Stream.ofNullable(folder.getParent()))
                        .flatMap(near -> hint(near, SafePaths.fromHere(".")).stream())
                        .findFirst()
                        .orElse("Name the folder that holds one of these, or serve plain Markdown with --content."));
    }

    private Optional<Found> recognise(Path folder, List<SiteFormat> formats) {
        ProjectView view =
                new ProjectView(new ProjectFolder(folder, site), rules.get(), any -> true, (question, answer) -> {});
        return formats.stream()
                .flatMap(format -> format.recognise(view).map(mark -> new Found(format, mark)).stream())
                .findFirst();
    }

    private List<SiteFormat> all() {
        List<SiteFormat> all = new ArrayList<>(added);
        defaults.forEach(formats -> all.addAll(formats.get()));
        return all;
    }
}
