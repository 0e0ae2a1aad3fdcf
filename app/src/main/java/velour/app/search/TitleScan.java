package velour.app.search;

import java.util.ArrayList;
import java.util.List;
import velour.content.Page;

/** Finds pages that are not indexed yet, by their titles. It needs no preparation, so it can answer at once. */
final class TitleScan {
    private TitleScan() {}

    /** The scores are on the scale of {@link Ranking}, so that the two kinds of match can be merged. */
    static List<Candidate> find(List<Page> pages, Question question) {
        List<Candidate> found = new ArrayList<>();
        String first =
                question.terms().isEmpty() ? question.name() : question.terms().get(0);
        for (Page page : pages) {
            if (!Words.fold(page.title()).contains(first)) {
                continue;
            }
            String name = Question.nameOf(page.title());
            float score = name.equals(question.name()) ? Ranking.SAME_NAME : 0;
            if (name.startsWith(question.name())) {
                score += Ranking.WHOLLY_TYPED * (1 + question.name().length()) / (1 + name.length());
            }
            if (!question.terms().isEmpty() && hasAll(page.title(), question)) {
                score += Ranking.ALL_IN_TITLE;
            }
            if (score > 0) {
                found.add(new Candidate(page, score, Candidate.NOT_INDEXED));
            }
        }
        return found;
    }

    private static boolean hasAll(String title, Question question) {
        List<String> known = new ArrayList<>();
        for (Words words = new Words(title); words.next(); ) {
            known.add(words.term());
            words.parts().forEach(part -> known.add(part.term()));
        }
        return question.terms().stream()
                .allMatch(term -> question.mayGoOn(term)
                        ? known.stream().anyMatch(word -> word.startsWith(term))
                        : known.contains(term));
    }
}
