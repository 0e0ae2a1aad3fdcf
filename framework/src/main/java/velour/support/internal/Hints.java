package velour.support.internal;

import java.util.Locale;
import java.util.Optional;

/** Finds what a mistyped name was meant to be. */
public final class Hints {
    private Hints() {}

    /** The closest candidate, if it is within a typing slip or two, ignoring letter case. */
    public static Optional<String> nearest(String word, Iterable<String> candidates) {
        String typed = word.toLowerCase(Locale.ROOT);
        int limit = Math.min(3, 1 + typed.length() / 5);
        String best = null;
        for (String candidate : candidates) {
            int distance = distance(typed, candidate.toLowerCase(Locale.ROOT), limit);
            if (distance < limit || (distance == limit && (best == null || candidate.compareTo(best) < 0))) {
                best = candidate;
                limit = distance;
            }
        }
        return Optional.ofNullable(best);
    }

    /** A sentence to append to a message, with its leading space, or nothing. */
    public static String didYouMean(String word, Iterable<String> candidates) {
        return nearest(word, candidates)
                .map(name -> " Did you mean " + name + "?")
                .orElse("");
    }

    /** Insertions, deletions, changes and swaps from one text to the other; anything past the limit is limit + 1. */
    public static int distance(String a, String b, int limit) {
        if (Math.abs(a.length() - b.length()) > limit) {
            return limit + 1;
        }
        int[] older = new int[b.length() + 1];
        int[] above = new int[b.length() + 1];
        int[] row = new int[b.length() + 1];
        for (int j = 0; j <= b.length(); j++) {
            above[j] = j;
        }
        for (int i = 1; i <= a.length(); i++) {
            row[0] = i;
            int least = i;
            for (int j = 1; j <= b.length(); j++) {
                int change = above[j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                row[j] = Math.min(change, Math.min(above[j], row[j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    row[j] = Math.min(row[j], older[j - 2] + 1);
                }
                least = Math.min(least, row[j]);
            }
            if (least > limit) {
                return limit + 1;
            }
            int[] spare = older;
            older = above;
            above = row;
            row = spare;
        }
        return Math.min(above[b.length()], limit + 1);
    }
}
