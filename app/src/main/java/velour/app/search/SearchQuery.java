package velour.app.search;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.tartarus.snowball.ext.EnglishStemmer;

/**
 * What a visitor typed. There is no query syntax, so any text is valid.
 *
 * @param name the whole text, folded, to compare with titles
 * @param terms its words in order
 * @param parts what a page should have: each a run of words with no space between, or two neighbouring characters of
 *     a script without spaces
 */
record SearchQuery(String name, List<String> terms, List<List<String>> parts) {
    private static final int LONGEST_NAME = 200;
    private static final int MOST_WORDS = 24;
    private static final Pattern SPACE = Pattern.compile("[\\s\\p{Z}]+");

    static SearchQuery of(String text) {
        List<String> terms = new ArrayList<>();
        List<List<String>> parts = new ArrayList<>();
        Words words = new Words(text);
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
        }
        return new SearchQuery(nameOf(text), terms, parts);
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
        String name = Words.fold(SPACE.matcher(text).replaceAll(" ").strip());
        return name.substring(0, Math.min(name.length(), LONGEST_NAME));
    }

    static boolean isUnspaced(String term) {
        return Words.isUnspaced(term.codePointAt(0));
    }

    /** Equal for the forms of one English word, such as "deploys" and "deploying". */
    static String stem(String term) {
        EnglishStemmer stemmer = new EnglishStemmer();
        stemmer.setCurrent(term);
        stemmer.stem();
        return stemmer.getCurrent();
    }

    /** What every form of the word starts with. */
    static String root(String term) {
        String stem = stem(term);
        // The stemmer mends a last letter: "directory" gives "directori", and "making" gives "make".
        boolean mended = stem.length() > 3 && (stem.endsWith("i") || stem.endsWith("e"));
        return mended ? stem.substring(0, stem.length() - 1) : stem;
    }
}
