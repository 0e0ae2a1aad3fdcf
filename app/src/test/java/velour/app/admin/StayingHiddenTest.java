package velour.app.admin;

import static org.assertj.core.api.Assertions.assertThat;
import static velour.app.admin.Desk.ok;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import velour.content.PageEvents;
import velour.testing.TestApp;

/** No move, deletion or restore shows a stranger what was hidden. */
class StayingHiddenTest {
    private static final String PAY = "Hush, says the [home page](../index.md). ![](sums.png)";

    private TestApp app;
    private Desk ada;

    @BeforeEach
    void boot(@TempDir Path site) {
        app = Desk.site(site)
                .file("content/_site.yaml", "languages: [en, fr]")
                .file("content/index.md", "Home")
                .file("content/board/_folder.yaml", "defaults: {readers: board}")
                .file("content/board/pay.md", PAY)
                .file("content/board/sums.png", "hush")
                .file("content/board/plans.md", "Hush")
                .boot();
        ada = new Desk(app, "ada", "admin");
    }

    @AfterEach
    void close() {
        app.close();
    }

    @Test
    void aDeletedPageComesBackPrivateAfterItsFolderHasGone() {
        ok(ada.delete("board/pay.md"));
        ok(ada.move("board", "council"));
        ok(new Desk(app, "kim", "editor").restoreLast("board/pay.md"));

        assertThat(ada.stored("board/pay.md")).isEqualTo("---\nreaders: [board]\n---\n" + PAY);
        assertThat(List.of("/board/pay", "/board/sums.png")).allMatch(this::isMissing);
    }

    @Test
    void aVersionFromBeforeAMoveGetsWhatTheMoveGaveThePage() {
        ok(ada.move("board/pay.md", "pay.md"));
        String moved = ada.stored("pay.md");
        long before = ada.get("history?source=pay.md").at("/0/id").asLong();
        JsonNode saved = ok(ada.save("pay.md", moved + " More."));
        ok(ada.post(
                "restore",
                Map.of("id", before, "fingerprint", saved.get("fingerprint").asText())));

        assertThat(ada.stored("pay.md")).isEqualTo(moved).contains("readers: [board]", "/board/pay", "(index.md)");
        assertThat(List.of("/pay", "/sums.png")).allMatch(this::isMissing);
    }

    @Test
    void unsavedTextFollowsItsPageOrElseBecomesADraft() {
        ok(ada.move("board/pay.md", "pay.md"));
        JsonNode followed = rescued("board/pay.md", PAY + " Mine.");
        assertThat(followed.get("source").asText()).isEqualTo("pay.md");
        assertThat(followed.get("text").asText()).isEqualTo(ada.stored("pay.md") + " Mine.");

        ok(ada.delete("board"));
        assertThat(rescued("board/plans.md", "Mine").get("text").asText())
                .isEqualTo("---\nreaders: [board]\ndraft: true\n---\nMine");
        assertThat(rescued("moved-on-disk.md", "Mine").get("text").asText()).isEqualTo("---\ndraft: true\n---\nMine");
    }

    @Test
    void aWithheldTranslationIsPublicAtNoMoment() {
        ada.file("a/b.md", "---\nreaders: board\n---\nHush").file("a/b.fr.md", "Chut");
        List<String> shown = new ArrayList<>();
        Runnable look = () -> ada.pages()
                .index()
                .languages()
                .forEach(index -> index.pages().stream()
                        .filter(page -> !page.source().equals("index.md"))
                        .forEach(page -> shown.add(page.source())));
        app.app().events().listen(PageEvents.SAVED, page -> look.run());
        app.app().events().listen(PageEvents.DELETED, page -> look.run());

        ok(ada.move("a", "c"));
        assertThat(ok(ada.delete("c/b.md"))).extracting(JsonNode::asText).containsExactly("c/b.fr.md", "c/b.md");
        ok(ada.restoreLast("c/b.md"));
        look.run();

        assertThat(ada.stored("c/b.fr.md")).contains("Chut");
        assertThat(shown).isEmpty();
    }

    @Test
    void aMoveKeepsAPageUnlistedAndWarnsOfAssetsThatLeaveTheirCover() {
        ada.file("aside/_folder.yaml", "defaults: {unlisted: true}")
                .file("aside/a.md", "A")
                .file("board/scans/p.png", "hush");
        ok(ada.move("aside/a.md", "a.md"));

        assertThat(ada.stored("a.md")).contains("unlisted: true");
        assertThat(ada.post("move", Map.of("from", "board/scans", "to", "scans", "dryRun", true))
                        .text())
                .contains("board/scans/p.png is withheld now");
    }

    @Test
    void aFileForAPrivatePageAmongPublicOnesHasANameThatCannotBeGuessed() {
        ada.file("memo.md", "---\nreaders: board\n---\n");

        assertThat(uploaded("memo.md")).matches("image-[0-9a-f]{16}\\.png");
        assertThat(uploaded("board/pay.md")).isEqualTo("board/image.png");
        assertThat(List.of("/image.png", "/board/image.png")).allMatch(this::isMissing);
    }

    private String uploaded(String page) {
        return ok(ada.upload(page, "image.png", new byte[] {1})).get("source").asText();
    }

    private JsonNode rescued(String source, String text) {
        return ok(ada.post("compare", Map.of("source", source, "text", text))).get("rescued");
    }

    private boolean isMissing(String url) {
        return app.get(url).status() == 404;
    }
}
