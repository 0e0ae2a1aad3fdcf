package velour.content.format.internal;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import velour.content.format.ProjectException;
import velour.content.format.ProjectPage;
import velour.content.format.internal.ProjectView.Unsaved;
import velour.content.internal.read.ContentRules;
import velour.content.internal.read.Fault;
import velour.content.internal.read.PageBody;
import velour.content.internal.read.ProjectDialect;
import velour.content.internal.store.SourceNames;
import velour.support.internal.Node;
import velour.support.internal.SyntaxException;

/** Reads the files of an open project for the engine, by its current translation. Thread-safe. */
public final class ProjectReader implements ProjectDialect {
    private final OpenProject project;
    private final ProjectFolder folder;
    private final ContentRules rules;
    private final Supplier<SitePlan> plan;

    public ProjectReader(OpenProject project) {
        this(project, project::plan);
    }

    private ProjectReader(OpenProject project, Supplier<SitePlan> plan) {
        this.plan = plan;
        this.project = project;
        this.folder = project.folder;
        this.rules = project.rules;
    }

    @Override
    public Adapted page(String source, Node.Mapping keys, PageBody body) {
        SitePlan now = plan.get();
        Consumer<ProjectPage> adapter = now.adapters.get(source);
        ProjectView view = new ProjectView(
                folder,
                rules,
                path -> now.mayInclude(folder, path),
                (question, answer) -> project.includes(source, question));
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
        return page.finish(project.marksGaps);
    }

    @Override
    public Trial trial(String source, String text) {
        return new ProjectTrial(project, source, text).run();
    }

    @Override
    public Set<String> includers(String source) {
        String file = project.fileOf(source).orElse(source);
        Set<String> found = new TreeSet<>(project.lookedAt(file));
        // Those are all that ever looked at the path, so each is asked again.
        found.removeIf(page -> {
            try {
                return new ProjectSources(project)
                        .read(page)
                        .filter(bytes -> SourceNames.isPage(page)
                                && trial(page, rules.decode(bytes).text())
                                        .included()
                                        .containsKey(file))
                        .isEmpty();
            } catch (SyntaxException unreadable) {
                return false;
            }
        });
        return found;
    }

    @Override
    public Node siteFile(String source, Node own) {
        SitePlan now = project.plan();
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

    @Override
    public Set<String> catchUp(Set<String> wanted) {
        return project.catchUp(wanted);
    }

    @Override
    public List<Fault> faults(List<Fault> found) {
        return Stream.concat(
                        project.faults().stream(),
                        found.stream().map(project::located).distinct())
                .toList();
    }

    @Override
    public ProjectDialect after(String source, String text) {
        return planWithPage(source, text)
                .<ProjectDialect>map(next -> new ProjectReader(project, () -> next))
                .orElse(this);
    }

    @Override
    public boolean wouldIgnore(String source, String text) {
        return !project.plan().files.containsKey(source)
                && new ProjectSources(project).obstacle(source).isEmpty()
                && planWithPage(source, text).isEmpty();
    }

    Optional<Path> heldBack(String source, String name) {
        SitePlan now = project.plan();
        String page = now.files.get(source);
        if (page == null
                || !now.adapters.containsKey(source)
                || !SourceNames.isAsset(name)
                || !name.matches("[^/\\\\<>\\p{Cntrl}]+")) {
            return Optional.empty();
        }
        String file = ProjectFolder.normal(SourceNames.folder(page) + "/" + name);
        return now.isHeldBack(file) && !ProjectFolder.isHidden(file) ? folder.file(file) : Optional.empty();
    }

    /** The translation that saving this text would lead to, if it is another and has the file as this source. */
    private Optional<SitePlan> planWithPage(String source, String text) {
        try {
            return project.fileOf(source)
                    .flatMap(file -> project.planWith(new Unsaved(file, text))
                            .filter(next -> file.equals(next.files.get(source))));
        } catch (ProjectException staysAsItWas) {
            return Optional.empty();
        }
    }
}
