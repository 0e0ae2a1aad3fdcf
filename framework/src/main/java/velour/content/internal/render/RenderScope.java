package velour.content.internal.render;

import java.util.List;
import velour.content.internal.index.IndexView;
import velour.content.internal.index.PlacedPage;
import velour.content.internal.read.ContentRules;
import velour.content.internal.read.PageFile;
import velour.content.internal.read.SideFiles;

/** All of a site that the rendering of one page may look at. */
public interface RenderScope {
    IndexView view();

    /** Empty, or the encoded path that the site is served under. */
    String mount();

    ContentRules rules();

    SideFiles sideFiles();

    /** In epoch milliseconds. */
    long now();

    /** For a page of the view. */
    PageFile file(PlacedPage page);

    /** For a page of the view. */
    RenderHooks hooks(PlacedPage page);

    /** The sources of all pages below a folder, whether or not they are in the view or can be read. */
    List<String> pagesBelow(String folder);
}
