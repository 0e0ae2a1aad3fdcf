package velour.app.search;

import velour.content.Page;

/** A page, with the revision that it had when search saw it. */
record SeenPage(Page page, String revision) {
    // An edit of the body alone leaves an equal page, and shows only in the revision.
    boolean isStill(Page now) {
        return page.equals(now) && revision.equals(now.revision());
    }

    String path() {
        return page.path();
    }
}
