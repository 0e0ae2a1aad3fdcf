package velour.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import velour.content.Markdown;
import velour.content.Page;
import velour.content.PageService;
import velour.testing.TestApp;
import velour.theme.Theme;

/** A module that shows data of its own with some pages: in a slot, and through both kinds of shortcode. */
class SlotsTest {
    private final AtomicInteger likes = new AtomicInteger();
    private final List<String> asked = new CopyOnWriteArrayList<>();
    private final AtomicReference<Runnable> afterReading = new AtomicReference<>(() -> {});
    private TestApp app;
    private Site site;

    @BeforeEach
    void boot(@TempDir Path folder) {
        app = TestApp.in(folder)
                .file("content/slot.md", "---\nlikes: true\n---\n# Slot")
                .file("content/other.md", "---\nlikes: true\n---\n# Other")
                .file("content/java.md", "---\nsummary: x\n---\n# Java\n\n{{< java >}}")
                .file("content/template.md", "---\nsummary: x\n---\n# Template\n\n{{< template >}}")
                .file("content/plain.md", "# Plain")
                .file("themes/default/likes.peb", "<p>{{ likes(page.path) }}</p>")
                .file("themes/default/shortcodes/template.peb", "{{ likes(page.path) }}")
                .boot();
        site = app.app().get(Site.class);
        site.fill("page.after", "likes", page -> page.meta().containsKey("likes"));
        app.app()
                .get(Theme.class)
                .function("likes", arguments -> read(arguments.get(0).toString()));
        app.app().get(Markdown.class).shortcode("java", call -> read(call.page().path()));
    }

    @AfterEach
    void close() {
        app.close();
    }

    @Test
    void aSlotIsFilledOnlyOnTheChosenPages() {
        assertThat(app.get("/slot").text()).contains("<p>0 likes</p>");
        assertThat(app.get("/plain").text() + app.get("/missing").text()).doesNotContain("0 likes");
        assertThatThrownBy(() -> site.fill("page.afer", "likes")).hasMessageContaining("Did you mean page.after?");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/slot", "/java", "/template"})
    void onePageIsDroppedAndNoRenderingThatRacedWithTheDropIsKept(String path) {
        app.get("/other");
        app.get(path);
        likes.incrementAndGet();
        assertThat(app.get(path).text()).contains("0 likes");

        site.invalidate(page(path));
        afterReading.set(() -> CompletableFuture.runAsync(() -> {
                    likes.incrementAndGet();
                    site.invalidate(page(path));
                })
                .join());

        assertThat(app.get(path).text()).containsPattern("[12] likes");
        assertThat(app.get(path).text()).contains("2 likes");
        asked.clear();
        assertThat(app.get(path).text()).contains("2 likes");
        assertThat(app.get("/other").text()).contains("0 likes");
        assertThat(asked).isEmpty();
    }

    private String read(String path) {
        asked.add(path);
        String text = likes.get() + " likes";
        afterReading.getAndSet(() -> {}).run();
        return text;
    }

    private Page page(String path) {
        return app.app().get(PageService.class).index().page(path).orElseThrow();
    }
}
