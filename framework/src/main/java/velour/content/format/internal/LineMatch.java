package velour.content.format.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Tells which line of a text each line of its rewriting came from, so that messages name the line that was written. */
final class LineMatch {
    private static final int REPEATED = -1;

    private LineMatch() {}

    /** Counted from 0; empty if no line has moved. A line that is in each text just once ties the two together. */
    static List<Integer> of(String written, String rewritten) {
        if (written.equals(rewritten)) {
            return List.of();
        }
        List<String> before = written.lines().toList();
        List<String> after = rewritten.lines().toList();
        if (before.isEmpty()) {
            return List.of();
        }
        Map<String, Integer> onlyBefore = unique(before);
        Map<String, Integer> onlyAfter = unique(after);
        List<Integer> lines = new ArrayList<>();
        int next = 0;
        for (int at = 0; at <= after.size(); at++) {
            int tie = at == after.size()
                    ? before.size()
                    : onlyAfter.getOrDefault(after.get(at), REPEATED) == REPEATED
                            ? REPEATED
                            : onlyBefore.getOrDefault(after.get(at), REPEATED);
            if (tie >= next) {
                while (lines.size() < at) {
                    lines.add(Math.max(0, Math.min(next++, tie - 1)));
                }
                lines.add(Math.min(tie, before.size() - 1));
                next = tie + 1;
            }
        }
        return List.copyOf(lines);
    }

    private static Map<String, Integer> unique(List<String> lines) {
        Map<String, Integer> places = new HashMap<>();
        for (int i = 0; i < lines.size(); i++) {
            places.merge(lines.get(i), lines.get(i).isBlank() ? REPEATED : i, (first, second) -> REPEATED);
        }
        return places;
    }
}
