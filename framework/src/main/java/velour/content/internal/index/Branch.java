package velour.content.internal.index;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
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
    private final boolean isHome;
    private final @Nullable String givenTitle;
    private final Lazy<Comparator<TreeEntry>> order;
    private final Lazy<List<TreeEntry>> entries;
    private final Lazy<String> title = new Lazy<>(this::findTitle);

    /** Filled while the tree is built. */
    final List<Branch> branches = new ArrayList<>();

    /** The pages are asked for on first need, and so sorted only for the folders that someone looks at. */
    Branch(
            String path,
            @Nullable Branch parent,
            @Nullable PlacedPage page,
            FolderPlans plans,
            Supplier<List<PlacedPage>> pages) {
        this.givenTitle = plans.title(path, page);
        this.order = new Lazy<>(() -> plans.order(path));
        this.path = path;
        this.parent = parent;
        this.isHome = plans.isHome(path);
        this.page = page;
        this.sortKey = SitePaths.sortKey(SourceNames.name(path));
        this.entries = new Lazy<>(() -> {
            List<TreeEntry> all = new ArrayList<>(pages.get());
            all.addAll(branches);
            all.sort(order.get());
            return all;
        });
    }

    @Override
    public String path() {
        return path;
    }

    @Override
    public String title() {
        return title.get();
    }

    private String findTitle() {
        if (givenTitle != null || page != null) {
            return givenTitle != null
                    ? givenTitle
                    : Objects.requireNonNull(page).title();
        }
        if (parent == null) {
            return isHome ? Address.HOME : asWords(path.substring(1));
        }
        return asWords(path.substring(SitePaths.child(parent.path, "").length()));
    }

    @Override
    public String menuTitle() {
        return givenTitle == null && page != null ? page.menuTitle() : title();
    }

    /** Makes "Getting started" of getting-started. Capitals and the hyphens in a number are the author's own. */
    private static String asWords(String name) {
        String words = name.replaceAll("_+|(?<!\\d)-+|-+(?!\\d)", " ").strip();
        if (words.isEmpty() || !words.equals(SitePaths.fold(words))) {
            return words.isEmpty() ? name : words;
        }
        return Character.toString(Character.toTitleCase(words.codePointAt(0)))
                + words.substring(words.offsetByCodePoints(0, 1));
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
        return Math.max(-1, Collections.binarySearch(entries(), entry, order.get()));
    }
}
