package velour.content.format.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import velour.content.format.ProjectException;
import velour.content.format.ProjectPage;
import velour.content.format.internal.ProjectView.Kind;
import velour.content.format.internal.ProjectView.Unsaved;
import velour.content.internal.read.PageBody;
import velour.content.internal.read.ProjectDialect.Trial;
import velour.content.internal.read.matter.FrontMatter;
import velour.content.internal.store.SourceNames;
import velour.support.internal.SyntaxException;

/**
 * Finds out what a page's text would do to a project, and stores nothing. A save may lead to another
 * translation, in which the text means something else or is no page, so that one is tried beside the current one.
 */
final class ProjectTrial {
    private final OpenProject project;
    private final SitePlan now;
    private final String source;
    private final Unsaved unsaved;
    private final List<PageBody> bodies = new ArrayList<>();
    private final Map<String, Set<String>> included = new TreeMap<>();

    ProjectTrial(OpenProject project, String source, String text) {
        this.project = project;
        this.now = project.plan();
        this.source = source;
        this.unsaved = new Unsaved(project.fileOf(source).orElse(source), text);
    }

    Trial run() {
        try {
            adapt(now, source, now.adapters.getOrDefault(source, page -> {}));
            SitePlan next = project.planWith(unsaved).orElse(null);
            if (next == null) {
                return new Trial(bodies, included, Set.of());
            }
            next.adapters.forEach((each, adapter) -> {
                if (unsaved.file().equals(next.files.get(each))) {
                    adapt(next, each, adapter);
                }
            });
            return new Trial(bodies, included, newlyServed(next));
        } catch (ProjectException e) {
            throw e.file().equals(unsaved.file())
                    ? new SyntaxException(e.line(), e.problem())
                    : new SyntaxException(1, "it needs " + e.file() + ", which cannot be read. Run check to see why.");
        }
    }

    private void adapt(SitePlan plan, String as, Consumer<ProjectPage> adapter) {
        ProjectView view = new ProjectView(
                project.folder, project.rules, path -> plan.mayInclude(project.folder, path), (question, answer) -> {
                    if (question.kind() == Kind.TEXT || question.kind() == Kind.EXTRACT) {
                        included.computeIfAbsent(question.path(), any -> new TreeSet<>());
                    }
                });
        String text = unsaved.text();
        FrontMatter matter = FrontMatter.of(text, project.rules.limits().depth(), true);
        PageBody body = new PageBody(text.substring(matter.bodyStart()), FrontMatter.lineAt(text, matter.bodyStart()));
        PageDraft page = new PageDraft(unsaved.file(), as, view, matter.keys(), body);
        adapter.accept(page);
        included.forEach((file, parts) -> parts.addAll(page.partsOf(file)));
        bodies.add(page.finish(false).body());
    }

    /** Pictures and the like among the pages do not count, as a tool may serve an upload only once a page names it. */
    private Set<String> newlyServed(SitePlan next) {
        Set<String> pages = now.pageFiles();
        Set<String> served = new TreeSet<>(next.pageFiles());
        served.removeAll(pages);
        served.remove(unsaved.file());

        Set<String> folders = pages.stream().map(SourceNames::folder).collect(Collectors.toCollection(HashSet::new));
        folders.add(SourceNames.folder(unsaved.file()));
        Set<String> others = next.otherFiles();
        others.removeAll(now.otherFiles());
        others.removeIf(file -> SourceNames.isAsset(file) && SourceNames.isBelowAny(file, folders));
        served.addAll(others);
        return served;
    }
}
