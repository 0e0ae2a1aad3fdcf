package velour.content.internal.index;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import velour.content.internal.read.TermName;

/** Finds the pages that share terms with one. A term counts for more the fewer pages have it. */
public final class RelatedPages {
    private RelatedPages() {}

    /** Best first, and then newest first. */
    public static List<PlacedPage> of(PlacedPage page, IndexView view, int limit) {
        Map<PlacedPage, Long> scores = new HashMap<>();
        page.facts().keys().terms().forEach((taxonomy, terms) -> {
            for (TermName term : terms) {
                List<PlacedPage> sharing = view.terms().pages(taxonomy, term.slug());
                // Whole numbers, so that the order of adding makes no difference.
                long weight = Math.round(1e6 / Math.log(2.0 + sharing.size()));
                sharing.forEach(other -> scores.merge(other, weight, Long::sum));
            }
        });
        return scores.entrySet().stream()
                .filter(other -> !other.getKey().source().equals(page.source()))
                .sorted(Map.Entry.<PlacedPage, Long>comparingByValue()
                        .reversed()
                        .thenComparing(other -> other.getKey().facts().date(), EntryOrder::newestFirst)
                        .thenComparing(other -> other.getKey().path()))
                .limit(Math.max(0, limit))
                .map(Map.Entry::getKey)
                .toList();
    }
}
