package velour.app.search;

import java.util.List;
import velour.content.Page;

/** Some of the pages found, best first, and how many there are in all. */
record Results(int total, List<Hit> hits) {
    static final Results NONE = new Results(0, List.of());

    /** The snippet is HTML. */
    record Hit(Page page, String snippet) {}
}
