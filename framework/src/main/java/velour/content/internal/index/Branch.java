package velour.content.internal.index;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import velour.content.internal.read.Address;
import velour.content.internal.store.SitePaths;
import velour.content.internal.store.SourceNames;
import velour.support.internal.Lazy;

/** A site path that has listed pages below it. Part of one tree. */
public final class Branch implements TreeEntry {
    private final String path;
    private final @Nullable Branch parent;
    private final @Nullable PlacedPage page;
    private final String sortKey;
    private final Lazy<List<TreeEntry>> entries;

    /** Filled while the tree is built. */
    final List<Branch> branches = new ArrayList<>();

    /** The pages are asked for on first need, and so sorted only for the folders that someone looks at. */
    Branch(String path, @Nullable Branch parent, @Nullable PlacedPage page, Supplier<List<PlacedPage>> pages) {
        this.path = path;
        this.parent = parent;
        this.page = page;
        this.sortKey = SitePaths.sortKey(SourceNames.name(path));
        this.entries = new Lazy<>(() -> {
            List<TreeEntry> all = new ArrayList<>(pages.get());
            all.addAll(branches);
            all.sort(EntryOrder::compare);
            return all;
        });
    }

    @Override
    public String path() {
        return path;
    }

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

    @Override
    public @Nullable PlacedPage page() {
        return page;
    }

    @Override
    public String sortKey() {
        return sortKey;
    }

    public @Nullable Branch parent() {
        return parent;
    }

    /** Its pages and subfolders, without its own page. */
    public List<TreeEntry> entries() {
        return entries.get();
    }

    /** The position in {@link #entries}, or -1. */
    public int indexOf(TreeEntry entry) {
        return Math.max(-1, Collections.binarySearch(entries(), entry, EntryOrder::compare));
    }
}
