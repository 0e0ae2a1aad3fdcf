package velour.app.search;

import java.io.IOException;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.SortedDocValuesField;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.FieldDoc;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.SearcherManager;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.TopFieldCollectorManager;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.util.BytesRef;
import velour.app.api.internal.Paging;
import velour.content.Page;
import velour.content.SiteIndex;

/** The pages' words in Lucene, in memory. It keeps each text too, so that answering reads no source. */
final class TextIndex {
    private static final String PATH = "path";
    private static final String SUMMARY = "summary";
    private static final String TEXT = "text";
    private static final int LONGEST_KEPT_TEXT = 250_000;
    // Held here because java.util.logging forgets the level of a logger that nobody refers to.
    private static final Logger LUCENE_LOG = Logger.getLogger("org.apache.lucene");

    static {
        // On newer JDKs Lucene warns about vector instructions, which only its vector search gains from.
        LUCENE_LOG.setLevel(Level.SEVERE);
    }

    private final IndexWriter writer;
    private final SearcherManager searchers;

    TextIndex() throws IOException {
        IndexWriterConfig config =
                new IndexWriterConfig().setRAMBufferSizeMB(8).setMergeScheduler(new SerialMergeScheduler());
        writer = new IndexWriter(new ByteBuffersDirectory(), config);
        searchers = new SearcherManager(DirectoryReader.open(writer), null);
    }

    void add(PageText read) throws IOException {
        Page page = read.page();
        String text = read.text();
        Document document = Ranking.fields(read);
        document.add(new StoredField(SUMMARY, read.summary()));
        document.add(new StringField(PATH, page.path(), Field.Store.NO));
        document.add(new SortedDocValuesField(PATH, new BytesRef(page.path())));
        document.add(new StoredField(
                TEXT, Snippets.flatten(text.substring(0, Math.min(text.length(), LONGEST_KEPT_TEXT)))));
        writer.addDocument(document);
    }

    void remove(Page page) throws IOException {
        writer.deleteDocuments(new Term(PATH, page.path()));
    }

    boolean isOpen() {
        return writer.isOpen();
    }

    /** The index as it is now, which must hold only pages of this site. Later changes do not reach the view. */
    View view(SiteIndex site) throws IOException {
        searchers.maybeRefreshBlocking();
        return new View(site, searchers.acquire());
    }

    record View(SiteIndex site, IndexSearcher searcher) implements AutoCloseable {
        /** Adds the best pages, in order and as far as the paging reaches, and returns how many match in all. */
        int find(SearchQuery asked, Paging paging, List<Candidate> best) throws IOException {
            searcher.setQueryCache(null);
            Ranking ranking = new Ranking(searcher.getIndexReader(), asked);
            int wanted = Math.max(1, paging.end(searcher.getIndexReader().numDocs()));
            Sort order = new Sort(SortField.FIELD_SCORE, new SortField(PATH, SortField.Type.STRING));
            int parts = asked.parts().size();
            TopDocs top = searcher.search(
                    ranking.query(parts), new TopFieldCollectorManager(order, wanted, Integer.MAX_VALUE));
            // A long question that no page answers in full settles for more than half of it.
            if (top.totalHits.value == 0 && parts > 2) {
                top = searcher.search(
                        ranking.query(parts / 2 + 1), new TopFieldCollectorManager(order, wanted, Integer.MAX_VALUE));
            }
            for (ScoreDoc found : top.scoreDocs) {
                Object[] keys = ((FieldDoc) found).fields;
                Page page = site.page(((BytesRef) keys[1]).utf8ToString()).orElseThrow();
                best.add(new Candidate(page, (Float) keys[0], found.doc));
            }
            return (int) top.totalHits.value;
        }

        String snippet(int document, Snippets snippets) throws IOException {
            Document kept = searcher.storedFields().document(document);
            return snippets.of(kept.get(SUMMARY), kept.get(TEXT));
        }

        @Override
        public void close() throws IOException {
            searcher.getIndexReader().decRef();
        }
    }
}
