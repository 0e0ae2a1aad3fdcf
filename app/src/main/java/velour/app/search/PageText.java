package velour.app.search;

import velour.content.Page;

/** A page with all that search needs from its source. */
record PageText(Page page, String summary, String text) {}
