package velour.content.internal.index;

import org.jspecify.annotations.Nullable;

/** A page or a folder in the tree. */
public sealed interface TreeEntry permits PlacedPage, Branch {
    String path();

    String title();

    String menuTitle();

    /** The page itself, or a folder's own. */
    @Nullable
    PlacedPage page();

    String sortKey();
}
