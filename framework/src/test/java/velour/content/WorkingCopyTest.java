package velour.content;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import velour.testing.TestApp;

class WorkingCopyTest {
    private TestApp app;
    private PageService pages;

    @BeforeEach
    void boot(@TempDir Path site) {
        app = TestApp.in(site)
                .file("content/other.md", "# Other\n\nWords.")
                .file("content/plan.md", "---\ndraft: true\n---\n[back](other.md)")
                .file("content/film.mp4", "")
                .file("content/_parts/widget.md", "<script>widget()</script>")
                .boot();
        pages = app.app().get(PageService.class);
        Markdown markdown = app.app().get(Markdown.class);
        markdown.shortcode("video", call -> "<iframe src=\"https://video.test/1\"></iframe>");
        markdown.shortcode("careless", call -> "<b title=\"" + call.positional().get(0) + "\">b</b>");
    }

    @AfterEach
    void close() {
        app.close();
    }

    @Test
    void linesThatStayKeepTheirBytes() {
        byte[] mixed = "\u00ef\u00bb\u00bfone\r\ntwo\nstray \u00e9\rfour\r\nfive".getBytes(ISO_8859_1);
        WorkingCopy copy = pages.workingCopy("a.md", mixed);
        assertThat(copy.text()).isEqualTo("one\ntwo\nstray é\nfour\nfive");
        assertThat(copy.withText(copy.text()).bytes()).isEqualTo(mixed);
        assertThat(new String(copy.withText("1\ntwo\nstray é\nfour\n5").bytes(), ISO_8859_1))
                .isEqualTo("\u00ef\u00bb\u00bf1\r\ntwo\nstray \u00e9\rfour\r\n5");
    }

    @Test
    void theEncodingStaysWhileItCanHoldTheText() {
        assertThat(pages.workingCopy("a.md", "\uFEFFTee\r\n".getBytes(UTF_16LE))
                        .withText("Tee\n茶\n")
                        .bytes())
                .isEqualTo("\uFEFFTee\r\n茶\r\n".getBytes(UTF_16LE));
        WorkingCopy western = pages.workingCopy("a.md", "Thé\r\n".getBytes(ISO_8859_1));
        assertThat(western.withText("Thé\nCafé\n").bytes()).isEqualTo("Thé\r\nCafé\r\n".getBytes(ISO_8859_1));
        assertThat(western.withText("Thé\n茶\n").bytes()).isEqualTo("Thé\r\n茶\r\n".getBytes(UTF_8));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ---~title:   Old  # why~a: 1~---~      | ---~title:   New  # why~a: 1~---~
            ---~title: "C# # not" # is~---~        | ---~title: New # is~---~
            ---~title: C#~---~                     | ---~title: New~---~
            ---~title: # to do~---~                | ---~title: New # to do~---~
            ---~title: Old~  # below~a: 1~---~     | ---~title: New~  # below~a: 1~---~
            ---~title: >~  Old~  # text~a: 1~---~  | ---~title: New~a: 1~---~
            +++~title   = 'a#b'# why~+++~          | +++~title   = "New"# why~+++~
            """)
    void aChangedKeyKeepsItsComment(String before, String after) {
        assertThat(copy(before).with(PageEdit.of().setInPlace("title", "New")).text())
                .isEqualTo(after.replace('~', '\n'));
    }

    @Test
    void aListKeepsItsLayout() {
        WorkingCopy copy = copy("---~tags: # few~  - 'a' # first~  # then~  - b~x: 1~---~");
        assertThat(copy.with(PageEdit.of().setInPlace("tags", List.of("a", "b", "c")))
                        .text())
                .isEqualTo("---\ntags: # few\n  - 'a' # first\n  # then\n  - b\n  - c\nx: 1\n---\n");
        assertThat(copy.with(PageEdit.of().setInPlace("tags", List.of("b", "a")))
                        .keys())
                .containsEntry("tags", List.of("b", "a"));
    }

    @Test
    void keysAreAsTyped() {
        assertThat(copy("---~title: 1.10~tags: [a, 2]~---~").keys())
                .isEqualTo(Map.of("title", "1.10", "tags", List.of("a", "2")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a~~<div>~<script>x()</script>~</div>                   | 4 | the element <script>
            a~b <b onclick="x()">c</b>                             | 2 | the attribute onclick
            a~~[b](javascript:x())                                 | 3 | the URL javascript:x()
            [b][r]~~[r]: java&#115;cript:x()                       | 1 | the URL javascript:x()
            ![b](data:image/svg+xml;base64,AA)                     | 1 | the URL data:image/svg+xml
            a~~[b](other.md){onclick=x()}                          | 3 | the attribute onclick
            a~~## Head {#id onclick=x()}                           | 3 | the attribute onclick
            a~~[b]{style="position:fixed"}                         | 3 | the attribute style
            a~~b~{: onclick="x()"}                                 | 3 | the attribute onclick
            a~~{{< figure src="a.png" link="javascript:x()" >}}    | 3 | the URL javascript:x()
            a~~[b]({{< ref "javascript:x()" >}})                   | 3 | the URL javascript:x()
            a~~{{< careless "\\" onclick=\\"x()" >}}               | 3 | the attribute onclick
            a~~{{< details >}}~<iframe></iframe>~{{< /details >}}  | 4 | the element <iframe>
            a~~{{< include "_parts/widget.md" >}}                  | 3 | the element <script>
            a~~<div title={{< ref "a onclick=x()" >}}>             | 3 | a shortcode inside a tag
            <div><{{< ref "" >}}script>x()</div>                   | 1 | a shortcode inside a tag
            <!-- {{< ref "--" >}}><script>x()</script> -->         | 1 | a shortcode inside a tag
            a~~<div title='                                        | 3 | a tag or a comment that is never closed
            a~~<body onload="x()">                                 | 3 | the attribute onload
            <div><td onclick="x()">                                | 1 | the attribute onclick
            a~~[^unused]: <b onclick="x()">                        | 3 | the attribute onclick
            <input name="password">                                | 1 | the element <input>
            ---~title: a~link: " javascript:x()"~---               | 3 | the URL
            ---~hero:~  html: <img src=a onerror=x()>~---          | 3 | the attribute onerror
            ---~note: "[a](javascript:x())"~---                    | 2 | the URL javascript:x()
            """)
    void unsafeMarkupIsFoundWithItsLine(String text, int line, String description) {
        assertThat(copy(text).unsafeMarkup()).anySatisfy(found -> {
            assertThat(found.description()).startsWith(description);
            assertThat(found.line()).isEqualTo(line);
        });
    }

    @Test
    void allThatMarkdownAndShortcodesMakeIsSafe() {
        assertThat(copy("""
                ---
                title: The <script> element
                description: A List<String>
                summary: "Data: a primer"
                ---
                [[TOC]]

                Text[^1] ^[inline] ==mark== $x^2$ :smile: [[Other]] [a](<no such.md>) <https://a.test> [m](mailto:a@b.test) [t](#top)
                <!--more-->

                - [x] done
                3. three

                | a | b |
                |:-|-:|
                | `<script>` | <kbd>K</kbd> |

                > [!NOTE]- Folded
                > Text

                === "Tab"
                    Text

                Term
                : Meaning

                ```js title="a.js" {1} linenums="1"
                <script>
                ```

                ```mermaid
                a --> b
                ```

                ![[Other]]

                ![film](film.mp4) ![a](a.png){width=30 .wide}

                {{< video >}} {{< figure src="a.png" caption="It's <b>" >}} [r]({{< ref "other.md" >}})

                {{< details "Note: this" >}}
                Inside
                {{< /details >}}

                [^1]: Note
                """).unsafeMarkup()).isEmpty();
        assertThat(copy("---~description: 'JavaScript: a tour'~---").unsafeMarkup())
                .isEmpty();
    }

    @Test
    void markupDiffersOnlyWhenWhatItDoesHasChanged() {
        assertThat(markup("<script>a()</script>~~Text")).isEqualTo(markup("More~~<script>a()</script>"));
        assertThat(markup("<script>a()</script>")).doesNotContainAnyElementsOf(markup("<script>b()</script>"));
        assertThat(markup("Hi <script>a()</script>")).isNotEqualTo(markup("Hi <script>b()</script>"));
        assertThat(markup("<noscript>a</noscript>"))
                .isNotEqualTo(markup("<noscript><p title='</noscript>'></noscript>"));
    }

    @Test
    void theUnfilteredIndexResolvesLinksToDrafts() {
        Page page = copy("[plan](plan.md)").page();
        assertThat(pages.render(page, pages.previewForAuthor(page))
                        .links()
                        .get(0)
                        .path())
                .isNull();
        assertThat(pages.render(page, pages.unfiltered()).links().get(0).path()).isEqualTo("/plan");
        assertThat(app.get("/plan").status()).isEqualTo(404);
    }

    private List<String> markup(String text) {
        return copy(text).unsafeMarkup().stream().map(UnsafeMarkup::markup).toList();
    }

    private WorkingCopy copy(String text) {
        return pages.workingCopy("a.md", text.replace('~', '\n').getBytes(UTF_8));
    }
}
