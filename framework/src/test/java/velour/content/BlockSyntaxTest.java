package velour.content;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tabs, code, folds, display math, tables, the table of contents and the title. */
class BlockSyntaxTest extends OnSite {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "=== \"Linux\"\n\n    *a*\n\n=== \"Mac\"\n    b\n\nOut",
                "::: tab Linux\n*a*\n:::\n\n::: tab[Mac]\nb\n:::\nOut",
                ":::: tabs\n::: tab Linux\n*a*\n:::\n::: tab Mac\nb\n:::\n::::\nOut"
            })
    void everyTabStandsUnderItsLabel(String text) {
        assertThat(html(text).replace("\n", ""))
                .isEqualTo(
                        "<div class=\"tab-group\"><div class=\"tab-panel\"><p class=\"tab-label\"><strong>Linux</strong></p>"
                                + "<p><em>a</em></p></div><div class=\"tab-panel\"><p class=\"tab-label\"><strong>Mac</strong></p>"
                                + "<p>b</p></div></div><p>Out</p>");
        assertThat(site.render("/a").features()).containsExactly("tabs");
        assertThat(site.page("/a").summary()).isEqualTo("a");
    }

    @Test
    void tabsNestStartAnewAndMayBeChosen() {
        Document page = page("=== \"A\"\n    === \"In\"\n        x\n===+ \"B\"\n===! \"C\"\n\nTitle\n===");
        assertThat(page.select("body > .tab-group")).hasSize(2);
        assertThat(page.select(".tab-panel .tab-group").text()).isEqualTo("In x");
        assertThat(page.select(".tab-chosen").text()).isEqualTo("B");
        assertThat(page.select("h1").text()).isEqualTo("Title");
    }

    @Test
    void aCodeGroupLabelsEachBlockOnceAndLosesNoText() {
        Document page = page("::: code-group\nFirst\n```sh [npm]\na\n```\nMore\n```js {1}\nb\n```\n:::");
        assertThat(page.select(".tab-panel").eachText()).containsExactly("npm a\n More", "js b");
        assertThat(page.text()).startsWith("First");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "js title=\"a <b>.js\"|a <b>.js||",
                "js [a.js]|a.js||",
                "js[pages/[id].js] {2}|pages/[id].js|b|",
                "js{1,3-4}||acd|",
                "js title='x {1}' hl_lines=\"1 3\"|x {1}|ac|",
                "{ .js hl_lines=\"2-999999999\" linenums=\"7\" }||bcd|7",
                "js {hl_lines=[1,\"3-4\"],linenos=table,linenostart=9}||acd|9",
                "js,linenos,hl_lines=1 3-4||acd|1",
                "js:line-numbers=2 {1}||a|2",
                "js showLineNumbers|||1",
                "js {linenos=false}|||",
                "js {4-1,0}|||"
            })
    void codeHasATitleMarksAndNumbersAndItsTextIsTheCodeAlone(String info, String title, String marked, String first) {
        site.set("content.html", "sanitize");
        Document page = page("```" + info + "\na\nb\nc\nd\n```");
        assertThat(page.select("figure > figcaption").text()).isEqualTo(title == null ? "" : title);
        assertThat(String.join("", page.select("mark").eachText())).isEqualTo(marked == null ? "" : marked);
        assertThat(page.select("[data-line]").attr("data-line")).isEqualTo(first == null ? "" : first);
        assertThat(page.selectFirst("pre > code.language-js").wholeText()).isEqualTo("a\nb\nc\nd\n");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "> [!tip]-~> *Hot*~~Out|tip|",
                "> [!tip]+~> *Hot*~~Out|tip|' open=\"\"'",
                "??? tip~\t*Hot*~~Out|tip|",
                "???+ tip \"\"~    *Hot*~~Out|tip|' open=\"\"'",
                "::: details Tip~*Hot*~:::~Out|details|",
                "::: details Tip {open}~*Hot*~:::~Out|details|' open=\"\"'"
            })
    void calloutsFold(String text, String kind, String open) {
        assertThat(html(text.replace('~', '\n')))
                .isEqualTo(
                        "<details class=\"callout callout-" + kind + "\"" + (open == null ? "" : open)
                                + "><summary class=\"callout-title\">Tip</summary>\n<p><em>Hot</em></p>\n</details>\n<p>Out</p>\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "$$ \\bar{x}_{n} + \\bar{y}_{m} $$",
                "$$\na *b*\n+ c \\\\\n> d\n=\n\n- \\{e\\} <f> &amp;\n$$",
                "$$ a\n- b $$",
                "$$\\text{if $x$}$$"
            })
    void displayMathIsUntouched(String tex) {
        for (String text : List.of(
                tex, "Above\n" + tex + "\nBelow", "> " + tex.replace("\n", "\n> "), "- " + tex.replace("\n", "\n  "))) {
            assertThat(page(text).select(".math.math-display"))
                    .as(text)
                    .singleElement()
                    .satisfies(math -> assertThat(math.wholeText()).isEqualTo(tex));
        }
        assertThat(site.render("/a").features()).containsExactly("math");
    }

    @Test
    void twoDollarsThatDoNotCloseSwallowNothing() {
        assertThat(html("$$ is the PID.\n\n## Next\n\nPay $$"))
                .isEqualTo("<p>$$ is the PID.</p>\n<h2 id=\"next\">Next</h2>\n<p>Pay $$</p>\n");
        assertThat(page("So $$\na\n$$\n\nWords\n\n$$\nb\n$$").select(".math").eachText())
                .containsExactly("$$ a $$", "$$ b $$");
    }

    @Test
    void mathAndMermaidFencesStayCodeForAScriptToDraw() {
        assertThat(html("```math\na<b\n```\n```mermaid\nA-->B\n%% kept\n```"))
                .isEqualTo(
                        "<pre><code class=\"language-math\">a&lt;b\n</code></pre>\n<pre><code class=\"language-mermaid\">A--&gt;B\n%% kept\n</code></pre>\n");
        assertThat(site.render("/a").features()).containsExactly("diagrams", "math");
    }

    @Test
    void aBarInAWikiLinkOrAFormulaSplitsNoCell() {
        site.files("kettle.md");
        Document page = page(
                "| [[kettle|K]] | n |\n|-|-|\n| [[kettle|the kettle]] | 12 |\n| [[kettle\\|k]] | $|x|$ |\n|$a|b$|");
        assertThat(page.select("th, td").eachText())
                .containsExactly("K", "n", "the kettle", "12", "k", "$|x|$", "$a", "b$");
        assertThat(page.select("a[href=/kettle]")).hasSize(3);
        assertThat(site.render("/a").problems()).isEmpty();
    }

    @Test
    void aRowThatLosesCellsIsAProblemAtItsLine() {
        html("---\ntitle: T\n---\n%%\nx\n%%\n|a|b|\n|-|-|\n|1|2| |\n|`x|y`|3|");
        assertThat(site.render("/a").problems())
                .singleElement()
                .asString()
                .startsWith("a.md:10: this row has 3 cells and its table has room for 2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"[[toc]]", "[TOC]", "[[_TOC_]]"})
    void aMarkerBecomesTheTableOfContents(String marker) {
        Document page = page("# T\n\n" + marker + "\n\n## A\nWords\n### B\n## 茶");
        assertThat(page.select(".contents > ul > li > a").eachAttr("href")).containsExactly("#a", "#%E8%8C%B6");
        assertThat(page.select(".contents li li").text()).isEqualTo("B");
        assertThat(site.render("/a").links()).isEmpty();
        assertThat(site.page("/a").summary()).isEqualTo("Words");
    }

    @Test
    void aPageOrALinkOfThatNameWins() {
        site.files("toc.md");
        assertThat(html("[[toc]]\n\n[TOC]\n\n[toc]: /x"))
                .isEqualTo("<p><a href=\"/toc\">toc</a></p>\n<p><a href=\"/x\">TOC</a></p>\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[![Build](b.svg)](https://ci.test) ![Logo](l.png)",
                "<!-- note -->",
                "%%\n# Secret\n%%",
                "<p align=center><img src=l.png></p>",
                "import Tabs from '@theme/Tabs';",
                "{{< nothing >}}"
            })
    void aHeadingBelowBadgesImagesAndCommentsIsTheTitle(String above) {
        assertThat(html(above + "\n\n# Tea\n\nText")).doesNotContain("Tea");
        assertThat(site.page("/a").title()).isEqualTo("Tea");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Words", "## Small", "- item", "---\ntitle: Tea\n---\nWords"})
    void aHeadingFarDownStaysWhereItIs(String above) {
        assertThat(html(above + "\n\n# Tea\n\nText")).contains("<h1 id=\"tea\">Tea</h1>");
        assertThat(site.page("/a").title()).isEqualTo(above.contains("title") ? "Tea" : "a");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "import A from './a.js'\n\nWords",
                "import {A, B} from \"b\";\nimport * as C from 'c'\nWords",
                "import A from 'a'\n\nWords\n\n<!--more-->\n\nMore"
            })
    void anImportIsNeverTheSummary(String text) {
        assertThat(site.file("a.md", text).page("/a").summary()).isEqualTo("Words");
    }

    @Test
    void withExtensionsOffNoneOfItIsRead() {
        site.set("markdown.extensions", false).files("b.md");
        String text = "=== \"A\" $x$ ==m== :tada: ^[n] %% c %% ![[b]] **提示：**水\n水 [t]{#i} ^id";
        assertThat(html(text + "\n\n[TOC]")).isEqualTo("<p>" + text.replace("\"", "&quot;") + "</p>\n<p>[TOC]</p>\n");
    }

    private String html(String text) {
        site.file("a.md", text).pages().refresh();
        return site.html("/a");
    }

    private Document page(String text) {
        return Jsoup.parse(html(text));
    }
}
