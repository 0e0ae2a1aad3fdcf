package velour.app.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;

class SnippetsTest {
    @Provide
    Arbitrary<String> texts() {
        List<String> pieces = List.of(
                "a",
                "tea",
                "teas",
                " ",
                "\n",
                "[x]",
                "++",
                "#",
                "<b>",
                "&amp;",
                "é",
                "\u0301",
                "安",
                "装",
                "𠮷",
                "😀",
                "ﾞ",
                "ｶ",
                "ﷺ",
                "\u0640",
                "\0",
                "x".repeat(63));
        return Arbitraries.of(pieces).list().ofMaxSize(200).map(list -> String.join("", list));
    }

    @Property(tries = 500, seed = "1")
    void aSnippetIsPartOfTheTextWithNoMarkupButMarks(@ForAll("texts") String query, @ForAll("texts") String text) {
        String flat = Snippets.flatten(text);
        Element snippet = Jsoup.parseBodyFragment(new Snippets(SearchQuery.of(query)).of("", flat))
                .body();
        assertThat(snippet.select("body *:not(mark)")).isEmpty();
        assertThat(flat).contains(snippet.wholeText().replace("…", ""));
        assertThat(snippet.wholeText().codePoints()).noneMatch(c -> Character.getType(c) == Character.SURROGATE);
    }
}
