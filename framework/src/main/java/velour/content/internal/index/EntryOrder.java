package velour.content.internal.index;

import java.time.ZonedDateTime;
import org.jspecify.annotations.Nullable;

/** The order within a folder: by weight, then newest first, then by name. It is total, so entries can be searched. */
public final class EntryOrder {
    private EntryOrder() {}

    static int compare(TreeEntry a, TreeEntry b) {
        PlacedPage first = a.page();
        PlacedPage second = b.page();
        int order = Double.compare(weight(first), weight(second));
        if (order == 0) {
            order = newestFirst(date(first), date(second));
        }
        if (order == 0) {
            order = a.sortKey().compareTo(b.sortKey());
        }
        return order != 0 ? order : a.path().compareTo(b.path());
    }

    public static int newestFirst(@Nullable ZonedDateTime a, @Nullable ZonedDateTime b) {
        if (a == null || b == null) {
            return Boolean.compare(a == null, b == null);
        }
        int order = Long.compare(b.toEpochSecond(), a.toEpochSecond());
        return order != 0 ? order : Integer.compare(b.getNano(), a.getNano());
    }

    private static @Nullable ZonedDateTime date(@Nullable PlacedPage page) {
        return page == null ? null : page.facts().date();
    }

    private static double weight(@Nullable PlacedPage page) {
        return page == null ? Double.POSITIVE_INFINITY : page.facts().keys().weight();
    }
}
