package velour.app.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.MultiTerms;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;

/**
 * Finds the forms of a word that one index has. The index holds words as they were written, since half a word is no
 * prefix of a stem. So each page also lists, in a field that nobody searches, its words behind their stems.
 */
final class WordForms {
    private static final String FIELD = "forms";
    private static final int MOST_REMEMBERED = 20_000;
    private static final int MOST_FORMS = 50;

    private final Stemmer stemmer;
    private final Map<String, String> entries = new HashMap<>();

    WordForms(Stemmer stemmer) {
        this.stemmer = stemmer;
    }

    /** The list for a page, which follows the fields that fill {@code written} as they are indexed. Not thread-safe. */
    Field field(Set<String> written) {
        FieldType type = new FieldType(StringField.TYPE_NOT_STORED);
        type.setTokenized(true);
        TokenStream tokens = new TokenStream() {
            private final CharTermAttribute token = addAttribute(CharTermAttribute.class);
            private Iterator<String> words = Collections.emptyIterator();

            @Override
            public void reset() {
                words = written.iterator();
            }

            @Override
            public boolean incrementToken() {
                clearAttributes();
                while (token.length() == 0 && words.hasNext()) {
                    token.append(entry(words.next()));
                }
                return token.length() > 0;
            }
        };
        return new Field(FIELD, tokens, type);
    }

    /** Folded. Thread-safe. */
    List<String> of(String written, IndexReader reader) throws IOException {
        String stem = stemmer.stem(written);
        List<String> forms = new ArrayList<>();
        if (stemmer.stem(stem).equals(stem)) {
            forms.add(stem);
        }
        Terms known = MultiTerms.getTerms(reader, FIELD);
        if (known != null) {
            BytesRef start = new BytesRef(stem + " ");
            TermsEnum all = known.iterator();
            BytesRef next = all.seekCeil(start) == TermsEnum.SeekStatus.END ? null : all.term();
            for (;
                    next != null && StringHelper.startsWith(next, start) && forms.size() < MOST_FORMS;
                    next = all.next()) {
                forms.add(next.utf8ToString().substring(stem.length() + 1));
            }
        }
        return forms;
    }

    /** Empty for a word that is its own stem. */
    private String entry(String written) {
        if (entries.size() > MOST_REMEMBERED) {
            entries.clear();
        }
        return entries.computeIfAbsent(written, word -> {
            String term = WordScanner.fold(word);
            String stem = stemmer.stem(word);
            return stem.equals(term) ? "" : stem + " " + term;
        });
    }
}
