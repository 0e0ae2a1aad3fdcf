package velour.content;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import velour.support.internal.Urls;

/** A site path that has pages below it. The tree follows URLs, not files. Immutable, and part of one index. */
public final class Folder implements Entry {
    private final String path;
    private final @Nullable Folder parent;
    private final @Nullable Page page;
    private final String sortKey;
    private final List<Entry> unsorted = new ArrayList<>();
    private final Lazy<List<Entry>> entries = new Lazy<>(() -> {
        unsorted.sort(EntryOrder::compare);
        return Collections.unmodifiableList(unsorted);
    });

    Folder(String path, @Nullable Folder parent, @Nullable Page page) {
        this.path = path;
        this.parent = parent;
        this.page = page;
        this.sortKey = EntryOrder.key(SourceNames.name(path));
    }

    @Override
    public String path() {
        return path;
    }

    @Override
    public String url() {
        return Urls.encodePath(path);
    }

    /** That of its page, or else its name. */
    @Override
    public String title() {
        if (page != null) {
            return page.title();
        }
        return path.equals("/")
                ? Address.HOME
                : path.substring(
                        parent == null ? 1 : SitePaths.child(parent.path, "").length());
    }

    /** The page at the folder's own path. */
    public @Nullable Page page() {
        return page;
    }

    /** Null for the root. */
    public @Nullable Folder parent() {
        return parent;
    }

    /** Its pages and subfolders, without its own page: by weight, then newest first, then by name. */
    public List<Entry> entries() {
        return entries.get();
    }

    /** The position in {@link #entries}, or -1. Takes logarithmic time. */
    public int indexOf(Entry entry) {
        return Math.max(-1, Collections.binarySearch(entries(), entry, EntryOrder::compare));
    }

    /** Only while the tree is being built. */
    void add(Entry entry) {
        unsorted.add(entry);
    }

    String sortKey() {
        return sortKey;
    }

    @Override
    public String toString() {
        return path;
    }
}
