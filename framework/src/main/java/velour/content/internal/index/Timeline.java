package velour.content.internal.index;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import velour.content.internal.read.Facts;
import velour.support.internal.Lazy;
import velour.support.internal.Table;

/** The posts of one view: its listed pages that have a date and do not open a folder. */
public final class Timeline {
    /** With no more other pages than this, a top bar and the folders' listings are menu enough. */
    private static final int FEW = 12;

    private static final Comparator<PlacedPage> NEWEST_FIRST = Comparator.comparing(
                    (PlacedPage page) -> page.facts().date(), EntryOrder::newestFirst)
            .thenComparing(PlacedPage::path);

    private final Lazy<List<PlacedPage>> posts;
    private final boolean mostOfTheSite;

    Timeline(Table<PlacedPage> served, Tree tree) {
        List<PlacedPage> dated = new ArrayList<>();
        int others = 0;
        int ordered = 0;
        for (PlacedPage page : served.values()) {
            Facts facts = page.facts();
            if (!page.isListed() || tree.folder(page.path()) != null) {
                continue;
            }
            if (facts.date() == null) {
                others++;
            } else {
                dated.add(page);
                // Some generators date every page of a manual, but its author also puts them in order.
                ordered += Double.isFinite(facts.keys().weight()) ? 1 : 0;
            }
        }
        int free = dated.size() - ordered;
        others += ordered;
        this.mostOfTheSite = free > (others <= FEW ? others : 4 * others);
        this.posts = new Lazy<>(() -> dated.stream().sorted(NEWEST_FIRST).toList());
    }

    /** Newest first. */
    public List<PlacedPage> posts() {
        return posts.get();
    }

    public boolean isMostOfTheSite() {
        return mostOfTheSite;
    }
}
