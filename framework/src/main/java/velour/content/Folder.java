package velour.content;

import java.util.List;
import org.jspecify.annotations.Nullable;
import velour.content.internal.index.Branch;
import velour.content.internal.index.PlacedPage;
import velour.support.internal.Urls;

/** A site path that has pages below it. The tree follows URLs, not files. Immutable, and part of one index. */
public final class Folder implements Entry {
    private final Branch branch;
    private final SiteIndex index;

    Folder(Branch branch, SiteIndex index) {
        this.branch = branch;
        this.index = index;
    }

    @Override
    public String path() {
        return branch.path();
    }

    @Override
    public String url() {
        return Urls.encodePath(branch.path());
    }

    /** That of its {@code _folder.yaml} or its page, or else its name as words. */
    @Override
    public String title() {
        return branch.title();
    }

    /** The page at the folder's own path. */
    public @Nullable Page page() {
        PlacedPage page = branch.page();
        return page == null ? null : index.pageOf(page);
    }

    /** Null for the root. */
    public @Nullable Folder parent() {
        Branch parent = branch.parent();
        return parent == null ? null : index.folderOf(parent);
    }

    /** Its pages and subfolders, without its own page: as its menu orders them, then by weight, then newest first, then by name. */
    public List<Entry> entries() {
        return MappedList.of(branch.entries(), index::entryOf);
    }

    /** The position in {@link #entries}, or -1. Takes logarithmic time. */
    public int indexOf(Entry entry) {
        return branch.indexOf(entry instanceof Folder folder ? folder.branch : ((Page) entry).place());
    }

    @Override
    public String toString() {
        return path();
    }
}
