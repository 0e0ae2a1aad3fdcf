package velour.app.search;

import static org.apache.lucene.search.BooleanClause.Occur.FILTER;
import static org.apache.lucene.search.BooleanClause.Occur.MUST;
import static org.apache.lucene.search.BooleanClause.Occur.SHOULD;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.FeatureField;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.SynonymQuery;
import org.apache.lucene.search.TermQuery;
import velour.content.Page;

/**
 * Which pages answer a question, and in what order: the very title, the title but for punctuation, titles that have
 * all the words, and then the rest by BM25, where a word counts most in the title and least in the body.
 */
final class Ranking {
    static final float SAME_NAME = 10_000;
    static final float ALL_IN_TITLE = 100;
    static final float WHOLLY_TYPED = 40;

    private static final String NAME = "name";
    private static final String TITLE_WORDS = "titleWords";
    private static final String BREVITY = "brevity";
    private static final String TITLE = "title";
    private static final String ABOUT = "about";
    private static final String BODY = "body";

    private final SearchQuery asked;
    private final List<Query> anywhere = new ArrayList<>();
    private final List<Query> inTitle = new ArrayList<>();

    Ranking(SearchQuery asked) {
        this.asked = asked;
        for (List<String> part : asked.parts()) {
            Query title = part(TITLE, part);
            inTitle.add(title);
            // In "extract tar archive", the page called "tar" is the likely one.
            Query named = worth(4, new TermQuery(new Term(TITLE_WORDS, String.join(" ", part))));
            anywhere.add(join(SHOULD, List.of(named, title, part(ABOUT, part), part(BODY, part))));
        }
    }

    /** The fields that a page is found by. As they are indexed, {@code seen} is given their words. */
    static Document fields(PageText read, Consumer<String> seen) {
        Page page = read.page();
        SearchQuery title = SearchQuery.of(page.title());
        Document document = new Document();
        document.add(new StringField(NAME, title.name(), Field.Store.NO));
        document.add(new StringField(TITLE_WORDS, title.words(), Field.Store.NO));
        document.add(new FeatureField(BREVITY, BREVITY, 1f / (1 + title.name().length())));
        document.add(new TextField(TITLE, new WordScanner(page.title()).tokens(seen)));
        document.add(new TextField(ABOUT, new WordScanner(read.about()).tokens(seen)));
        document.add(new TextField(BODY, new WordScanner(read.text()).tokens(seen)));
        return document;
    }

    /** Finds the pages that have at least this many of the question's parts, or a title that starts like it. */
    Query query(int parts) {
        Term name = new Term(NAME, asked.name());
        // The share of the title that has been typed.
        Query typed = new BoostQuery(
                FeatureField.newLinearQuery(BREVITY, BREVITY, WHOLLY_TYPED),
                1 + asked.name().length());
        List<Query> ways = new ArrayList<>();
        ways.add(worth(SAME_NAME, new TermQuery(name)));
        ways.add(join(MUST, List.of(worth(1, new PrefixQuery(name)), typed)));
        if (!anywhere.isEmpty()) {
            BooleanQuery.Builder enough = new BooleanQuery.Builder().setMinimumNumberShouldMatch(parts);
            anywhere.forEach(part -> enough.add(part, SHOULD));
            ways.add(enough.build());
            ways.add(worth(1000, new TermQuery(new Term(TITLE_WORDS, asked.words()))));
            ways.add(worth(ALL_IN_TITLE, join(FILTER, inTitle)));
        }
        if (asked.terms().size() > 1) {
            for (String field : List.of(TITLE, ABOUT, BODY)) {
                ways.add(new PhraseQuery(field, asked.terms().toArray(String[]::new)));
            }
        }
        return join(SHOULD, ways);
    }

    private Query part(String field, List<String> terms) {
        if (SearchQuery.isUnspaced(terms.get(0))) {
            return new PhraseQuery(field, terms.toArray(String[]::new));
        }
        List<Query> words = new ArrayList<>();
        for (String term : terms) {
            SynonymQuery.Builder forms = new SynonymQuery.Builder(field);
            asked.formsOf(term).forEach(form -> forms.addTerm(new Term(field, form), form.equals(term) ? 1 : 0.8f));
            Query begun = worth(0.5f, new PrefixQuery(new Term(field, term)));
            words.add(asked.mayGoOn(term) ? join(SHOULD, List.of(forms.build(), begun)) : forms.build());
        }
        return join(MUST, words);
    }

    private static Query worth(float score, Query query) {
        return new BoostQuery(new ConstantScoreQuery(query), score);
    }

    private static Query join(Occur occur, List<Query> queries) {
        BooleanQuery.Builder joined = new BooleanQuery.Builder();
        queries.forEach(query -> joined.add(query, occur));
        return joined.build();
    }
}
