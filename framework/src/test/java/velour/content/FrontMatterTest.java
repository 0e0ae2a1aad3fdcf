package velour.content;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.OffsetDateTime;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FrontMatterTest extends OnSite {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "---\nTitle: 1.10\nTAGS: [a, b]\ndate: 2024-03-01T10:00:00Z\nextra:\n  n: 3\n---\nBody",
                "\n--- \ntitle: 1.10\ntags:\n- a\n- b\nDate: 2024-03-01 10:00\nextra: {n: 3}\n...\nBody",
                "+++\ntitle = 1.10\ndate = 2024-03-01T10:00:00Z\n[taxonomies]\ntags = [\"a\", \"b\"]\n[extra]\nn = 3\n+++\nBody",
                "{\n \"title\": 1.10, \"tags\": \"a, b\", \"date\": \"2024-03-01T10:00Z\", \"extra\": {\"n\": 3}\n}\nBody"
            })
    void yamlTomlAndJsonMeanTheSame(String text) {
        Page page = site.file("a.md", text).page("/a");
        assertThat(page.title()).isEqualTo("1.10");
        assertThat(page.tags()).extracting(Term::name).containsExactly("a", "b");
        assertThat(page.date()).isEqualTo("2024-03-01T10:00:00Z");
        assertThat(page.meta()).containsEntry("extra", Map.of("n", 3));
        assertThat(site.html("/a")).isEqualTo("<p>Body</p>\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "No",
                "1.10",
                "007",
                "true",
                "2024-03-01",
                "Tea: a primer",
                "[WIP] It's tea",
                "@home",
                "C# & <b>",
                "Why:",
                "*Very* good"
            })
    void titleStaysAsTyped(String title) {
        assertThat(site.matter("a.md", "title: " + title).page("/a").title()).isEqualTo(title);
    }

    @ParameterizedTest
    @ValueSource(strings = {"---_\ntitle:_A\ndraft: true\n---_\n", "---\ntitle: A\ndraft_: true_\n---\n"})
    void noBreakSpacesDoNotPublishDraft(String text) {
        Page page = site.file("a.md", text.replace('_', '\u00A0')).page("/a");
        assertThat(page.status()).isEqualTo(PageStatus.DRAFT);
        assertThat(page.title()).isEqualTo("A");
    }

    @Test
    void otherKeysStayAsTyped() {
        site.matter(
                "a.md",
                "Version: 1.10",
                "country: No",
                "zip: 01234",
                "on: true",
                "status: stable",
                "url: https://example.org/x");
        assertThat(site.page("/a").meta())
                .containsExactly(
                        Map.entry("Version", "1.10"),
                        Map.entry("country", "No"),
                        Map.entry("zip", "01234"),
                        Map.entry("on", true),
                        Map.entry("status", "stable"),
                        Map.entry("url", "https://example.org/x"));
        assertThat(site.urls()).containsExactly("/a");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "---\n\nJust a rule",
                "---\nBetween rules\n---\n",
                "{{ x }} text",
                "{% if %} text",
                "---\n---\nEmpty"
            })
    void whatOnlyLooksLikeFrontMatterIsServed(String text) {
        assertThat(site.file("a.md", text).page("/a").meta()).isEmpty();
        assertThat(site.page("/a").summary() + site.html("/a"))
                .containsAnyOf("Just a rule", "Between rules", "text", "Empty");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "---~draft: true~Body|1",
                "---~draft:true~---~|2",
                "---~a: 1~a: 2~---~|3",
                "+++~a = 1~b = ~+++~|3",
                "{\"a\": 1,~~ b}|3",
                "+++~a = 1~draft = \"perhaps\"~+++~|3"
            })
    void brokenFrontMatterIsReportedWithItsLine(String text, int line) {
        assertThat(site.file("a.md", text.replace('~', '\n')).urls()).isEmpty();
        assertThat(site.problems()).singleElement().asString().startsWith("ERROR a.md:" + line + ":");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "# Tea~Text|Tea",
                "# *Green* `tea` &amp; more #~Text|Green tea & more",
                "Tea~===~Text|Tea",
                "```~# no~```|my_note",
                "<!-- -->~# Tea {#t}|Tea",
                "# [Tea][t] ![x](x.png)~~[t]: /t|Tea",
                "<h1 align=center>Tea</h1>~~Text|Tea",
                "## Second|my_note",
                "# [[|[[",
                "<!--~# no~-->|my_note"
            })
    void titleComesFromTheFirstHeadingOrTheNameAndShowsOnce(String text, String title) {
        assertThat(site.file("my_note.md", text.replace('~', '\n'))
                        .page("/my_note")
                        .title())
                .isEqualTo(title);
        assertThat(site.html("/my_note")).doesNotContain("<h1");
    }

    @Test
    void headingGoesOnlyIfItRepeatsTheTitle() {
        site.file("a.md", "---\ntitle: Green Tea\n---\n# Green tea\n## Green tea")
                .file("b.md", "---\ntitle: Tea\n---\n# Other");
        assertThat(site.html("/a")).isEqualTo("<h2 id=\"green-tea-1\">Green tea</h2>\n");
        assertThat(site.render("/a").titleId()).isEqualTo("green-tea");
        assertThat(site.render("/a").anchors()).containsExactly("green-tea", "green-tea-1");
        assertThat(site.html("/b")).contains("Other</h1>");
        assertThat(site.render("/b").titleId()).isNull();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "---~description: A <b>~excerpt: B~---~C|A <b>",
                "---~summary: A~---~C|A",
                "---~Excerpt: A~---~C|A",
                "# T~One.~~Two.~<!--more-->~Three.|One. Two.",
                "One <!-- more --> two|One",
                "# T~[![b](b.svg)](x)~~{% include x %}~~{{< toc >}}~~:::tip~Aside~:::~~The *first* [one][r]~here.~~Next~~[r]: /r|The first one here.",
                "> Quoted `{{< x >}}`|Quoted {{< x >}}",
                "First~~```~<!--more-->~```|First"
            })
    void summaryIsGivenOrFound(String text, String summary) {
        assertThat(site.file("a.md", text.replace('~', '\n')).page("/a").summary())
                .isEqualTo(summary);
    }

    @Test
    void longSummaryIsCutBetweenWordsOrCharacters() {
        site.file("a.md", "word ".repeat(200)).file("b.md", "茶" + "茶🍵".repeat(200));
        assertThat(site.page("/a").summary()).hasSizeBetween(290, 300).endsWith("word…");
        assertThat(UTF_8.newEncoder().canEncode(site.page("/b").summary())).isTrue();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "draft: true|DRAFT",
                "Draft: YES|DRAFT",
                "draft: \"true\"|DRAFT",
                "draft: 1|DRAFT",
                "published: false|DRAFT",
                "published: off|DRAFT",
                "publish: false|DRAFT",
                "publish: weekly|PUBLISHED",
                "status: Draft|DRAFT",
                "draft: no|PUBLISHED",
                "draft:|PUBLISHED",
                "status: deprecated|PUBLISHED",
                "published: 2024-03-01|PUBLISHED",
                "date: 2030-01-01|SCHEDULED",
                "publishDate: 2030-01-01|SCHEDULED",
                "published_at: 2030-01-01|SCHEDULED",
                "created_at: 2030-01-01|SCHEDULED",
                "expiryDate: 2020-01-01|EXPIRED",
                "expires: 2020-01-01|EXPIRED",
                "expires: 2030-01-01|PUBLISHED"
            })
    void statusFollowsTheKeys(String line, PageStatus status) {
        assertThat(site.matter("a.md", line).page("/a").status()).isEqualTo(status);
        assertThat(site.index().page("/a").isPresent()).isEqualTo(status == PageStatus.PUBLISHED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"draft: maybe", "published: [no]", "draft: {a: b}"})
    void unreadableVisibilityWithholdsThePage(String line) {
        assertThat(site.matter("a.md", line).pages().all()).isEmpty();
        assertThat(site.problems())
                .singleElement()
                .asString()
                .startsWith("ERROR a.md:2:")
                .contains("neither true nor false");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2024-03-01|2024-03-01T00:00+09:00",
                "2024-03-01T10:00|2024-03-01T10:00+09:00",
                "2024-03-01 10:00:05|2024-03-01T10:00:05+09:00",
                "2024-03-01T10:00:00.25Z|2024-03-01T10:00:00.25Z",
                "2024-03-01T10:00:00-03:30|2024-03-01T10:00-03:30",
                "2024-03-01 10:00:00 +0100|2024-03-01T10:00+01:00",
                "2024/03/01|2024-03-01T00:00+09:00",
                "March 1, 2024|2024-03-01T00:00+09:00",
                "1 March 2024|2024-03-01T00:00+09:00",
                "Sept. 2nd 2024 12:30 am|2024-09-02T00:30+09:00",
                "25/03/2024|2024-03-25T00:00+09:00",
                "03/25/2024|2024-03-25T00:00+09:00",
                "3.3.2024|2024-03-03T00:00+09:00",
                "Fri, 01 Mar 2024 10:00:00 GMT|2024-03-01T10:00Z"
            })
    void datesAreReadAsPeopleWriteThem(String typed, OffsetDateTime meant) {
        Page page = site.set("app.timezone", "Asia/Tokyo")
                .matter("a.md", "date: " + typed, "lastmod: " + typed)
                .page("/a");
        assertThat(page.date().toOffsetDateTime()).isEqualTo(meant);
        assertThat(page.updated()).isEqualTo(page.date());
    }

    @ParameterizedTest
    @CsvSource({"03/04/2024,ambiguous", "2024-02-30,not a real day", "soon,not a date"})
    void pageWithDoubtfulDateIsServedWithoutOne(String typed, String cause) {
        assertThat(site.matter("a.md", "title: A", "date: " + typed).page("/a").date())
                .isNull();
        assertThat(site.urls()).containsExactly("/a");
        assertThat(site.problems())
                .singleElement()
                .asString()
                .startsWith("WARNING a.md:3:")
                .contains(typed, cause);
    }

    @Test
    void dateComesFromTheNameOrTheUrl() {
        site.files("2024-03-01-a.md", "2024/03/02/b.md", "2030-01-01-d.md", "2024-13-01-e.md")
                .matter("c.md", "url: /2024/03/03/c/");
        assertThat(Stream.of("/a", "/2024/03/02/b", "/2024/03/03/c")
                        .map(url -> site.page(url).date().getDayOfMonth()))
                .containsExactly(1, 2, 3);
        assertThat(site.page("/d").status()).isEqualTo(PageStatus.SCHEDULED);
        assertThat(site.page("/2024-13-01-e").date()).isNull();
    }

    @Test
    void termsKeepSymbolsAndIgnoreCase() {
        site.matter("a.md", "tags: C, C#, C++, Java, java", "category: Green Tea")
                .matter("b.md", "taxonomy:", "  tag: [JAVA, .., CI/CD, 1.10]", "  series: One");
        assertThat(site.index().terms("tags"))
                .extracting(Term::slug)
                .containsExactly("-..", "1.10", "c", "c#", "c++", "ci-cd", "java");
        assertThat(site.index().pages("tags", "java")).hasSize(2);
        assertThat(site.index().term("categories", "green-tea").orElseThrow().name())
                .isEqualTo("Green Tea");
        assertThat(site.page("/b").terms("series")).extracting(Term::name).containsExactly("One");
    }

    @Test
    void layoutHasTwoNames() {
        site.matter("a.md", "layout: post")
                .matter("b.md", "template: wide.html")
                .matter("c.md", "layout: null");
        assertThat(site.index().pages()).extracting(Page::layout).containsExactly("post", "wide.html", null);
    }

    @Test
    void descriptionIsOnlyWhatTheFrontMatterGives() {
        site.matter("a.md", "description: " + "word ".repeat(100)).files("b.md");
        assertThat(site.page("/a").description()).hasSize(499);
        assertThat(site.page("/a").summary()).endsWith("word…");
        assertThat(site.page("/b").description()).isEmpty();
    }

    @Test
    void hugosZeroDateIsNoDate() {
        Page page = site.matter("a.md", "date: 0001-01-01T00:00:00Z", "expiryDate: 0001-01-01T00:00:00Z")
                .page("/a");
        assertThat(page.status()).isEqualTo(PageStatus.PUBLISHED);
        assertThat(page.date()).isNull();
    }

    @Test
    void datePrefixMayHaveTime() {
        assertThat(site.files("2020-01-03T10:00:00Z-tea.md").page("/tea").date())
                .isEqualTo("2020-01-03T00:00:00Z");
    }
}
