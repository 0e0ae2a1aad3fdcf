package velour.app.search;

import java.lang.ref.SoftReference;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.LoggerFactory;
import velour.content.Page;
import velour.content.PageService;
import velour.support.UnavailableException;
import velour.support.VelourException;

/** What a {@link StaticIndex} takes from one page. It is compact, as a whole site's may wait to be written. */
final class PageWords {
    private static final int LONGEST_KEPT_TEXT = 10_000;
    private static final int USUAL_WORDS = 300;

    /** A folded word, with a way in which it is written. */
    record Word(String term, String written) {}

    /** Each term once. */
    final Word[] words;

    /** For each of the words: below 128, and odd if it is in the title. */
    final byte[] weights;

    /** The title, the description and the text, as JSON strings with commas between. */
    final String shown;

    private PageWords(Word[] words, byte[] weights, String shown) {
        this.words = words;
        this.weights = weights;
        this.shown = shown;
    }

    /** Reads the pages of one export. Thread-safe. */
    static final class Reader {
        private final Map<String, Word> vocabulary = new ConcurrentHashMap<>();

        /** Softly, so that a site that does not fit the heap is only read twice. */
        private final Map<List<Object>, SoftReference<PageWords>> prepared = new ConcurrentHashMap<>();

        /** Reads a page ahead of {@link #take}. */
        void prepare(Page page, PageService owner) {
            prepared.put(List.of(owner, page.url()), new SoftReference<>(read(page, owner)));
        }

        PageWords take(Page page, PageService owner) {
            SoftReference<PageWords> early = prepared.remove(List.of(owner, page.url()));
            PageWords known = early == null ? null : early.get();
            return known != null ? known : read(page, owner);
        }

        private PageWords read(Page page, PageService owner) {
            PageText read = textOf(page, owner);
            Map<String, Uses> found = new HashMap<>(256);
            count(page.title(), Place.TITLE, found);
            count(read.about(), Place.ABOUT, found);
            int length = count(read.text(), Place.TEXT, found);
            Word[] words = new Word[found.size()];
            byte[] weights = new byte[words.length];
            int at = 0;
            for (Uses uses : found.values()) {
                Word known = vocabulary.get(uses.word.written());
                if (known == null || !known.term().equals(uses.word.term())) {
                    known = uses.word;
                    vocabulary.put(known.written(), known);
                }
                words[at] = known;
                weights[at++] = uses.weight(length);
            }
            List<String> shown = List.of(page.title(), kept(page.description()), kept(read.text()));
            return new PageWords(words, weights, StaticIndex.listed(shown));
        }
    }

    private enum Place {
        TITLE,
        ABOUT,
        TEXT
    }

    /** How a page uses one word. */
    private static final class Uses {
        final Word word;
        boolean inTitle;
        boolean inAbout;
        int inText;

        Uses(Word word) {
            this.word = word;
        }

        /** The part for the text is BM25's. */
        byte weight(int length) {
            double often = 22.0 * inText / (inText + 0.5 + 0.7 * length / USUAL_WORDS);
            return (byte) (2 * ((inTitle ? 25 : 0) + (inAbout ? 10 : 0) + (int) Math.ceil(often)) + (inTitle ? 1 : 0));
        }
    }

    private static PageText textOf(Page page, PageService owner) {
        try {
            // In this order, one parse gives both.
            String text = owner.text(page);
            return new PageText(page, page.summary(), text);
        } catch (UnavailableException e) {
            throw e;
        } catch (VelourException e) {
            LoggerFactory.getLogger(PageWords.class)
                    .warn("Search is without the text of {}: {}", page.source(), e.getMessage());
            return new PageText(page, page.description(), "");
        }
    }

    /** An index without positions finds a script without spaces by each character, and by each two neighbours. */
    private static int count(String text, Place place, Map<String, Uses> found) {
        int length = 0;
        String before = "";
        int end = 0;
        for (WordScanner words = new WordScanner(text); words.next(); length++) {
            String term = words.term();
            note(term, words.written(), place, found);
            List<WordScanner.Part> parts = words.parts();
            for (int i = 0; i < parts.size(); i++) {
                note(parts.get(i).term(), parts.get(i).written(), place, found);
            }
            boolean unspaced = SearchQuery.isUnspaced(term);
            if (unspaced && !before.isEmpty() && end == words.start()) {
                note(before + term, before + term, place, found);
            }
            before = unspaced ? term : "";
            end = words.end();
        }
        return length;
    }

    private static void note(String term, String written, Place place, Map<String, Uses> found) {
        Uses uses = found.get(term);
        if (uses == null) {
            uses = new Uses(new Word(term, written));
            found.put(term, uses);
        }
        uses.inTitle |= place == Place.TITLE;
        uses.inAbout |= place == Place.ABOUT;
        uses.inText += place == Place.TEXT ? 1 : 0;
    }

    private static String kept(String text) {
        boolean whole = text.length() <= LONGEST_KEPT_TEXT;
        return Snippets.flatten(whole ? text : text.substring(0, text.offsetByCodePoints(LONGEST_KEPT_TEXT, -1)));
    }
}
