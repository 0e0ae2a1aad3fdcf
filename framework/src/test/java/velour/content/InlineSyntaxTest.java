package velour.content;

import static org.assertj.core.api.Assertions.assertThat;

import org.commonmark.node.Text;
import org.commonmark.parser.Parser;
import org.commonmark.parser.delimiter.DelimiterProcessor;
import org.commonmark.parser.delimiter.DelimiterRun;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Math, marks, emoji, footnotes, comments, attributes, and Chinese, Japanese and Korean. A ¶ is a line break. */
class InlineSyntaxTest extends OnSite {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "$a_1 *b* \\$ c_2$, the $n$th|<span class=\"math\" dir=\"ltr\">$a_1 *b* \\$ c_2$</span>, the <span class=\"math\" dir=\"ltr\">$n$</span>th",
                "$5 or $x$|$5 or <span class=\"math\" dir=\"ltr\">$x$</span>",
                "\\$x$ `$x$`|$x$ <code>$x$</code>",
                "$5 with `$x`|$5 with <code>$x</code>",
                "![$x$](/i.png)|<img src=\"/i.png\" alt=\"$x$\" />",
                "==a *b*== 是==水==是|<mark>a <em>b</em></mark> 是<mark>水</mark>是",
                ":tada: (:+1::tada:) \\:tada: `:tada:`|🎉 (👍🎉) :tada: <code>:tada:</code>",
                "https://a.test/:tada:/b|<a href=\"https://a.test/:tada:/b\">https://a.test/:tada:/b</a>",
                ":heart: :sparkles:|\u2764\uFE0F \u2728",
                "x^[2](/u)|x^<a href=\"/u\">2</a>",
                "[*a*]{#i .c} [b]{c}|<span id=\"i\" class=\"c\"><em>a</em></span> [b]{c}",
                "[a](/u){ .b¶  title=\"c\" } d|<a href=\"/u\" class=\"b\" title=\"c\">a</a> d",
                "**提示：**水和**注意：**火|<strong>提示：</strong>水和<strong>注意：</strong>火",
                "**[[b]]**を|<strong><a href=\"/b\">b</a></strong>を",
                "これは**「水」**です~~（火）~~だ|これは<strong>「水」</strong>です<del>（火）</del>だ",
                "**물(water)**은|<strong>물(water)</strong>은",
                "a**水**「b」x*c*。|a<strong>水</strong>「b」x<em>c</em>。",
                "`：*水` `a¶：*水b¶c`|<code>：*水</code> <code>a ：*水b c</code>",
                "见https://example.org/tea，然后https://example.org/茶。|见<a href=\"https://example.org/tea\">https://example.org/tea</a>，然后<a href=\"https://example.org/%E8%8C%B6\">https://example.org/茶</a>。",
                "水，¶**火**¶です¶tea¶물¶불|水，<strong>火</strong>です¶tea¶물¶불",
                "a %% x %% b %%y%%.|a b .",
                "a¶%% x¶¶y %%¶b|a¶b",
                "a %% it`s %% b `c`|a b <code>c</code>"
            })
    void rendersAs(String text, String html) {
        site.files("b.md").file("a.md", text.replace('¶', '\n'));
        assertThat(site.html("/a")).isEqualTo("<p>" + html.replace('¶', '\n') + "</p>\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "$5 and $10, or $5-$10, or $ 5 $",
                "$HOME/$USER and $PATH:$HOME and ${a}${b}",
                "$(pwd)/$(date)",
                "$, $$ or $$$",
                "'^a$', '^b$'",
                "a == b and c == d, tea==1.0 and pot==2.0, a === b === c",
                "10:30:45 a::b::c 1:100:1 :no_such_name: :to: a:b:",
                "^[a-z]+ and ^[0-9.] and ^[^ ]",
                "100%% and 50%% and a lone %% here",
                "%%time",
                "press ^C",
                "x^2 or y ^2"
            })
    void proseStaysAsItIs(String text) {
        assertThat(site.markdown().render(text)).isEqualTo("<p>" + text + "</p>\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\"$a\" or \"$b\"",
                "==> a.log <== and a <==> b <==> c",
                "\"==\" or \"==\", '==' or '==', (==) or (==)"
            })
    void arrowsAndQuotedSignsStayText(String text) {
        assertThat(Jsoup.parse(site.markdown().render(text)).select("p").text()).isEqualTo(text);
        assertThat(site.markdown().render(text)).doesNotContain("<mark", "<span");
    }

    @Test
    void markedTextMayStartWithASignOrAQuote() {
        assertThat(Jsoup.parse(site.markdown().render("==>90%== and \"==tea==\" and (==pot==)"))
                        .select("mark")
                        .eachText())
                .containsExactly(">90%", "tea", "pot");
    }

    @Test
    void anInlineFootnoteIsInTheTextButNotInTheSummary() {
        site.file("a.md", "Tea^[See *the* [pot](/p).] is hot.[^1]\n\n[^1]: Other");
        assertThat(Jsoup.parse(site.html("/a")).select(".footnotes li").eachText())
                .containsExactly("See the pot. ↩", "Other ↩");
        assertThat(site.html("/a")).contains("<a href=\"/p\">pot</a>");
        assertThat(site.page("/a").summary()).isEqualTo("Tea is hot.");
        assertThat(site.pages().text(site.page("/a"))).contains("See the pot.");
    }

    @Test
    void headingsKeepTheirIdsAndTakeOneFromAttributes() {
        site.file(
                "a.md",
                "# :tada: ==Tea== %% no %%\n## :tada: New\n## One { id=\"v1\" }\n## $a_b$\nText\n{: .a\n  #b }");
        assertThat(site.page("/a").title()).isEqualTo("🎉 Tea");
        assertThat(site.render("/a").toc()).extracting(Rendered.Heading::id).containsExactly("tada-new", "v1", "a_b");
        assertThat(site.html("/a")).contains("<p class=\"a\" id=\"b\">Text</p>");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "%% secret %%\nShown",
                "%% secret %% Shown",
                "Shown %% secret\n\n# secret\n\n![[b]] [secret](x) {{< secret >}} %%",
                "%%\nsecret\n```\n%% secret\n```\n%%\n\nShown",
                "> %% secret\n> secret %%\n> Shown",
                "<div>\n%% secret %%\n</div>\n\nShown",
                "Shown\n\n%% secret that never closes\n\nsecret",
                "Shown %% secret LONG %%",
                "%% it`s\nsecret %%\nShown %% secret `b` %%",
                "%%\n$$\n%%\n\nShown %% secret %%\n\n$$\nx\n$$",
                "%%\n<pre>\n%%\n\n%% a <code> tag %% Shown %% secret %%",
                "# T %% secret\nsecret LONG %%\n\nShown"
            })
    void aCommentReachesNothing(String text) {
        String body = text.replace("LONG", "secret\n".repeat(4000));
        site.file("a.md", body).file("c.md", body).file("b.md", "secret");
        Page page = site.page("/a");
        assertThat(page.title() + page.summary() + site.pages().text(page) + site.html("/a"))
                .contains("Shown")
                .doesNotContainIgnoringCase("secret")
                .doesNotContain("%%");
        assertThat(site.render("/c").links()).isEmpty();
        assertThat(site.page("/c").summary()).isEqualTo(page.summary());
    }

    @Test
    void linesAreCountedThroughCommentsAndOneThatNeverClosesIsAProblem() {
        site.file("a.md", "%% a\nb %%\n[x](x) %% c\nd %% e\n[y](y)\n\n%%\nrest");
        assertThat(site.render("/a").links()).extracting(Rendered.Link::line).containsExactly(3, 5);
        assertThat(site.render("/a").problems())
                .singleElement()
                .asString()
                .startsWith("a.md:7: this comment never closes");
    }

    @Test
    void linesAreCountedThroughACommentThatAnEarlierOneMadeLookLikeCode() {
        site.file("a.md", "%%\n<pre>\n%%\n\n%% a\nb %%\n[x](x) `a %% b`\n\n%%\nrest");
        assertThat(site.html("/a")).contains("<code>a %% b</code>").doesNotContain("rest");
        assertThat(site.render("/a").links()).extracting(Rendered.Link::line).containsExactly(7);
        assertThat(site.render("/a").problems()).extracting(Problem::line).containsExactly(9);
    }

    @ParameterizedTest
    @ValueSource(chars = {'=', '$'})
    void aModuleThatClaimsAMarkKeepsIt(char mark) {
        site.markdown().extend((Parser.ParserExtension) parser -> parser.customDelimiterProcessor(new Shouting(mark)));
        assertThat(site.markdown().render("##a##".replace('#', mark))).isEqualTo("<p>!a</p>\n");
    }

    private record Shouting(char getOpeningCharacter) implements DelimiterProcessor {
        @Override
        public char getClosingCharacter() {
            return getOpeningCharacter;
        }

        @Override
        public int getMinLength() {
            return 2;
        }

        @Override
        public int process(DelimiterRun opening, DelimiterRun closing) {
            opening.getOpener().insertAfter(new Text("!"));
            return 2;
        }
    }
}
