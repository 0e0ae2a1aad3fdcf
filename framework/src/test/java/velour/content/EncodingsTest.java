package velour.content;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import velour.testing.TestApp;

class EncodingsTest extends OnSite {
    @Test
    void oneStrayByteLeavesTheRestAsItIsAndSurvivesAnEdit() {
        byte[] bytes = withStray("---\ntitle: Café 茶\n---\nIt~s 💐 ready\n");
        site.file("a.md", bytes);

        assertThat(site.page("/a").title()).isEqualTo("Café 茶");
        assertThat(site.html("/a")).isEqualTo("<p>It’s 💐 ready</p>\n");
        assertThat(site.problems())
                .singleElement()
                .asString()
                .startsWith("WARNING a.md:4:")
                .contains("content.encoding");

        site.pages().save("a.md", PageEdit.of().set("n", 1));
        assertThat(site.content.resolve("a.md"))
                .hasBinaryContent(withStray("---\ntitle: Café 茶\nn: 1\n---\nIt~s 💐 ready\n"));
    }

    @Test
    void settingsKeepTheirUtf8Too() {
        try (TestApp app = TestApp.in(folder)
                .file(".env", withStray("# It~s mine\nAPP_NAME=Café\n"))
                .file("config/app.yaml", withStray("# It~s mine\ndescription: Thé\n"))
                .boot()) {
            assertThat(app.app().config().getString("app.name")).isEqualTo("Café");
            assertThat(app.app().config().getString("app.description")).isEqualTo("Thé");
        }
    }

    @ParameterizedTest
    @CsvSource({"Shift_JIS,お茶の入れ方と表", "GBK,绿茶的泡法", "Windows-1251,Зелёный чай"})
    void aNamedEncodingReadsItsFilesBesideThoseInUtf8(String encoding, String title) {
        String text = "---\ntitle: " + title + "\n---\n" + title;
        Charset charset = Charset.forName(encoding);
        site.set("content.encoding", encoding)
                .file("a.md", text.getBytes(charset))
                .file("b.md", text);

        assertThat(site.index().pages())
                .extracting(Page::title, Page::summary)
                .containsExactly(tuple(title, title), tuple(title, title));
        assertThat(site.problems()).isEmpty();

        site.pages().save("a.md", PageEdit.of().body(title + "!"));
        assertThat(site.content.resolve("a.md")).hasBinaryContent((text + "!").getBytes(charset));
    }

    @Test
    void aParseErrorInAFileThatIsNotUtf8NamesTheSetting() {
        site.file("a.md", "---\ntitle: \"表\"\n---\n".getBytes(Charset.forName("Shift_JIS")));
        assertThat(site.problems())
                .singleElement()
                .asString()
                .startsWith("ERROR a.md:")
                .contains("content.encoding");
    }

    @Test
    void anUnknownEncodingIsRefused() {
        assertThatThrownBy(() -> site.set("content.encoding", "Klingon").index())
                .hasMessageContainingAll("content.encoding", "Shift_JIS");
    }

    private static byte[] withStray(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = bytes[i] == '~' ? (byte) 0x92 : bytes[i];
        }
        return bytes;
    }
}
