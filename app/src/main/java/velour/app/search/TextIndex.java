package velour.app.search;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.Set;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.ReaderManager;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.Term;
import org.apache.lucene.store.ByteBuffersDirectory;

/** The words of one group of pages in Lucene, in memory. It keeps each text too, so that answering reads no source. */
final class TextIndex {
    static final String NUMBER = "number";
    static final String SUMMARY = "summary";
    static final String TEXT = "text";

    private static final int LONGEST_KEPT_TEXT = 250_000;
    // Held here because java.util.logging forgets the level of a logger that nobody refers to.
    private static final Logger LUCENE_LOG = Logger.getLogger("org.apache.lucene");

    static {
        // On newer JDKs Lucene warns about vector instructions, which only its vector search gains from.
        LUCENE_LOG.setLevel(Level.SEVERE);
    }

    /** The index at one moment. The reader must be given back with {@code decRef}. */
    record View(IndexReader reader, WordForms forms) {}

    private final WordForms forms;
    private final IndexWriter writer;
    private final ReaderManager readers;

    TextIndex(Stemmer stemmer) throws IOException {
        IndexWriterConfig config =
                new IndexWriterConfig().setRAMBufferSizeMB(8).setMergeScheduler(new SerialMergeScheduler());
        forms = new WordForms(stemmer);
        writer = new IndexWriter(new ByteBuffersDirectory(), config);
        readers = new ReaderManager(writer);
    }

    void add(int number, PageText read) throws IOException {
        String text = read.text();
        Set<String> written = new HashSet<>();
        Document document = Ranking.fields(read, written::add);
        document.add(forms.field(written));
        document.add(new StoredField(SUMMARY, read.summary()));
        document.add(new StringField(NUMBER, Integer.toString(number), Field.Store.NO));
        document.add(new NumericDocValuesField(NUMBER, number));
        document.add(new StoredField(
                TEXT, Snippets.flatten(text.substring(0, Math.min(text.length(), LONGEST_KEPT_TEXT)))));
        writer.addDocument(document);
    }

    /** Does nothing if the index is lost, as it is then built again. */
    void remove(int number) {
        try {
            if (isOpen()) {
                writer.deleteDocuments(new Term(NUMBER, Integer.toString(number)));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    boolean isOpen() {
        return writer.isOpen();
    }

    View view() throws IOException {
        readers.maybeRefreshBlocking();
        return new View(readers.acquire(), forms);
    }
}
