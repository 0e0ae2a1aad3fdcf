package velour.app.search;

import velour.content.Page;

/** A page, with the revision that it had when search saw it. */
record PageVersion(Page page, String revision) {
    // A page whose facts change is a new instance, but an edit of its body may show only in the revision.
    boolean isStill(Page now) {
        return page.equals(now) && revision.equals(now.revision());
    }

    String path() {
        return page.path();
    }
}
