package velour.content.format.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import velour.content.format.ProjectException;
import velour.content.format.SiteFormat;
import velour.content.format.internal.ProjectView.Kind;
import velour.content.format.internal.ProjectView.Question;
import velour.content.format.internal.ProjectView.Unsaved;
import velour.content.internal.read.ContentRules;
import velour.content.internal.read.Fault;
import velour.content.internal.read.matter.FrontMatter;
import velour.content.internal.store.SourceNames;

/** A project with its current translation, which is made again when something that it read has changed. Thread-safe. */
public final class OpenProject {
    private static final int MOST_TRIED = 4;

    final ProjectFolder folder;
    final ContentRules rules;
    final boolean marksGaps;
    final FormerFiles former;

    private final SiteFormat format;
    private final String mark;
    private final ProjectWatch watch;
    private final Set<Path> pending = ConcurrentHashMap.newKeySet();
    private final List<Runnable> listeners = new CopyOnWriteArrayList<>();

    /** What the last attempt at a translation asked, with the answers. */
    private volatile Map<Question, Object> asked = Map.of();

    /** For each path, the sources whose pages have looked at it. */
    private final Map<Path, Set<String>> includers = new ConcurrentHashMap<>();

    /** One request asks about the same few texts many times. Emptied by any change on disk. */
    private final Map<Unsaved, Optional<SitePlan>> tried = new HashMap<>();

    private volatile SitePlan plan;
    private volatile @Nullable Fault failure;

    /** Throws {@link ProjectException} if the project cannot be translated. */
    OpenProject(
            ProjectFolder folder,
            SiteFormat format,
            String mark,
            ContentRules rules,
            boolean poll,
            boolean marksGaps,
            FormerFiles former) {
        this.former = former;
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
    AutoCloseable watch(Runnable changed) {
        watch.start(paths -> {
            pending.addAll(paths);
            changed.run();
        });
        return watch;
    }

    /** As {@link ProjectReader#catchUp}. */
    synchronized Set<String> catchUp(Set<String> wanted) {
        Set<Path> paths = new HashSet<>(pending);
        pending.removeAll(paths);
        if (wanted.contains("")) {
            paths.add(folder.absolute("/"));
        }
        if (!paths.isEmpty()) {
            tried.clear();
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

    /** What the translation has to say, and why it is not current, if so. They name files and not sources. */
    List<Fault> faults() {
        List<Fault> faults = new ArrayList<>(plan.notes);
        faults.add(Fault.note(mark, 1, "read as a project of " + format.name() + "."));
        Optional.ofNullable(failure).ifPresent(faults::add);
        return faults;
    }

    /** A fault in a generated site file belongs to the line of the configuration that names the same thing. */
    Fault located(Fault fault) {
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

    /** The translation that there would be once a file is saved. Empty if the current one would stay. */
    synchronized Optional<SitePlan> planWith(Unsaved unsaved) {
        if (tried.size() >= MOST_TRIED && !tried.containsKey(unsaved)) {
            tried.clear();
        }
        return tried.computeIfAbsent(unsaved, this::tryOut);
    }

    /** The file that a source has, had until it was deleted, or would get. */
    Optional<String> fileOf(String source) {
        SitePlan now = plan;
        return Optional.ofNullable(now.files.get(source))
                .or(() -> former.of(source))
                .or(() -> now.fileFor(source));
    }

    private Optional<SitePlan> tryOut(Unsaved unsaved) {
        ProjectView view = new ProjectView(folder, rules, any -> true, (question, answer) -> {}, unsaved);
        boolean same = folder.file(unsaved.file()).isPresent()
                && asked.entrySet().stream()
                        .filter(entry -> entry.getKey().path().equals(unsaved.file()))
                        .allMatch(entry -> view.answer(entry.getKey()).equals(entry.getValue()));
        return same ? Optional.empty() : Optional.of(translate(unsaved, new ConcurrentHashMap<>()));
    }

    String mark() {
        return mark;
    }

    /** All sources whose pages have ever looked at a file. */
    Set<String> lookedAt(String file) {
        return includers.getOrDefault(folder.absolute(file), Set.of());
    }

    void touched(String file) {
        pending.add(folder.absolute(file));
    }

    /** A change of a link's target is reported under that name alone. */
    void follows(String source, Path real) {
        includers.computeIfAbsent(real, any -> ConcurrentHashMap.newKeySet()).add(source);
    }

    void includes(String source, Question question) {
        follows(source, folder.absolute(question.path()));
        folder.file(question.path()).ifPresent(real -> follows(source, real));
        cover(question);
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
        try {
            SitePlan next = translate(null, answers);
            next.files.values().forEach(file -> cover(new Question(Kind.TEXT, file)));
            return next;
        } finally {
            asked = answers;
        }
    }

    private SitePlan translate(@Nullable Unsaved unsaved, Map<Question, Object> answers) {
        BiConsumer<Question, Object> recorder = (question, answer) -> {
            answers.putIfAbsent(question, answer);
            cover(question);
        };
        ProjectView view = new ProjectView(folder, rules, any -> true, recorder, unsaved);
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
        }
        answers.keySet().stream()
                .filter(question ->
                        question.kind() == Kind.NAMES && question.path().startsWith(".."))
                .forEach(question -> next.includeFolders.add(question.path()));
        return next;
    }

    private void cover(Question question) {
        String path = question.kind() == Kind.NAMES ? question.path() : SourceNames.folder(question.path());
        if ((path.startsWith(".") || path.contains("/.")) && folder.isInBounds(path)) {
            watch.cover(folder.absolute(path));
        }
    }
}
