package velour.content;

import java.time.ZonedDateTime;
import org.jspecify.annotations.Nullable;

/** The order within a folder: by weight, then newest first, then by name. It is total, so entries can be searched. */
final class EntryOrder {
    private static final int NUMBER_WIDTH = 10;

    private EntryOrder() {}

    static int compare(Entry a, Entry b) {
        Page first = pageOf(a);
        Page second = pageOf(b);
        int order = Double.compare(weight(first), weight(second));
        if (order == 0) {
            order = newestFirst(first == null ? null : first.date(), second == null ? null : second.date());
        }
        if (order == 0) {
            order = key(a).compareTo(key(b));
        }
        return order != 0 ? order : a.path().compareTo(b.path());
    }

    static int newestFirst(@Nullable ZonedDateTime a, @Nullable ZonedDateTime b) {
        if (a == null || b == null) {
            return Boolean.compare(a == null, b == null);
        }
        int order = Long.compare(b.toEpochSecond(), a.toEpochSecond());
        return order != 0 ? order : Integer.compare(b.getNano(), a.getNano());
    }

    /** A name in the form that sorts as people expect: any letter case, and 2 before 10. */
    static String key(String name) {
        String lower = SitePaths.fold(name);
        StringBuilder key = new StringBuilder();
        int done = 0;
        for (int at = 0; at < lower.length(); at++) {
            int start = at;
            while (at < lower.length() && lower.charAt(at) >= '0' && lower.charAt(at) <= '9') {
                at++;
            }
            if (at > start) {
                key.append(lower, done, start).append("0".repeat(Math.max(0, NUMBER_WIDTH - (at - start))));
                done = start;
            }
        }
        return key.isEmpty() ? lower : key.append(lower, done, lower.length()).toString();
    }

    private static String key(Entry entry) {
        return entry instanceof Page page ? page.file().address().sortKey() : ((Folder) entry).sortKey();
    }

    private static @Nullable Page pageOf(Entry entry) {
        return entry instanceof Page page ? page : ((Folder) entry).page();
    }

    private static double weight(@Nullable Page page) {
        return page == null ? Double.POSITIVE_INFINITY : page.file().fields().weight();
    }
}
