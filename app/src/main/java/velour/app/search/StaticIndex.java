package velour.app.search;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.BiConsumer;

/**
 * Writes a search index as small JSON files, of which the theme's {@code search/exported.js} fetches a few for a query.
 * The same pages always give the same files.
 *
 * <ul>
 *   <li>{@code pN.json} lists pages as {@code [link, title, description, text]}, numbered on from file to file.
 *   <li>{@code wN.json} lists keys in order, as {@code [key, steps, forms]}. A key is a folded word, or {@code =} and a
 *       title. Each step is 128 times the distance to the next page that has the key, plus a weight. The weight is odd
 *       where a word is in the title, or a title is written just so. The forms, if any, are keys with the same stem.
 *   <li>{@code index.json} has the format, and the first number or key of each of those files.
 * </ul>
 */
final class StaticIndex {
    /** The script checks it, since a theme or an open tab may have an earlier release's copy of that. */
    private static final int FORMAT = 1;

    private static final int PAGES_AT_ONCE = 512;
    private static final int PAGE_FILE = 12_000;
    private static final int WORD_FILE = 16_000;
    private static final int MOST_FORMS = 20;

    private static final class Key {
        private int[] steps = new int[1];
        private int count;
        private int last;
        private List<String> forms = List.of();

        void add(int page, int weight) {
            steps = count < steps.length ? steps : Arrays.copyOf(steps, count * 2);
            steps[count++] = (page - last) << 7 | weight;
            last = page;
        }
    }

    /** The files of one kind. Each is closed once it has reached a size. */
    private final class Series {
        private final String kind;
        private final int size;
        private final List<String> starts = new ArrayList<>();
        private final StringBuilder open = new StringBuilder();

        Series(String kind, int size) {
            this.kind = kind;
            this.size = size;
        }

        void add(String start, CharSequence row) {
            if (open.length() + row.length() > size) {
                close();
            }
            if (open.isEmpty()) {
                starts.add(start);
            }
            open.append(open.isEmpty() ? '[' : ',').append(row);
        }

        void close() {
            if (!open.isEmpty()) {
                String json = open.append(']').toString();
                version = 31 * version + json.hashCode();
                files.accept(kind + (starts.size() - 1) + ".json", json);
                open.setLength(0);
            }
        }
    }

    private final PageWords.Reader reader;
    private final BiConsumer<String, String> files;
    private final Map<String, Key> keys = new HashMap<>();
    private final Map<String, List<String>> byStem = new HashMap<>();
    private int size;
    // Keeps a browser from mixing the files of two exports.
    private long version;

    /** @param files takes each file's name and text */
    StaticIndex(PageWords.Reader reader, BiConsumer<String, String> files) {
        this.reader = reader;
        this.files = files;
    }

    /** Call it once. Of the pages that were not read ahead, only a few are in memory at a time. */
    void write(List<StaticPage> all) {
        // By title, as the results of a query are then often in one file.
        List<StaticPage> pages = new ArrayList<>(all);
        pages.sort(Comparator.comparing(StaticPage::name).thenComparing(StaticPage::link));
        Series shown = new Series("p", PAGE_FILE);
        for (int i = 0; i < pages.size(); i += PAGES_AT_ONCE) {
            List<StaticPage> batch = pages.subList(i, Math.min(pages.size(), i + PAGES_AT_ONCE));
            List<PageWords> read = batch.parallelStream()
                    .map(page -> reader.take(page.page(), page.owner()))
                    .toList();
            for (int j = 0; j < batch.size(); j++) {
                String rest = read.get(j).shown.substring(1);
                shown.add(
                        Integer.toString(size),
                        quote(batch.get(j).link(), new StringBuilder("["))
                                .append(',')
                                .append(rest));
                add(batch.get(j), read.get(j), size++);
            }
        }
        shown.close();
        Series words = words();
        files.accept(
                "index.json",
                "{\"format\":" + FORMAT + ",\"version\":\"" + Long.toHexString(version) + "\",\"size\":" + size
                        + ",\"pages\":["
                        + String.join(",", shown.starts) + "],\"words\":" + array(words.starts) + ",\"plain\":"
                        + plainLetters() + "}");
    }

    static String array(List<String> texts) {
        StringBuilder json = new StringBuilder("[");
        for (String text : texts) {
            quote(text, json.append(json.length() > 1 ? "," : ""));
        }
        return json.append(']').toString();
    }

    private void add(StaticPage page, PageWords read, int number) {
        for (int i = 0; i < read.words.length; i++) {
            PageWords.Word word = read.words[i];
            Key key = key(word.term());
            if (key.count == 0) {
                byStem.computeIfAbsent(page.stemmer().stem(word.written()), any -> new ArrayList<>(1))
                        .add(word.term());
            }
            key.add(number, read.weights[i]);
        }
        String name = page.name();
        key("=" + name).add(number, 1);
        String unpunctuated = SearchQuery.of(name).words();
        if (!unpunctuated.equals(name) && !unpunctuated.isEmpty()) {
            key("=" + unpunctuated).add(number, 0);
        }
    }

    private Key key(String text) {
        return keys.computeIfAbsent(text, any -> new Key());
    }

    private Series words() {
        byStem.forEach((stem, terms) -> {
            terms.sort(null);
            List<String> forms = terms.size() > MOST_FORMS ? terms.subList(0, MOST_FORMS) : terms;
            terms.forEach(term -> key(term).forms = forms);
            // The stem leads to them too, for a form that the site lacks.
            if (!keys.containsKey(stem)) {
                key(stem).forms = forms;
            }
        });
        Series words = new Series("w", WORD_FILE);
        StringBuilder row = new StringBuilder();
        for (String text : keys.keySet().stream().sorted().toList()) {
            Key key = key(text);
            row.setLength(0);
            quote(text, row.append('[')).append(",[");
            for (int i = 0; i < key.count; i++) {
                row.append(i == 0 ? "" : ",").append(key.steps[i]);
            }
            boolean alone = key.forms.isEmpty() || key.forms.equals(List.of(text));
            words.add(text, row.append(alone ? "]]" : "]," + array(key.forms) + "]"));
        }
        words.close();
        return words;
    }

    /** What {@link WordScanner#fold} does beyond Unicode's decomposition, which a browser has no table for. */
    private static String plainLetters() {
        StringJoiner json = new StringJoiner(",", "{", "}");
        for (char c = 0x80; c < 0x2060; c = c == 0x2af ? 0x2010 : (char) (c + 1)) {
            String letter = String.valueOf(c);
            String folded = WordScanner.fold(letter);
            if (Normalizer.isNormalized(letter, Normalizer.Form.NFKD) && !folded.isEmpty() && folded.charAt(0) < 0x80) {
                json.add(quote(folded, quote(letter, new StringBuilder()).append(':')));
            }
        }
        return json.toString();
    }

    private static StringBuilder quote(String text, StringBuilder json) {
        JsonStringEncoder.getInstance().quoteAsString(text, json.append('"'));
        return json.append('"');
    }
}
