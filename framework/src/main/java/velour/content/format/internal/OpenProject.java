package velour.content.format.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import velour.content.format.ProjectException;
import velour.content.format.ProjectPage;
import velour.content.format.SiteFormat;
import velour.content.format.internal.ProjectView.Kind;
import velour.content.format.internal.ProjectView.Question;
import velour.content.internal.read.ContentRules;
import velour.content.internal.read.Fault;
import velour.content.internal.read.PageBody;
import velour.content.internal.read.ProjectDialect;
import velour.content.internal.read.matter.FrontMatter;
import velour.content.internal.store.SourceNames;
import velour.support.internal.Node;
import velour.support.internal.SyntaxException;

/** A project with its current translation, which is made again when something that it read has changed. Thread-safe. */
public final class OpenProject implements ProjectDialect {
    final ProjectFolder folder;

    private final SiteFormat format;
    private final String mark;
    private final ContentRules rules;
    private final boolean marksGaps;
    private final ProjectWatch watch;
    private final Set<Path> pending = ConcurrentHashMap.newKeySet();
    private final List<Runnable> listeners = new CopyOnWriteArrayList<>();

    /** What the last attempt at a translation asked, with the answers. */
    private volatile Map<Question, Object> asked = Map.of();

    /** For each path, the sources whose pages have looked at it. */
    private final Map<Path, Set<String>> includers = new ConcurrentHashMap<>();

    private volatile SitePlan plan;
    private volatile @Nullable Fault failure;

    /** Throws {@link ProjectException} if the project cannot be translated. */
    OpenProject(
            ProjectFolder folder, SiteFormat format, String mark, ContentRules rules, boolean poll, boolean marksGaps) {
        this.folder = folder;
        this.format = format;
        this.mark = mark;
        this.rules = rules;
        this.marksGaps = marksGaps;
        this.watch = new ProjectWatch(folder.root, poll);
        this.plan = translate();
    }

    public String tool() {
        return format.name();
    }

    public Path root() {
        return folder.root;
    }

    /** The real path of the public file at a path that has no leading slash. */
    public Optional<Path> publicFile(String path) {
        return Optional.ofNullable(plan.publicFiles.get(path)).flatMap(folder::file);
    }

    public List<String> publicPaths() {
        return plan.publicFiles.keySet().stream()
                .filter(path -> publicFile(path).isPresent())
                .toList();
    }

    public void afterEachTranslation(Runnable listener) {
        listeners.add(listener);
    }

    /** Calls back whenever {@link #catchUp} may have something to do, until the result is closed. */
    public AutoCloseable watch(Runnable changed) {
        watch.start(paths -> {
            pending.addAll(paths);
            changed.run();
        });
        return watch;
    }

    /**
     * Takes in what has changed on disk, and returns the sources to read again.
     *
     * @param wanted those that the caller will read anyway; the empty path distrusts the watcher
     */
    public synchronized Set<String> catchUp(Set<String> wanted) {
        Set<Path> paths = new HashSet<>(pending);
        pending.removeAll(paths);
        if (wanted.contains("")) {
            paths.add(folder.absolute("/"));
        }
        Touched touched = new Touched(paths);
        Set<String> sources = new HashSet<>(wanted);
        if (isStale(touched) && translateAgain()) {
            sources.add("");
            sources.addAll(plan.sources());
            return sources;
        }
        includers.forEach((path, pages) -> sources.addAll(touched.has(path) ? pages : Set.of()));
        plan.files.forEach((source, file) -> {
            if (touched.has(folder.absolute(file))) {
                sources.add(source);
            }
        });
        return sources;
    }

    @Override
    public Adapted page(String source, Node.Mapping keys, PageBody body) {
        SitePlan now = plan;
        Consumer<ProjectPage> adapter = now.adapters.get(source);
        ProjectView view = new ProjectView(
                folder, rules, path -> mayInclude(now, path), (question, answer) -> includes(source, question));
        PageDraft page = new PageDraft(now.files.getOrDefault(source, source), source, view, keys, body);
        try {
            if (adapter != null) {
                adapter.accept(page);
            }
        } catch (ProjectException e) {
            throw e.file().equals(page.file())
                    ? new SyntaxException(e.line(), e.problem())
                    : new SyntaxException(1, "it needs " + e.getMessage());
        }
        return page.finish(marksGaps);
    }

    @Override
    public Trial trial(String source, String text) {
        SitePlan now = plan;
        Set<String> included = new TreeSet<>();
        ProjectView view = new ProjectView(folder, rules, path -> mayInclude(now, path), (question, answer) -> {
            if (question.kind() == Kind.TEXT || question.kind() == Kind.EXTRACT) {
                included.add(question.path());
            }
        });
        FrontMatter matter = FrontMatter.of(text, rules.limits().depth());
        PageBody body = new PageBody(text.substring(matter.bodyStart()), FrontMatter.lineAt(text, matter.bodyStart()));
        PageDraft page = new PageDraft(now.fileOf(source), source, view, matter.keys(), body);
        try {
            now.adapterFor(source).accept(page);
        } catch (ProjectException e) {
            throw new SyntaxException(e.file().equals(page.file()) ? e.line() : 1, e.problem());
        }
        return new Trial(page.finish(false).body(), included);
    }

    @Override
    public Set<String> includers(String source) {
        String file = plan.fileOf(source);
        Set<String> found = new TreeSet<>(includers.getOrDefault(folder.absolute(file), Set.of()));
        // Those are all that ever looked at the path, so each is asked again.
        found.removeIf(page -> {
            try {
                return new ProjectSources(this)
                        .read(page)
                        .filter(bytes -> SourceNames.isPage(page)
                                && trial(page, rules.decode(bytes).text())
                                        .included()
                                        .contains(file))
                        .isEmpty();
            } catch (SyntaxException unreadable) {
                return false;
            }
        });
        return found;
    }

    @Override
    public Node siteFile(String source, Node own) {
        SitePlan now = plan;
        Node made = now.siteFiles.get(source);
        if (made == null || !now.files.containsKey(source)) {
            return made == null ? own : made;
        }
        if (made instanceof Node.Mapping theirs && own instanceof Node.Mapping ours) {
            Map<String, Node> entries = new LinkedHashMap<>(theirs.entries());
            entries.putAll(ours.entries());
            return new Node.Mapping(entries, 1);
        }
        return own;
    }

    /** What the translation has to say, and why it is not current, if so. They name files and not sources. */
    public List<Fault> faults() {
        List<Fault> faults = new ArrayList<>(plan.notes);
        faults.add(Fault.note(mark, 1, "read as a project of " + format.name() + "."));
        Optional.ofNullable(failure).ifPresent(faults::add);
        return faults;
    }

    /** A fault in a generated site file belongs to the line of the configuration that names the same thing. */
    public Fault located(Fault fault) {
        if (fault.line() != Nodes.GENERATED) {
            return fault;
        }
        String named = fault.message().split(" leads nowhere", 2)[0].replaceFirst("^/", "");
        String message = fault.message().replace(" Paths start at this file's folder.", "");
        return asked.entrySet().stream()
                .sorted(Comparator.comparing(entry -> entry.getKey().path()))
                .flatMap(entry -> entry.getValue() instanceof Optional<?> read
                                && read.orElse(null) instanceof String text
                                && text.contains(named)
                        ? Optional.of(new Fault(
                                        entry.getKey().path(),
                                        FrontMatter.lineAt(text, text.lastIndexOf(named)),
                                        message,
                                        fault.level()))
                                .stream()
                        : Optional.<Fault>empty().stream())
                .findFirst()
                .orElse(new Fault(mark, 1, message, fault.level()));
    }

    SitePlan plan() {
        return plan;
    }

    String mark() {
        return mark;
    }

    void touched(String file) {
        pending.add(folder.absolute(file));
    }

    /** A change of a link's target is reported under that name alone. */
    void follows(String source, Path real) {
        includers.computeIfAbsent(real, any -> ConcurrentHashMap.newKeySet()).add(source);
    }

    private void includes(String source, Question question) {
        follows(source, folder.absolute(question.path()));
        folder.file(question.path()).ifPresent(real -> follows(source, real));
        cover(question);
    }

    private boolean mayInclude(SitePlan now, String path) {
        Path file = folder.absolute(path);
        return !ProjectFolder.isHidden(path)
                && (file.startsWith(folder.root)
                        || now.includeFolders.stream().map(folder::absolute).anyMatch(file::startsWith));
    }

    private boolean isStale(Touched touched) {
        ProjectView view = new ProjectView(folder, rules, any -> true, (question, answer) -> {});
        return asked.entrySet().stream().anyMatch(entry -> {
            Question question = entry.getKey();
            boolean reads = Set.of(Kind.TEXT, Kind.FRONT_MATTER, Kind.EXTRACT).contains(question.kind());
            boolean suspect = touched.has(folder.absolute(question.path()))
                    || (question.kind() == Kind.TEXT
                            && folder.file(question.path()).filter(touched::has).isPresent());
            // An editor that saves in place empties the file first. That moment must not show what it hides.
            return suspect
                    && !view.answer(question).equals(entry.getValue())
                    && !(reads
                            && view.answer(new Question(Kind.TEXT, question.path()))
                                    .equals(Optional.of("")));
        });
    }

    private boolean translateAgain() {
        try {
            plan = translate();
            failure = null;
            includers.clear();
            listeners.forEach(Runnable::run);
            return true;
        } catch (ProjectException e) {
            failure = Fault.error(e.file(), e.line(), e.problem() + " Until then, the site stays as it was.");
            return false;
        }
    }

    private SitePlan translate() {
        Map<Question, Object> answers = new ConcurrentHashMap<>();
        ProjectView view = new ProjectView(folder, rules, any -> true, (question, answer) -> {
            answers.putIfAbsent(question, answer);
            cover(question);
        });
        SitePlan next = new SitePlan(rules.names().chosen(true));
        try {
            if (format.recognise(view).isEmpty()) {
                throw new ProjectException(mark, 1, "this no longer marks a project of " + tool() + ". Put it back.");
            }
            format.translate(view, next);
            next.complete(view, mark);
        } catch (ProjectException e) {
            throw e;
        } catch (RuntimeException e) {
            ProjectException failed =
                    new ProjectException(mark, 1, "this cannot be read as " + tool() + ": " + e + ".");
            failed.addSuppressed(e);
            throw failed;
        } finally {
            asked = answers;
        }
        answers.keySet().stream()
                .filter(question ->
                        question.kind() == Kind.NAMES && question.path().startsWith(".."))
                .forEach(question -> next.includeFolders.add(question.path()));
        next.files.values().forEach(file -> cover(new Question(Kind.TEXT, file)));
        return next;
    }

    private void cover(Question question) {
        String path = question.kind() == Kind.NAMES ? question.path() : SourceNames.folder(question.path());
        if ((path.startsWith(".") || path.contains("/.")) && folder.isInBounds(path)) {
            watch.cover(folder.absolute(path));
        }
    }
}
