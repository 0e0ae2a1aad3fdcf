package velour.app.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import velour.app.internal.WebText;

/** Cuts from a page's text the passage that best shows why it was found, as escaped HTML with {@code <mark>}. */
final class Snippets {
    private static final int LENGTH = 170;
    private static final int LEAD = 40;
    private static final int LONGEST_WHOLE_WORD = 20;
    private static final int MOST_MATCHES = 500;

    private final List<Sought> sought = new ArrayList<>();

    /** A word, or with {@code before}, a character that counts only right after that other one. */
    private record Sought(String before, String term, Set<String> forms, boolean mayGoOn) {}

    /** The bits tell which of the sought words are here; a whole word sets one more than a beginning does. */
    private record Match(int start, int end, long bits) {}

    Snippets(SearchQuery asked) {
        for (List<String> part : asked.parts()) {
            if (SearchQuery.isUnspaced(part.get(0)) && part.size() == 2) {
                sought.add(new Sought(part.get(0), part.get(1), Set.of(part.get(1)), false));
            } else {
                part.forEach(term -> sought.add(new Sought("", term, asked.formsOf(term), asked.mayGoOn(term))));
            }
        }
    }

    /** The text on one line, as {@link #of} wants it. */
    static String flatten(String text) {
        char[] flat = text.toCharArray();
        int length = 0;
        for (char c : flat) {
            if (c > ' ' && (c < 0x7f || !(Character.isISOControl(c) || Character.isSpaceChar(c)))) {
                flat[length++] = c;
            } else if (length > 0 && flat[length - 1] != ' ') {
                flat[length++] = ' ';
            }
        }
        return new String(flat, 0, length).stripTrailing();
    }

    /** Prefers the summary, unless a passage of the text has more of the question. */
    String of(String summary, String text) {
        Passage fromSummary = best(flatten(summary));
        Passage fromText = best(text);
        return summary.isBlank() || fromText.worth() > fromSummary.worth() ? fromText.html() : fromSummary.html();
    }

    private Passage best(String text) {
        List<Match> matches = matches(text);
        Passage best = new Passage(text, matches, 0, worth(matches, LENGTH));
        for (int i = 0; i < matches.size(); i++) {
            int from = Math.max(0, matches.get(i).start() - LEAD);
            int worth = worth(matches.subList(i, matches.size()), from + LENGTH);
            if (worth > best.worth()) {
                best = new Passage(text, matches, from, worth);
            }
        }
        return best;
    }

    private static int worth(List<Match> matches, int end) {
        long bits = 0;
        for (int i = 0; i < matches.size() && matches.get(i).end() <= end - LONGEST_WHOLE_WORD; i++) {
            bits |= matches.get(i).bits();
        }
        return Long.bitCount(bits);
    }

    private List<Match> matches(String text) {
        List<Match> matches = new ArrayList<>();
        WordScanner words = new WordScanner(text);
        String previous = "";
        int previousStart = 0;
        while (matches.size() < MOST_MATCHES && words.next()) {
            int start = words.start();
            long bits = 0;
            for (int i = 0; i < sought.size(); i++) {
                Sought one = sought.get(i);
                long found = one.before().isEmpty() || one.before().equals(previous) ? bits(one, words.term()) : 0;
                bits |= found << (2 * i);
                start = found == 0 || one.before().isEmpty() ? start : previousStart;
            }
            if (bits != 0) {
                matches.add(new Match(start, words.end(), bits));
            } else {
                words.parts().forEach(part -> match(part, matches));
            }
            previous = words.term();
            previousStart = words.start();
        }
        return matches;
    }

    private void match(WordScanner.Part part, List<Match> matches) {
        long bits = 0;
        for (int i = 0; i < sought.size(); i++) {
            bits |= bits(sought.get(i), part.term()) << (2 * i);
        }
        // A part comes before the ending that starts with it, and is the closer mark.
        if (bits != 0 && (matches.isEmpty() || matches.get(matches.size() - 1).start() < part.start())) {
            matches.add(new Match(part.start(), part.end(), bits));
        }
    }

    private long bits(Sought one, String word) {
        if (one.forms().contains(word)) {
            return 0b11;
        }
        return one.mayGoOn() && word.startsWith(one.term()) ? 0b01 : 0;
    }

    private record Passage(String text, List<Match> matches, int near, int worth) {
        String html() {
            int from = near == 0 || text.length() <= LENGTH ? 0 : cut(near);
            int to = near + LENGTH >= text.length() ? text.length() : cut(near + LENGTH);
            StringBuilder html = new StringBuilder(from > 0 ? "…" : "");
            int done = from;
            for (Match match : matches) {
                if (match.end() > done && match.start() < to) {
                    int start = Math.max(done, match.start());
                    html.append(WebText.escapeHtml(text.substring(done, start)));
                    done = Math.min(to, match.end());
                    html.append("<mark>" + WebText.escapeHtml(text.substring(start, done)) + "</mark>");
                }
            }
            html.append(WebText.escapeHtml(text.substring(done, to).stripTrailing()))
                    .append(to < text.length() ? "…" : "");
            return html.toString().replace("</mark><mark>", "");
        }

        /** A place at or just before this one that splits no character and, where there are spaces, no word. */
        private int cut(int place) {
            int space = text.lastIndexOf(' ', place);
            if (place - space <= LONGEST_WHOLE_WORD) {
                return space + 1;
            }
            return Character.isLowSurrogate(text.charAt(place)) ? place - 1 : place;
        }
    }
}
