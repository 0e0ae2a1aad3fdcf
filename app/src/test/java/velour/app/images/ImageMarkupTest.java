package velour.app.images;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import velour.app.Cms;
import velour.content.Page;
import velour.content.PageService;
import velour.content.Rendered;
import velour.testing.TestApp;
import velour.theme.Theme;

class ImageMarkupTest {
    @TempDir
    Path folder;

    private TestApp.Builder site() throws IOException {
        return TestApp.in(folder)
                .provider(new Cms())
                .setting("app.url", "https://example.org/kb")
                .file("content/blog/a cup.jpg", Pictures.of("jpeg", 1000, 500))
                .file("content/blog/wide.png", Pictures.of("png", 2000, 20))
                .file("content/blog/dot.png", Pictures.of("png", 16, 16));
    }

    @ParameterizedTest
    @ValueSource(strings = {"allow", "sanitize"})
    void imagesGetTheirSizeAndCopiesHoweverTheyAreWritten(String html) throws IOException {
        try (TestApp app = site().setting("content.html", html)
                .file("content/blog/logo.svg", "<svg/>")
                .file("content/blog/tea.md", """
                        ![](<a cup.jpg>) <img src=wide.png alt> ![[dot.png]] ![](logo.svg) ![](https://example.com/a.png)

                        {{< figure src="a cup.jpg" >}}

                        `<img src="dot.png">`
                        """)
                .boot()) {
            List<Element> images = images(app, "/kb/blog/tea");
            assertThat(images)
                    .extracting(image -> image.attr("width") + "x" + image.attr("height") + image.attr("loading"))
                    .containsExactly("1000x500", "2000x20lazy", "16x16lazy", "xlazy", "x", "1000x500lazy");
            assertThat(images.get(0).attr("src")).isEqualTo("/kb/blog/a%20cup.jpg");
            assertThat(images.get(0).attr("srcset"))
                    .isEqualTo(
                            "/kb/blog/a%20cup.jpg.480w.jpg 480w, /kb/blog/a%20cup.jpg.800w.jpg 800w, /kb/blog/a%20cup.jpg 1000w");
            assertThat(images.get(0).attr("sizes")).isEqualTo("(max-width: 800px) 100vw, 800px");
            assertThat(images.get(1).attr("srcset")).endsWith("/kb/blog/wide.png.1600w.png 1600w");
            assertThat(images.get(2).hasAttr("srcset")).isFalse();
            assertThat(folder.resolve("storage")).doesNotExist();
        }
    }

    @Test
    void whatAnAuthorWroteWins() throws IOException {
        try (TestApp app = site().file("content/blog/tea.md", """
                        ![[a cup.jpg|300]] ![](<a cup.jpg>){height=100 loading=eager} <img src="a cup.jpg" width="50%">
                        <img src="a cup.jpg" srcset="dot.png 2x"> <picture><source srcset="dot.png"><img src="a cup.jpg"></picture>
                        """).boot()) {
            List<Element> images = images(app, "/kb/blog/tea");
            assertThat(images)
                    .extracting(image -> image.attr("width") + "x" + image.attr("height") + image.attr("loading"))
                    .containsExactly("300x150", "200x100eager", "50%xlazy", "xlazy", "xlazy");
            assertThat(images.get(0).attr("sizes")).isEqualTo("(max-width: 300px) 100vw, 300px");
            assertThat(images.subList(2, 5))
                    .extracting(image -> image.attr("srcset"))
                    .containsExactly("", "/kb/blog/dot.png 2x", "");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"file", "db"})
    void replacingTheFileEndsThePageAndOtherEditsDoNot(String driver) throws IOException {
        try (TestApp app = TestApp.in(folder)
                .provider(new Cms())
                .setting("content.driver", driver)
                .boot()) {
            PageService pages = app.app().get(PageService.class);
            pages.save("cup.jpg", Pictures.of("jpeg", 1000, 500));
            pages.save("other.md", "# Other\n\nStart\n\nOne".getBytes(UTF_8));
            Page page = Objects.requireNonNull(
                    pages.save("tea.md", "![](cup.jpg)".getBytes(UTF_8)).page());
            assertThat(images(app, "/tea").get(0).attr("height")).isEqualTo("500");
            assertThat(Pictures.read(app.get("/cup.jpg.480w.jpg").bytes()).getHeight())
                    .isEqualTo(240);

            Rendered before = pages.render(page);
            pages.save("other.md", "# Other\n\nStart\n\nTwo".getBytes(UTF_8));
            assertThat(pages.render(page)).isSameAs(before);

            pages.save("cup.jpg", Pictures.of("jpeg", 1000, 250));
            assertThat(images(app, "/tea").get(0).attr("height")).isEqualTo("250");
            assertThat(Pictures.read(app.get("/cup.jpg.480w.jpg").bytes()).getHeight())
                    .isEqualTo(120);
        }
    }

    @Test
    void theFeedNamesCopiesByWholeUrls() throws IOException {
        try (TestApp app = site().file("content/blog/tea.md", "---\ndate: 2020-01-01\n---\n![](wide.png)")
                .boot()) {
            assertThat(app.get("/kb/feed.xml").text()).contains("https://example.org/kb/blog/wide.png.480w.png 480w");
        }
    }

    @Test
    void templatesAskForAWidth() throws IOException {
        try (TestApp app = site().setting("theme.name", "own")
                .file("content/blog/tea.md", "---\nlayout: card\nimage: ./a cup.jpg\n---\n")
                .file("content/blog/wrong.md", "---\nlayout: wrong\n---\n")
                .file("themes/own/layouts/wrong.peb", "\n{{ image('/blog/dot.png') }}")
                .file("themes/own/layouts/card.peb", """
                        {{ image(page, 300) }} {{ image("/blog/a%20cup.jpg", 481) }} {{ image("blog/a cup.jpg", 900) }}\s
                        {{ image("/blog/wide.png", 5000) }} {{ image("/logo.png", 300) }} {{ image("https://example.com/a.png", 300) }}\s
                        [{{ image("javascript:alert(1)", 300) }}{{ image(nothing, 300) }}]""")
                .boot()) {
            assertThat(app.get("/kb/blog/tea").text().split("\\s+", -1))
                    .containsExactly(
                            "/kb/blog/a%20cup.jpg.480w.jpg",
                            "/kb/blog/a%20cup.jpg.800w.jpg",
                            "/kb/blog/a%20cup.jpg",
                            "/kb/blog/wide.png.1600w.png",
                            "/kb/logo.png",
                            "https://example.com/a.png",
                            "[]");
            assertThatThrownBy(() -> app.app().get(Theme.class).render("wrong", Map.of()))
                    .hasMessageContainingAll("wrong.peb:2", "a width in pixels");

            app.app().get(PageService.class).save("blog/a cup.jpg", Pictures.of("jpeg", 100, 100));
            assertThat(app.get("/kb/blog/tea").text()).startsWith("/kb/blog/a%20cup.jpg ");
        }
    }

    @Test
    void aSettingTurnsItAllOff() throws IOException {
        try (TestApp app = site().setting("images.enabled", false)
                .file("content/blog/tea.md", "![](wide.png) ![](wide.png)")
                .boot()) {
            assertThat(images(app, "/kb/blog/tea"))
                    .extracting(Element::attributesSize)
                    .containsExactly(2, 2);
            assertThat(app.get("/kb/blog/wide.png.480w.png").status()).isEqualTo(404);
        }
    }

    static List<Element> images(TestApp app, String url) {
        return Jsoup.parse(app.get(url).text()).select("main img");
    }
}
