package velour.app.search;

import velour.content.Page;
import velour.content.PageService;

/**
 * One version of a page that somebody can find. It is indexed once, however many languages and readers have it.
 *
 * @param number stands for it in the index, and is used again once it has gone
 * @param page at its own path, even where it is found in place of a translation
 */
record KnownPage(int number, Page page, PageService owner, Group group) {
    /** What shares one index. Private pages lie apart, so that they have no say in the order of a stranger's results. */
    record Group(Stemmer stemmer, boolean isPrivate) {}
}
