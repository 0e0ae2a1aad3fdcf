package velour.app.search;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import velour.content.Page;
import velour.content.Term;

/** A page with all that search needs from its source. */
record PageText(Page page, String summary, String text) {
    /** What says more of the page than its text does, and less than its title. */
    String about() {
        String labels = Stream.concat(page.tags().stream(), page.categories().stream())
                .map(Term::name)
                .collect(Collectors.joining(" "));
        return labels + " " + page.path() + " " + summary;
    }
}
