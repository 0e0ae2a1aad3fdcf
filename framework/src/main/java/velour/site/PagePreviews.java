package velour.site;

import java.time.Instant;
import velour.content.Page;
import velour.content.PageService;
import velour.content.SiteIndex;
import velour.content.WorkingCopy;

/** Shows pages that the public cannot see. Ask the container for it. */
public final class PagePreviews {
    private final Site site;
    private final CurrentSite current;
    private final Previews links;

    PagePreviews(Site site, CurrentSite current, Previews links) {
        this.site = site;
        this.current = current;
        this.links = links;
    }

    /** A whole URL at which anyone can read a stored page, and the files that it links to, until the expiry. */
    public String link(Page page, Instant expiry) {
        return links.link(page, expiry);
    }

    /**
     * The whole HTML of a page in the site's theme, which is not cached. The page may be that of a {@link WorkingCopy}.
     *
     * @param index one that shows the page, such as {@link PageService#previewForAuthor} gives
     */
    public String html(Page page, SiteIndex index) {
        return site.views().page(current.view().at(page.path()), index, page).text();
    }
}
