package velour.site;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import velour.content.Page;
import velour.content.PageEdit;
import velour.content.PageService;
import velour.content.SiteIndex;
import velour.testing.TestApp;
import velour.theme.TemplateFunction;
import velour.theme.Theme;

/** An edit ends the cached responses that read what it changed, and no others. */
class EditCostTest {
    private static final List<String> URLS = List.of("/d", "/d/a", "/d/b", "/tags/t");

    @TempDir
    Path site;

    private final List<String> rendered = new CopyOnWriteArrayList<>();

    @Test
    void aBodyEditEndsThatPageAlone() {
        try (TestApp app = site("").boot()) {
            assertThat(renderedAfter(app, "d/a.md", PageEdit.of().body("First.\n\nChanged")))
                    .containsExactly("A");
        }
    }

    @Test
    void aNewSummaryEndsTheListingsThatShowIt() {
        try (TestApp app = site("").boot()) {
            assertThat(renderedAfter(app, "d/a.md", PageEdit.of().body("Changed")))
                    .containsExactly("D", "A", "t");
        }
    }

    @Test
    void aChangeOfFactsEndsAll() {
        try (TestApp app = site("").boot()) {
            assertThat(renderedAfter(app, "d/a.md", PageEdit.of().set("title", "Z")))
                    .containsExactly("D", "Z", "B", "t");
        }
    }

    @Test
    void aDraftDisturbsNothing() {
        try (TestApp app = site("").file("content/d/a.png", "").boot()) {
            assertThat(renderedAfter(
                            app, "d/c.md", PageEdit.of().set("draft", true).set("tags", "t")))
                    .isEmpty();
            assertThat(renderedAfter(
                            app, "d/c.md", PageEdit.of().set("title", "C").body("More")))
                    .isEmpty();
        }
    }

    @Test
    void aModulesFunctionCountsAsReadingEverythingUnlessItIsTracked() {
        try (TestApp app =
                site("{% if title == 'B' %}{{ plain() }}{% endif %}{% if title == 't' %}{{ tracked() }}{% endif %}")
                        .provider(module -> {
                            Theme theme = module.get(Theme.class);
                            PageService pages = module.get(PageService.class);
                            theme.function("plain", none -> "");
                            theme.function(
                                    "tracked",
                                    TemplateFunction.tracked(none ->
                                            pages.text(pages.load("/d/b").orElseThrow())));
                        })
                        .boot()) {
            assertThat(renderedAfter(app, "d/a.md", PageEdit.of().body("First.\n\nChanged")))
                    .containsExactly("A", "B");
            assertThat(renderedAfter(app, "d/b.md", PageEdit.of().body("[[A]]\n\nChanged")))
                    .containsExactly("B", "t");
        }
    }

    @Test
    void eachEditStillMakesANewIndexAndLeavesTheOldOneAsItWas() {
        try (TestApp app = site("").boot()) {
            PageService pages = app.app().get(PageService.class);
            SiteIndex before = pages.index();
            Page old = before.page("/d/a").orElseThrow();
            pages.save("d/a.md", PageEdit.of().body("Changed"));

            assertThat(pages.isCurrent(before)).isFalse();
            assertThat(before.page("/d/a")).containsSame(old);
            assertThat(pages.render(old, before).html()).contains("Second");
            assertThat(pages.index().page("/d/a").orElseThrow().revision()).isNotEqualTo(old.revision());
        }
    }

    private TestApp.Builder site(String head) {
        return TestApp.in(site)
                .file("content/d/a.md", "---\ntitle: A\ntags: t\n---\nFirst.\n\nSecond.")
                .file("content/d/b.md", "---\ntitle: B\n---\n[[A]]\n\n{{< figure src=\"x.png\" >}}")
                .file("themes/default/partials/head.peb", "{{ count(title) }}" + head)
                .provider(app -> app.get(Theme.class)
                        .function(
                                "count",
                                TemplateFunction.tracked(
                                        title -> rendered.add(title.get(0).toString()))));
    }

    private List<String> renderedAfter(TestApp app, String source, PageEdit edit) {
        URLS.forEach(url -> assertThat(app.get(url).status()).isEqualTo(200));
        rendered.clear();
        app.app().get(PageService.class).save(source, edit);
        URLS.forEach(app::get);
        return List.copyOf(rendered);
    }
}
