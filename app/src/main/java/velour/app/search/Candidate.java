package velour.app.search;

import java.util.Comparator;
import velour.content.Page;

/** A page that matches a query, with the number of its document in the index. */
record Candidate(Page page, float score, int document) {
    static final int NOT_INDEXED = -1;
    static final Comparator<Candidate> BEST_FIRST = Comparator.comparingDouble(Candidate::score)
            .reversed()
            .thenComparing(candidate -> candidate.page().path());
}
