package velour.content.format.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import velour.content.format.Project;
import velour.content.format.ProjectPage;
import velour.content.format.Translation;
import velour.content.internal.read.Fault;
import velour.content.internal.store.SitePaths;
import velour.content.internal.store.SourceNames;
import velour.support.internal.Node;
import velour.support.internal.SafePaths;

/** One translation of a project. It does not change once it is {@link #complete}. */
final class SitePlan implements Translation {
    /** From source to file. */
    final NavigableMap<String, String> files = new TreeMap<>();

    /** The text of each source that has no file. */
    final Map<String, String> generated = new HashMap<>();

    final Map<String, Consumer<ProjectPage>> adapters = new HashMap<>();
    final Map<String, Node> siteFiles = new HashMap<>();

    /** From path to file. */
    final NavigableMap<String, String> publicFiles = new TreeMap<>();

    final Set<String> includeFolders = new HashSet<>();
    final List<Fault> notes = new ArrayList<>();

    /** From a folder of sources to the folder of the project that its pages lie in. */
    private final Map<String, String> homes = new HashMap<>();

    private final List<Predicate<String>> heldBack = new ArrayList<>();
    private final SourceNames names;
    private @Nullable String uploads;

    SitePlan(SourceNames names) {
        this.names = names;
    }

    @Override
    public void page(String file, String source, Consumer<ProjectPage> adapt) {
        if (add(file, require(source, SourceNames.isPage(source), "a page"))) {
            adapters.put(clean(source), adapt);
        }
    }

    @Override
    public void generatedPage(String source, Map<String, ?> frontMatter, String markdown) {
        String name = require(source, SourceNames.isPage(source), "a page");
        if (!files.containsKey(name) && generated.putIfAbsent(name, markdown) == null) {
            adapters.put(name, page -> page.keys().putAll(frontMatter));
        }
    }

    @Override
    public void asset(String file, String source) {
        String name = require(source, !SourceNames.isPage(source), "an asset");
        if (!names.isSiteFile(name)) {
            add(file, name);
        }
    }

    @Override
    public void publicFile(String file, String path) {
        boolean ours = !SourceNames.isData(clean(path)) && names.isSiteFile(clean(path));
        if (!ours && !SafePaths.isHidden(clean(path))) {
            publicFiles.putIfAbsent(clean(path), ProjectFolder.normal(file));
        }
    }

    @Override
    public void siteFile(String source, Object value) {
        siteFiles.putIfAbsent(
                require(source, names.isSiteFile(clean(source)), "a site file"), Nodes.of(value, Nodes.GENERATED));
    }

    @Override
    public void dataFile(String file, String source) {
        add(file, require(source, SourceNames.isData(clean(source)), "a data file"));
    }

    @Override
    public void uploadsIn(String folder, String path) {
        uploads = clean(path);
        homes.put(uploads, ProjectFolder.normal(folder));
    }

    Optional<String> uploads() {
        return Optional.ofNullable(uploads);
    }

    @Override
    public void holdsBack(Predicate<String> files) {
        heldBack.add(files);
    }

    boolean isHeldBack(String file) {
        return heldBack.stream().anyMatch(test -> test.test(file))
                && !otherFiles().contains(file);
    }

    @Override
    public void includesFrom(String folder) {
        includeFolders.add(ProjectFolder.normal(folder));
    }

    @Override
    public void note(String file, int line, String message) {
        notes.add(Fault.note(ProjectFolder.normal(file), line, message));
    }

    /** Adds Velour's own site files, where the project has any beside its pages or at its top. */
    void complete(Project project, String mark) {
        findHomes();
        homes.forEach((folder, home) -> addOwn(project, folder, home));
        addOwn(project, "", "");
        for (String source : List.copyOf(siteFiles.keySet())) {
            String other = SourceNames.stem(source) + ".yml";
            if (!other.equals(source) && files.containsKey(other)) {
                siteFiles.put(other, siteFiles.remove(source));
            } else if (!files.containsKey(source)) {
                generated.put(source, "# Velour makes this file from " + mark + ".\n");
            }
        }
    }

    /** Where a file that is new would lie. */
    Optional<String> fileFor(String source) {
        for (String folder = source; !folder.isEmpty(); ) {
            folder = SourceNames.folder(folder);
            if (homes.containsKey(folder)) {
                String between = SourceNames.folder(source).substring(folder.length());
                return Optional.of(ProjectFolder.normal(homes.get(folder) + "/" + between + "/" + nameFor(source)));
            }
        }
        return Optional.empty();
    }

    Set<String> pageFiles() {
        return adapters.keySet().stream()
                .filter(files::containsKey)
                .map(source -> Objects.requireNonNull(files.get(source)))
                .collect(Collectors.toSet());
    }

    /** The files that are served as they are, or read as site files. */
    Set<String> otherFiles() {
        Set<String> others = new HashSet<>(publicFiles.values());
        files.forEach((source, file) -> {
            if (!adapters.containsKey(source)) {
                others.add(file);
            }
        });
        return others;
    }

    /** Whether a page may look at a path. */
    boolean mayInclude(ProjectFolder folder, String path) {
        Path file = folder.absolute(path);
        return !ProjectFolder.isHidden(path)
                && (file.startsWith(folder.root)
                        || includeFolders.stream().map(folder::absolute).anyMatch(file::startsWith));
    }

    Set<String> sources() {
        Set<String> sources = new HashSet<>(files.keySet());
        sources.addAll(generated.keySet());
        return sources;
    }

    /** Where no folder's page is called as its source is, as in Grav, a new one is called as most beside it are. */
    private String nameFor(String source) {
        String name = SourceNames.name(source);
        if (!name.equals("index.md")) {
            return name;
        }
        String parent = SourceNames.folder(SourceNames.folder(source));
        Map<String, Integer> beside = new TreeMap<>();
        for (Map.Entry<String, String> other : files.entrySet()) {
            String file = SourceNames.name(other.getValue());
            if (SourceNames.name(other.getKey()).equals(name)) {
                if (SourceNames.isIndex(SourceNames.stem(file))) {
                    return name;
                }
                boolean near =
                        SourceNames.folder(SourceNames.folder(other.getKey())).equals(parent);
                beside.merge(file, near ? 1 : 0, Integer::sum);
            }
        }
        return beside.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(name);
    }

    // A page's own folder says more than a guess from one further down, so the search goes up a level at a time.
    private void findHomes() {
        Map<String, String> level = new TreeMap<>(files);
        level.keySet().retainAll(adapters.keySet());
        while (!level.isEmpty()) {
            Map<String, String> above = new TreeMap<>();
            level.forEach((source, file) -> {
                String home = SourceNames.folder(file);
                if (!source.isEmpty() && !file.isEmpty() && !home.endsWith("..")) {
                    above.merge(SourceNames.folder(source), home, (a, b) -> a.length() <= b.length() ? a : b);
                }
            });
            above.forEach(homes::putIfAbsent);
            level = above;
        }
    }

    private void addOwn(Project project, String folder, String home) {
        for (String name : project.names(home)) {
            String source = clean(folder + "/" + name);
            if (source.equals("_data")) {
                project.files(home + "/_data").stream()
                        .filter(file -> SourceNames.isData("_data/" + file))
                        .forEach(file -> add(home + "/_data/" + file, "_data/" + file));
            } else if (!name.endsWith("/") && !SourceNames.isData(source) && names.isSiteFile(source)) {
                add(home + "/" + name, source);
            }
        }
    }

    private boolean add(String file, String source) {
        return !generated.containsKey(source) && files.putIfAbsent(source, ProjectFolder.normal(file)) == null;
    }

    private static String require(String source, boolean fits, String kind) {
        if (!fits) {
            throw new IllegalArgumentException(source + " cannot be the source of " + kind + ".");
        }
        return clean(source);
    }

    private static String clean(String source) {
        return SitePaths.clean(source).substring(1);
    }
}
