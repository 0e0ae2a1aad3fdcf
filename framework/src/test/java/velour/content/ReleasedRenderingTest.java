package velour.content;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import velour.TestData;
import velour.support.internal.Json;

/**
 * Ordinary prose trips no new syntax. Each digest is of what the same steps give with the jar of 1.0.0; to find what has
 * changed, write the texts to a file with each jar and compare them.
 */
class ReleasedRenderingTest extends OnSite {
    @ParameterizedTest
    @CsvSource({
        "true,f6a1058010322b086c0b2804f9081615e28c0f75a6f9307eac414fb6c53147da",
        "false,e294e67285ea0573a41e63f26f51704928e476a8c1db68a34c9d399f7176815e"
    })
    void theCommonMarkExamplesGiveWhatTheyGave(boolean extensions, String digest) throws Exception {
        Markdown markdown = site.set("markdown.extensions", extensions).markdown();
        List<String> texts = new ArrayList<>();
        for (JsonNode example :
                Json.mapper().readTree(TestData.file("commonmark-0.31.2.json").toFile())) {
            texts.add(markdown.render(example.get("markdown").asText()));
        }
        assertThat(texts).hasSize(652);
        assertThat(digest(texts)).isEqualTo(digest);
    }

    @Test
    void theTldrPagesHaveTheTitlesSummariesAndHtmlThatTheyHad() throws Exception {
        PageService pages = site.set(
                        "content.path", TestData.site("tldr", folder).toString())
                .pages();
        List<String> texts = pages.index().pages().stream()
                .sorted(Comparator.comparing(Page::source))
                .map(page -> String.join(
                        "\n",
                        page.source(),
                        page.title(),
                        page.summary(),
                        pages.render(page).html()))
                .toList();
        assertThat(digest(texts)).isEqualTo("97bd5ff82f17d9898dd3e491752bb386213e1c5e17832339ea945767b30f232d");
    }

    private static String digest(List<String> texts) throws NoSuchAlgorithmException {
        MessageDigest digest = MessageDigest.getInstance("SHA-256");
        texts.forEach(text -> digest.update((text + "\0\n").getBytes(UTF_8)));
        return HexFormat.of().formatHex(digest.digest());
    }
}
