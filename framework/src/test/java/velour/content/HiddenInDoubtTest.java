package velour.content;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HiddenInDoubtTest extends OnSite {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "tea (conflicted copy 2024-01-02).md",
                "tea (laptop's conflicted copy 2024-01-02).md",
                "tea (Conflicted copy phone 202401021030).md",
                "tea (In Konflikt stehende Kopie von laptop 2024-01-02).md",
                "tea.sync-conflict-20240102-103000-ABCDEFG.md",
                "tea_conflict-20240102-103000.md",
                "tea (SFConflict laptop 2024-01-02-10-30-00).md",
                "tea (Case Conflict).md",
                "tea (conflicted).md",
                "tea [conflicted 2].md",
                "tea (conflicting copy).md",
                "tea (# Edit conflict 2024-01-02 abc1234 #).md",
                "tea.Conflict.md",
                "tea_REMOTE_4711.md"
            })
    void conflictCopiesArePrivateAndNoted(String copy) {
        site.matter("tea.md", "slug: green").matter(copy, "slug: green");

        assertThat(site.pages().all()).extracting(Page::source).containsExactly("tea.md");
        assertThat(site.problems())
                .singleElement()
                .asString()
                .startsWith("NOTE " + copy)
                .contains("conflict copy");
    }

    @Test
    void aPageAboutConflictIsAPageAndAnOriginalBeatsItsNumberedCopy() {
        site.files("Border (conflict).md", "merge_conflicts.md")
                .matter("tea.md", "slug: green")
                .matter("tea 2.md", "slug: green");

        assertThat(site.index().pages())
                .extracting(Page::source)
                .containsExactlyInAnyOrder("Border (conflict).md", "merge_conflicts.md", "tea.md");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "date: 2099-03-04 09:00 CET",
                "date: 2099-02-30",
                "date: 03/04/2099",
                "date: 3/4/30",
                "date: 4. März 2099",
                "date: 2099年3月4日",
                "date: ２０９９年３月４日",
                "date: ٢٠٩٩/٠٣/٠٤",
                "date: 2099",
                "date: 4076000000",
                "date: {created: 2099-03-04}",
                "publishDate: [2099-03-04]",
                "pubDate: 2099-03-04",
                "publish_date: 2099-03-04",
                "pubDate: Jul 08 2099",
                "expires: 03/04/2020"
            })
    void aDateThatMayHideThePageDoes(String line) {
        assertThat(site.matter("a.md", line).urls()).isEmpty();
        assertThat(site.page("/a").status()).isIn(PageStatus.SCHEDULED, PageStatus.EXPIRED);
    }

    @Test
    void anAmbiguousDateHidesThePageUntilItsLaterReadingHasPassed() {
        site.matter("a.md", "date: 03/04/2025").files("2099-02-30-b.md");
        assertThat(site.problems())
                .anyMatch(problem -> problem.contains("a.md:2") && problem.contains("hidden before 2025-04-04"));

        site.advance(Duration.ofDays(80));
        assertThat(site.urls()).isEmpty();
        site.advance(Duration.ofDays(15));
        assertThat(site.urls()).containsExactly("/a");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'17:34 06/27/2017'",
                "'9:05 27-06-2017'",
                "27/06/17 17:34",
                "Spring 2017",
                "2017-06-27 17:34 CET"
            })
    void anUnreadableDateInThePastHidesNothing(String date) {
        assertThat(site.matter("a.md", "date: " + date).urls()).containsExactly("/a");
    }

    @Test
    void pubDateIsADate() {
        assertThat(site.matter("a.md", "pubDate: 2024-03-01").page("/a").date()).isEqualTo("2024-03-01T00:00:00Z");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<!-- a\nnote -->\n---\ntitle: A\ndraft: true\n---\nText",
                "%% note %%\n\n---\ndraft: true\n---\nText",
                "# note\n---\ndraft: true\n---\nText",
                "\u200B---\ndraft: true\n---\nText",
                "\u00A0\n\u2060+++\ndraft = true\n+++\nText",
                "----\ndraft: true\n----\nText",
                "--\npublished: false\n--\nText",
                "—\ndraft: true\n—\nText",
                "---yaml\ndraft: true\n---\nText",
                "--- # note\ndraft: true\n---\nText",
                "title: A\ndraft: true\n---\nText",
                "---\ndraft： true\n---\nText",
                "---json\n{\"a\": 1,\n\"draft\": true}\n---\nText",
                "---json\n{\n\"draft\": true\n}\n---\nText",
                "<!-- note -->\n{\n\"draft\": true,\n\"a\": 1\n}\nText",
                "---json\n{\"draft\": true}\n---\nText",
                ";;;\n{ \"a\": 1, \"draft\": true }\n;;;\nText",
                "<!-- note -->\n{\"title\": \"A\", \"draft\": true}\nText",
                "{% comment %}\nnote\n{% endcomment %}\n---\ndraft: true\n---\nText",
                "import A from './a'\n\n---\ndraft: true\n---\nText",
                "<<<<<<< HEAD\n=======\n---\ndraft: true\n---\n>>>>>>> main\nText",
                "i---\ndraft: true\n---\nText",
                "ï»¿---\ndraft: true\n---\nText",
                "---\ndraft: true\nText",
                "---\n\n# note\ndraft: true\nText",
                "---\nMy title\ndraft: true\nText",
                "<!-- note -->\n---\ndate: 2099-01-01\n---\nText"
            })
    void misplacedFrontMatterNeverPublishesADraft(String text) {
        assertThat(site.file("a.md", text).urls()).isEmpty();
        assertThat(site.problems()).singleElement().asString().contains("a.md:", "front matter");
    }

    @ParameterizedTest
    @ValueSource(strings = {"\u200Bdraft: true", "date\u200E: 2099-01-01", "\u2060readers: [staff]"})
    void anInvisibleCharacterBesideAKeyChangesNothing(String line) {
        assertThat(site.matter("a.md", "title: A", line).urls()).isEmpty();
    }

    @Test
    void aSecondBlockIsTextAndIsNamed() {
        assertThat(site.file("a.md", "---\nid: 1\n---\n\n---\ndraft: true\n---\nText")
                        .urls())
                .containsExactly("/a");
        assertThat(site.problems())
                .singleElement()
                .asString()
                .startsWith("WARNING a.md:5: this looks like front matter");
    }

    @Test
    void aCommentOfAnyLengthAboveADraftLeavesItOne() {
        assertThat(site.file("a.md", "<!-- " + "note ".repeat(10_000) + "-->\n---\ndraft: true\n---\n")
                        .urls())
                .isEmpty();
    }

    @Test
    void aLinkDoesNotLeadRoundAPrivateFolder() throws IOException {
        site.files("staff/deep/plan.md").file("staff/_folder.yaml", "defaults: {readers: staff}");
        Files.createSymbolicLink(site.content.resolve("plan.md"), Path.of("staff/deep/plan.md"));
        Files.createSymbolicLink(site.content.resolve("deep"), Path.of("staff/deep"));
        Files.createSymbolicLink(site.content.resolve("all"), Path.of("staff"));

        assertThat(site.urls()).isEmpty();
        assertThat(site.pages().problems()).extracting(Problem::source).containsExactly("deep", "plan.md");
    }

    @Test
    void otherMisplacedFrontMatterIsNamedAndProseIsLeftAlone() {
        site.file("a.md", "<!-- note -->\n---\ntitle: A\n---\nText")
                .file("b.md", "# Report\n\n---\n\nStatus: draft\n")
                .file("c.md", "Write this:\n\n```\n---\ndraft: true\n---\n```\n");

        assertThat(site.urls()).containsExactly("/a", "/b", "/c");
        assertThat(site.problems()).singleElement().asString().startsWith("WARNING a.md:2:");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "---\ndraft: true\nText",
                "---\ndraft: true\ntags: [open\n---\nText",
                "{\"title\": \"A\", \"draft\": true,\nText",
                "---\ndraft: tru\n---\nText"
            })
    void theLastGoodVersionGoesWhenTheBrokenOneTriesToHideIt(String text) {
        assertThat(site.files("a.md").urls()).containsExactly("/a");
        site.file("a.md", text).pages().refresh();
        assertThat(site.urls()).isEmpty();
    }

    @Test
    void theLastGoodVersionGoesWhenTheNewOneIsTooLargeToLookInto() {
        assertThat(site.set("content.max_size", "1KB").files("a.md").urls()).containsExactly("/a");
        site.file("a.md", "---\ndraft: true\n---\n" + "Text ".repeat(1000))
                .pages()
                .refresh();
        assertThat(site.urls()).isEmpty();
    }

    @Test
    void aPostThatIsDueFurtherEastIsNamedWithTheSetting() {
        site.matter("today.md", "date: 2025-01-02")
                .files("2025-01-02-named.md")
                .matter("zoned.md", "date: 2025-01-02T00:00:00Z")
                .matter("later.md", "date: 2025-02-01");
        assertThat(site.problems()).isEmpty();

        site.advance(Duration.ofHours(20));
        assertThat(site.pages().problems())
                .extracting(Problem::source)
                .containsExactly("2025-01-02-named.md", "today.md");
        assertThat(site.problems()).allMatch(problem -> problem.contains("app.timezone"));
    }
}
