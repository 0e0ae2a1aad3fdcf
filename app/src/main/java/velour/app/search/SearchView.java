package velour.app.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import velour.app.api.internal.Paging;
import velour.content.Page;

/** What can be searched at one moment: the index, if it is begun, and the titles of the pages that it lacks. */
record SearchView(TextIndex.@Nullable View indexed, List<Page> waiting) implements AutoCloseable {
    Results find(String text, Paging paging) throws IOException {
        SearchQuery asked = SearchQuery.of(text);
        if (asked.name().isEmpty()) {
            return Results.NONE;
        }
        List<Candidate> found = new ArrayList<>(TitleScan.find(waiting, asked));
        int total = found.size() + (indexed == null ? 0 : indexed.find(asked, paging, found));
        if (!waiting.isEmpty()) {
            found.sort(Candidate.BEST_FIRST);
        }
        Snippets snippets = new Snippets(asked);
        List<Results.Hit> hits = new ArrayList<>();
        for (Candidate one : paging.slice(found)) {
            String snippet = indexed == null || one.document() == Candidate.NOT_INDEXED
                    ? snippets.of(one.page().description(), "")
                    : indexed.snippet(one.document(), snippets);
            hits.add(new Results.Hit(one.page(), snippet));
        }
        return new Results(total, hits, waiting.isEmpty());
    }

    @Override
    public void close() throws IOException {
        if (indexed != null) {
            indexed.close();
        }
    }
}
