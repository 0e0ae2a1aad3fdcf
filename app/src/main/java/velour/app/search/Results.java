package velour.app.search;

import java.util.List;
import velour.content.Page;

/** Some of the pages found, best first, and how many there are in all. Incomplete while pages await indexing. */
record Results(int total, List<Hit> hits, boolean complete) {
    static final Results NONE = new Results(0, List.of(), true);

    /** The snippet is HTML. */
    record Hit(Page page, String snippet) {}
}
