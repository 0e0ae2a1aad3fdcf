package velour.app.search;

import velour.content.Page;
import velour.content.PageService;

/**
 * A page on its way into a {@link StaticIndex}.
 *
 * @param name its title, folded
 */
record StaticPage(Page page, PageService owner, Stemmer stemmer, String link, String name) {}
