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
import java.util.concurrent.ForkJoinTask;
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

        CharSequence row(String text) {
            StringBuilder row = quote(text, new StringBuilder("[")).append(",[");
            for (int i = 0; i < count; i++) {
                row.append(i == 0 ? "" : ",").append(steps[i]);
            }
            boolean alone = forms.isEmpty() || forms.equals(List.of(text));
            return row.append(alone ? "]]" : "],[" + listed(forms) + "]]");
        }
    }

    /** The files of one kind. Each is closed once it has reached a size. */
    private final class Series {
        private final String kind;
        private final int size;
        private final List<String> starts = new ArrayList<>();
        private final StringBuilder open = new StringBuilder();
        private long digest;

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
                digest = 31 * digest + json.hashCode();
                files.accept(kind + (starts.size() - 1) + ".json", json);
                open.setLength(0);
            }
        }
    }

    private final PageWords.Reader reader;
    private final BiConsumer<String, String> files;
    private final Map<String, Key> keys = new HashMap<>();
    private final Map<String, List<String>> byStem = new HashMap<>();

    /** @param files takes each file's name and text, on any thread */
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
            int first = i;
            ForkJoinTask<?> showing =
                    ForkJoinTask.adapt(() -> show(batch, read, first, shown)).fork();
            for (int j = 0; j < batch.size(); j++) {
                add(batch.get(j), read.get(j), first + j);
            }
            showing.join();
        }
        shown.close();
        Series words = words();
        // Keeps a browser from mixing the files of two exports.
        String version = Long.toHexString(31 * shown.digest + words.digest);
        files.accept(
                "index.json",
                "{\"format\":" + FORMAT + ",\"version\":\"" + version + "\",\"size\":" + pages.size()
                        + ",\"pages\":[" + String.join(",", shown.starts) + "],\"words\":[" + listed(words.starts)
                        + "],\"plain\":" + plainLetters() + "}");
    }

    /** JSON strings with commas between. */
    static String listed(List<String> texts) {
        StringBuilder json = new StringBuilder();
        for (String text : texts) {
            quote(text, json.append(json.isEmpty() ? "" : ","));
        }
        return json.toString();
    }

    private static void show(List<StaticPage> pages, List<PageWords> read, int first, Series shown) {
        for (int i = 0; i < pages.size(); i++) {
            StringBuilder row = quote(pages.get(i).link(), new StringBuilder("["));
            shown.add(
                    Integer.toString(first + i),
                    row.append(',').append(read.get(i).shown).append(']'));
        }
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
        List<Map.Entry<String, Key>> sorted = keys.entrySet().parallelStream()
                .sorted(Map.Entry.comparingByKey())
                .toList();
        sorted.forEach(entry -> words.add(entry.getKey(), entry.getValue().row(entry.getKey())));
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
        return json.append('"')
                .append(JsonStringEncoder.getInstance().quoteAsString(text))
                .append('"');
    }
}
