package velour.app.search;

import java.util.ArrayList;
import java.util.List;
import velour.content.Page;

/** Finds pages that are not indexed yet, by their titles. It needs no preparation, so it can answer at once. */
final class TitleScan {
    private TitleScan() {}

    /** The scores are on the scale of {@link Ranking}, so that the two kinds of match can be merged. */
    static List<Candidate> find(List<Page> pages, SearchQuery asked) {
        List<Candidate> found = new ArrayList<>();
        String first = asked.terms().isEmpty() ? asked.name() : asked.terms().get(0);
        for (Page page : pages) {
            if (!WordScanner.fold(page.title()).contains(first)) {
                continue;
            }
            String name = SearchQuery.nameOf(page.title());
            float score = name.equals(asked.name()) ? Ranking.SAME_NAME : 0;
            if (name.startsWith(asked.name())) {
                score += Ranking.WHOLLY_TYPED * (1 + asked.name().length()) / (1 + name.length());
            }
            if (!asked.terms().isEmpty() && hasAll(page.title(), asked)) {
                score += Ranking.ALL_IN_TITLE;
            }
            if (score > 0) {
                found.add(new Candidate(page, score, Candidate.NOT_INDEXED));
            }
        }
        return found;
    }

    private static boolean hasAll(String title, SearchQuery asked) {
        List<String> known = new ArrayList<>();
        for (WordScanner words = new WordScanner(title); words.next(); ) {
            known.add(words.term());
            words.parts().forEach(part -> known.add(part.term()));
        }
        return asked.terms().stream()
                .allMatch(term -> asked.mayGoOn(term)
                        ? known.stream().anyMatch(word -> word.startsWith(term))
                        : known.contains(term));
    }
}
