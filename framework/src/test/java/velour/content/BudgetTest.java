package velour.content;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import velour.support.VelourException;

class BudgetTest extends OnSite {
    static Stream<Arguments> tooMuch() {
        return Stream.of(
                Arguments.of("a long table", "|a|b|\n|-|-|\n" + "|one 1|two 2|\n".repeat(200_000), "content.max_nodes"),
                Arguments.of(
                        "a wide table",
                        "|a".repeat(1000) + "\n" + "|-".repeat(1000) + "\n" + "|x\n".repeat(990),
                        "content.max_nodes"),
                Arguments.of(
                        "a long link, often",
                        "[a]: /" + "x".repeat(30_000) + "\n\n" + "[a] ".repeat(8000),
                        "content.max_size"),
                Arguments.of(
                        "a long title, often",
                        "[a]: / '" + "x".repeat(30_000) + "'\n\n" + "[a] ".repeat(8000),
                        "content.max_size"),
                Arguments.of("one vast paragraph", "*a* ".repeat(1_000_000), "content.max_nodes"),
                Arguments.of("deep quotes", ">".repeat(90) + " a\n" + "a\n".repeat(100_000), "content.max_nodes"),
                Arguments.of("open brackets", "[a [b](c) ".repeat(80_000), "content.max_time"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("tooMuch")
    void aPagePastItsBudgetIsRefusedAloneAndStillHasItsSummary(String kind, String body, String setting) {
        site.set("content.max_time", setting.equals("content.max_time") ? "100ms" : "1m");
        site.file("big.md", "# Big\n\nOpening words.\n\n" + body).files("fine.md");

        assertThatThrownBy(() -> site.render("/big"))
                .isInstanceOf(VelourException.class)
                .hasMessageStartingWith("big.md:1: the page ")
                .hasMessageContaining(setting);
        assertThat(site.page("/big").title()).isEqualTo("Big");
        assertThat(site.page("/big").summary()).isIn("Opening words.", "");
        assertThat(site.html("/fine")).contains("Text");
    }

    @Test
    void rawHtmlCountsWhenItIsCleaned() {
        site.set("content.html", "sanitize")
                .set("content.max_nodes", 1000)
                .file("a.md", "<div>" + "<b>a</b>".repeat(2000));
        assertThatThrownBy(() -> site.render("/a")).hasMessageContaining("content.max_nodes");
    }

    @Test
    void aRefusalIsRememberedUntilThePageChanges() {
        AtomicInteger parses = new AtomicInteger();
        site.file("a.md", "[a]: /" + "x".repeat(30_000) + "\n\n" + "[a] ".repeat(8000));
        site.app().events().listen(PageEvents.MARKDOWN_PARSED, parsed -> parses.incrementAndGet());

        assertThatThrownBy(() -> site.render("/a")).hasMessageContaining("a.md");
        assertThatThrownBy(() -> site.render("/a")).hasMessageContaining("a.md");
        assertThat(parses).hasValue(1);

        site.pages().save("a.md", PageEdit.of().body("Short"));
        assertThat(site.html("/a")).contains("Short");
    }

    @Test
    void aLongOrdinaryPageIsFarBelowTheBudget() {
        site.file(
                "a.md",
                "## Release\n\n- Fixed *this* in `that`, see [the note](n.md).\n- Added more.\n\n".repeat(10_000));
        assertThat(site.render("/a").toc()).hasSize(10_000);
    }

    @Test
    void theSummaryOfALongPageKnowsWhatIsDefinedAtItsEnd() {
        String filler = "More words.\n\n".repeat(3000);
        site.file("a.md", "See [the guide][g].[^1]\n\n" + filler + "[g]: /guide\n\n[^1]: A note.")
                .file("b.md", "One.\n\nTwo.\n\n" + filler + "<!--more-->\n");

        assertThat(site.page("/a").summary()).isEqualTo("See the guide.");
        assertThat(site.page("/b").summary()).startsWith("One. Two. More words.");
    }
}
