package velour.app.search;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * What a visitor typed. There is no query syntax, so any text is valid.
 *
 * @param name the whole text, folded, to compare with titles
 * @param terms its words in order
 * @param parts what a page should have: each a run of words with no space between, or two neighbouring characters of
 *     a script without spaces
 * @param written each of its words with the accents that it was typed with
 * @param forms for some of its words, the other forms that count as well
 */
record SearchQuery(
        String name,
        List<String> terms,
        List<List<String>> parts,
        Map<String, String> written,
        Map<String, Set<String>> forms) {
    private static final int LONGEST_NAME = 200;
    private static final int MOST_WORDS = 24;
    private static final Pattern SPACE = Pattern.compile("[\\s\\p{Z}]+");

    static SearchQuery of(String text) {
        List<String> terms = new ArrayList<>();
        List<List<String>> parts = new ArrayList<>();
        Map<String, String> written = new HashMap<>();
        WordScanner words = new WordScanner(text);
        for (int gap = 0; terms.size() < MOST_WORDS && words.next(); gap = words.end()) {
            String term = words.term();
            List<String> last = parts.isEmpty() ? List.of() : parts.get(parts.size() - 1);
            boolean joined = !last.isEmpty()
                    && isUnspaced(last.get(0)) == isUnspaced(term)
                    && (isUnspaced(term)
                            ? gap == words.start()
                            : !SPACE.matcher(text).region(gap, words.start()).find());
            if (!joined) {
                parts.add(new ArrayList<>(List.of(term)));
            } else if (isUnspaced(term) && last.size() == 2) {
                parts.add(new ArrayList<>(List.of(last.get(1), term)));
            } else {
                last.add(term);
            }
            terms.add(term);
            written.put(term, words.written());
        }
        return new SearchQuery(nameOf(text), terms, parts, written, Map.of());
    }

    SearchQuery withForms(Map<String, Set<String>> found) {
        return new SearchQuery(name, terms, parts, written, found);
    }

    /** The word itself, and its other forms. */
    Set<String> formsOf(String term) {
        return forms.getOrDefault(term, Set.of(term));
    }

    /** The name without its punctuation. */
    String words() {
        return nameOf(String.join(" ", terms));
    }

    /** Whether longer words that start with this one count. A short word that others follow is finished. */
    boolean mayGoOn(String term) {
        return term.length() >= 3 || term.equals(terms.get(terms.size() - 1));
    }

    /** The form in which a title and a whole question are compared. */
    static String nameOf(String text) {
        String name = WordScanner.fold(SPACE.matcher(text).replaceAll(" ").strip());
        return name.substring(0, Math.min(name.length(), LONGEST_NAME));
    }

    static boolean isUnspaced(String term) {
        return WordScanner.isUnspaced(term.codePointAt(0));
    }
}
