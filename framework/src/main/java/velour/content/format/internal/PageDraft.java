package velour.content.format.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.commonmark.node.Node;
import org.jspecify.annotations.Nullable;
import velour.content.format.Project;
import velour.content.format.ProjectPage;
import velour.content.internal.read.BodyManner;
import velour.content.internal.read.Fault;
import velour.content.internal.read.PageBody;
import velour.content.internal.read.ProjectDialect;
import velour.content.internal.read.matter.FrontMatter;
import velour.support.internal.Node.Mapping;

/** A page while its format adapts it. */
final class PageDraft implements ProjectPage {
    private static final int MOST_NOTES = 1000;

    private final String file;
    private final String source;
    private final Project project;
    private final Mapping writtenKeys;
    private final PageBody written;
    private final Map<String, @Nullable Object> keys;
    private final List<Fault> notes = new ArrayList<>();
    private final Map<String, Set<String>> parts = new HashMap<>();
    private String body;
    private @Nullable BiFunction<String, Integer, String> headingIds;
    private UnaryOperator<String> links = UnaryOperator.identity();
    private boolean linksByName;
    private boolean early;
    private Consumer<Node> afterParsing = document -> {};

    PageDraft(String file, String source, Project project, Mapping keys, PageBody body) {
        this.file = file;
        this.source = source;
        this.project = project;
        this.writtenKeys = keys;
        this.written = body;
        this.keys = new LinkedHashMap<>(keys.value());
        this.body = body.text();
    }

    ProjectDialect.Adapted finish(boolean marksGaps) {
        BodyManner manner = new BodyManner(
                LineMatch.of(written.text(), body), headingIds, links, linksByName, afterParsing, marksGaps);
        return new ProjectDialect.Adapted(
                Nodes.changed(writtenKeys, keys), new PageBody(body, written.firstLine(), manner), notes, early);
    }

    /** The parts of a file that the page has included. The empty one is the whole. */
    Set<String> partsOf(String included) {
        return parts.getOrDefault(included, Set.of(""));
    }

    @Override
    public void includesPart(String included, String part) {
        parts.computeIfAbsent(ProjectFolder.normal(included), any -> new HashSet<>())
                .add(part);
    }

    @Override
    public String file() {
        return file;
    }

    @Override
    public String source() {
        return source;
    }

    @Override
    public Project project() {
        return project;
    }

    @Override
    public Map<String, @Nullable Object> keys() {
        return keys;
    }

    @Override
    public String body() {
        return body;
    }

    @Override
    public void body(String markdown) {
        body = markdown;
    }

    @Override
    public void showBeforeItsDate() {
        early = true;
    }

    @Override
    public void headingIds(BiFunction<String, Integer, String> id) {
        headingIds = id;
    }

    @Override
    public void links(UnaryOperator<String> target) {
        UnaryOperator<String> earlier = links;
        links = link -> target.apply(earlier.apply(link));
    }

    @Override
    public void linksByName() {
        linksByName = true;
    }

    @Override
    public void afterParsing(Consumer<Node> change) {
        afterParsing = afterParsing.andThen(change);
    }

    @Override
    public void note(String text, String message) {
        if (notes.size() < MOST_NOTES) {
            int at = text.isEmpty() ? -1 : written.text().indexOf(text);
            int line = at < 0 ? 1 : written.firstLine() - 1 + FrontMatter.lineAt(written.text(), at);
            notes.add(Fault.note(source, line, message));
        }
    }
}
