package velour.content;

import org.jspecify.annotations.Nullable;
import velour.content.internal.index.PlacedPage;
import velour.content.internal.read.PageFile;

/** Gives out the {@link Page} of one version of a file: the same instance, for as long as it stands where it did. */
final class PageVersion {
    private final PageFile file;
    private volatile @Nullable Page last;

    PageVersion(PageFile file) {
        this.file = file;
    }

    PageFile file() {
        return file;
    }

    Page at(PlacedPage place) {
        Page page = last;
        if (page == null || !page.isAt(place)) {
            page = new Page(file, place);
            last = place.facts().standsIn() ? last : page;
        }
        return page;
    }
}
