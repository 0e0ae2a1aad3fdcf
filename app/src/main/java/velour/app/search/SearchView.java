package velour.app.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.MultiReader;
import org.apache.lucene.index.StoredFields;
import org.apache.lucene.search.IndexSearcher;
import org.jspecify.annotations.Nullable;
import velour.app.api.internal.Paging;
import velour.content.Page;

/**
 * What one reader can search at one moment.
 *
 * @param visible for the number of a page in the indexes, that page as the reader has it; null if they have not
 * @param waiting the reader's pages that are not indexed yet, and are found by their titles
 */
record SearchView(List<TextIndex.View> indexes, IntFunction<@Nullable Page> visible, List<Page> waiting)
        implements AutoCloseable {
    Results find(String text, Paging paging) throws IOException {
        SearchQuery asked = withForms(SearchQuery.of(text));
        if (asked.name().isEmpty()) {
            return Results.NONE;
        }
        List<Candidate> found = new ArrayList<>(TitleScan.find(waiting, asked));
        if (indexes.isEmpty()) {
            return results(found, found.size(), asked, paging, null);
        }
        IndexReader[] readers = indexes.stream().map(TextIndex.View::reader).toArray(IndexReader[]::new);
        try (IndexReader all = new MultiReader(readers, false)) {
            BestPages matches = search(all, asked, paging.end(Integer.MAX_VALUE));
            int total = found.size() + matches.total();
            found.addAll(matches.best());
            return results(found, total, asked, paging, all.storedFields());
        }
    }

    @Override
    public void close() throws IOException {
        for (TextIndex.View index : indexes) {
            index.reader().decRef();
        }
    }

    private SearchQuery withForms(SearchQuery asked) throws IOException {
        Map<String, Set<String>> forms = new HashMap<>();
        for (Map.Entry<String, String> word : asked.written().entrySet()) {
            Set<String> found = new TreeSet<>(Set.of(word.getKey()));
            for (TextIndex.View index : word.getKey().length() < 3 ? List.<TextIndex.View>of() : indexes) {
                found.addAll(index.forms().of(word.getValue(), index.reader()));
            }
            forms.put(word.getKey(), found);
        }
        return asked.withForms(forms);
    }

    private BestPages search(IndexReader reader, SearchQuery asked, int wanted) throws IOException {
        IndexSearcher searcher = new IndexSearcher(reader);
        searcher.setQueryCache(null);
        Ranking ranking = new Ranking(asked);
        int parts = asked.parts().size();
        BestPages matches = new BestPages(visible, wanted).in(searcher, ranking.query(parts));
        // A long question that no page answers in full settles for more than half of it.
        return matches.total() == 0 && parts > 2 ? matches.in(searcher, ranking.query(parts / 2 + 1)) : matches;
    }

    private Results results(
            List<Candidate> found, int total, SearchQuery asked, Paging paging, @Nullable StoredFields texts)
            throws IOException {
        found.sort(Candidate.BEST_FIRST);
        Snippets snippets = new Snippets(asked);
        List<Results.Hit> hits = new ArrayList<>();
        for (Candidate one : paging.slice(found)) {
            Document kept =
                    texts == null || one.document() == Candidate.NOT_INDEXED ? null : texts.document(one.document());
            String snippet = kept == null
                    ? snippets.of(one.page().description(), "")
                    : snippets.of(kept.get(TextIndex.SUMMARY), kept.get(TextIndex.TEXT));
            hits.add(new Results.Hit(one.page(), snippet));
        }
        return new Results(total, hits, waiting.isEmpty());
    }
}
