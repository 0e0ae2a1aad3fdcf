package velour.app.search;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.slf4j.LoggerFactory;
import velour.content.Page;
import velour.content.PageService;
import velour.support.UnavailableException;
import velour.support.VelourException;

/**
 * A page on its way into a {@link StaticIndex}.
 *
 * @param name its title, folded
 */
record StaticPage(Page page, PageService owner, Stemmer stemmer, String link, String name) {
    private static final int LONGEST_KEPT_TEXT = 10_000;
    private static final int USUAL_WORDS = 300;

    /** @param json what the browser shows of the page */
    record Analysis(StaticPage page, Map<String, Uses> words, int length, String json) {}

    /** How a page uses one word. */
    static final class Uses {
        final String written;
        private boolean inTitle;
        private boolean inAbout;
        private int inText;

        private Uses(String written) {
            this.written = written;
        }

        /** Below 128, and odd if the word is in the title. The part for the text is BM25's. */
        int weight(int length) {
            double often = 22.0 * inText / (inText + 0.5 + 0.7 * length / USUAL_WORDS);
            return 2 * ((inTitle ? 25 : 0) + (inAbout ? 10 : 0) + (int) Math.ceil(often)) + (inTitle ? 1 : 0);
        }
    }

    Analysis analyse() {
        PageText read = read();
        String text = read.text();
        Map<String, Uses> words = new HashMap<>(256);
        count(page.title(), words, uses -> uses.inTitle = true);
        count(read.about(), words, uses -> uses.inAbout = true);
        int length = count(text, words, uses -> uses.inText++);
        List<String> shown = List.of(link, page.title(), kept(page.description()), kept(text));
        return new Analysis(this, words, length, StaticIndex.array(shown));
    }

    private PageText read() {
        try {
            // In this order, one parse gives both.
            String text = owner.text(page);
            return new PageText(page, page.summary(), text);
        } catch (UnavailableException e) {
            throw e;
        } catch (VelourException e) {
            LoggerFactory.getLogger(StaticPage.class)
                    .warn("Search is without the text of {}: {}", page.source(), e.getMessage());
            return new PageText(page, page.description(), "");
        }
    }

    /** An index without positions finds a script without spaces by each character, and by each two neighbours. */
    private static int count(String text, Map<String, Uses> found, Consumer<Uses> note) {
        int length = 0;
        String before = "";
        int end = 0;
        for (WordScanner words = new WordScanner(text); words.next(); length++) {
            String term = words.term();
            note.accept(found.computeIfAbsent(term, any -> new Uses(words.written())));
            for (WordScanner.Part part : words.parts()) {
                note.accept(found.computeIfAbsent(part.term(), any -> new Uses(part.written())));
            }
            boolean unspaced = SearchQuery.isUnspaced(term);
            if (unspaced && !before.isEmpty() && end == words.start()) {
                note.accept(found.computeIfAbsent(before + term, Uses::new));
            }
            before = unspaced ? term : "";
            end = words.end();
        }
        return length;
    }

    private static String kept(String text) {
        boolean whole = text.length() <= LONGEST_KEPT_TEXT;
        return Snippets.flatten(whole ? text : text.substring(0, text.offsetByCodePoints(LONGEST_KEPT_TEXT, -1)));
    }
}
