package velour.content;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import velour.content.internal.index.IndexView;
import velour.content.internal.index.PlacedPage;
import velour.content.internal.read.PageFile;
import velour.content.internal.read.PageLimits;
import velour.content.internal.read.markdown.Budget;
import velour.content.internal.render.WrittenLinks;
import velour.support.internal.Reads;
import velour.support.internal.Table;

/**
 * Which pages link to which, worked out on first use. Each version of a file is parsed once. After an edit of a body only
 * that page's links are resolved again, and after a change of facts all are.
 */
final class Backlinks {
    private record Outgoing(PageFile file, Set<String> paths) {}

    private record Graph(
            Table<PageVersion> versions, Map<PlacedPage, Outgoing> from, Map<String, List<PlacedPage>> to) {}

    private final PageLimits limits;
    private final String mount;
    private final Cache<PageFile, WrittenLinks> written =
            Caffeine.newBuilder().weakKeys().executor(Runnable::run).build();
    private final Cache<IndexView, Graph> graphs =
            Caffeine.newBuilder().weakKeys().executor(Runnable::run).build();

    Backlinks(PageLimits limits, String mount) {
        this.limits = limits;
        this.mount = mount;
    }

    List<Page> to(Page page, SiteIndex index) {
        // An edit of any body may add a link.
        Reads.noteEverything();
        Graph graph = graphs.asMap()
                .compute(
                        index.view(),
                        (view, known) -> known != null && known.versions().equals(index.versions())
                                ? known
                                : next(known, index));
        return MappedList.of(graph.to().getOrDefault(page.path(), List.of()), index::pageOf);
    }

    private Graph next(@Nullable Graph before, SiteIndex index) {
        Graph graph = new Graph(index.versions(), new HashMap<>(), new HashMap<>());
        for (PlacedPage page : index.view().tree().pages()) {
            PageFile file = index.pageOf(page).file();
            Outgoing links = before == null ? null : before.from().get(page);
            if (links == null || !links.file().equals(file)) {
                links = new Outgoing(file, written.get(file, this::read).resolve(page, index.view(), mount));
            }
            graph.from().put(page, links);
            links.paths()
                    .forEach(path -> graph.to()
                            .computeIfAbsent(path, any -> new ArrayList<>())
                            .add(page));
        }
        return graph;
    }

    private WrittenLinks read(PageFile file) {
        try {
            return limits.within(() -> WrittenLinks.in(file.body().text()));
        } catch (Budget.Exceeded notShownEither) {
            return WrittenLinks.NONE;
        }
    }
}
