package velour.app.search;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.function.IntFunction;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.search.CollectorManager;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Scorable;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.SimpleCollector;
import org.jspecify.annotations.Nullable;
import velour.content.Page;

/** Counts the matches that the asker may see, and keeps the best of them. For one search, on one thread. */
final class BestPages extends SimpleCollector implements CollectorManager<BestPages, BestPages> {
    private final IntFunction<@Nullable Page> visible;
    private final int wanted;
    private final PriorityQueue<Candidate> worstFirst = new PriorityQueue<>(Candidate.BEST_FIRST.reversed());
    private NumericDocValues numbers = DocValues.emptyNumeric();
    private @Nullable Scorable scorer;
    private int firstDocument;
    private int total;

    BestPages(IntFunction<@Nullable Page> visible, int wanted) {
        this.visible = visible;
        this.wanted = wanted;
    }

    /** Runs the search, and returns this. */
    BestPages in(IndexSearcher searcher, Query query) throws IOException {
        CollectorManager<BestPages, BestPages> manager = this;
        return searcher.search(query, manager);
    }

    int total() {
        return total;
    }

    /** In no order. */
    List<Candidate> best() {
        return List.copyOf(worstFirst);
    }

    @Override
    protected void doSetNextReader(LeafReaderContext segment) throws IOException {
        numbers = DocValues.getNumeric(segment.reader(), TextIndex.NUMBER);
        firstDocument = segment.docBase;
    }

    @Override
    public void setScorer(Scorable scorer) {
        this.scorer = scorer;
    }

    @Override
    public void collect(int document) throws IOException {
        Page page = numbers.advanceExact(document) ? visible.apply((int) numbers.longValue()) : null;
        if (page == null) {
            return;
        }
        total++;
        Candidate found = new Candidate(page, Objects.requireNonNull(scorer).score(), firstDocument + document);
        if (worstFirst.size() < wanted) {
            worstFirst.add(found);
        } else if (Candidate.BEST_FIRST.compare(found, worstFirst.element()) < 0) {
            worstFirst.remove();
            worstFirst.add(found);
        }
    }

    @Override
    public ScoreMode scoreMode() {
        return ScoreMode.COMPLETE;
    }

    @Override
    public BestPages newCollector() {
        return this;
    }

    @Override
    public BestPages reduce(Collection<BestPages> collectors) {
        return this;
    }
}
