package velour.content;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VisibilityTest extends OnSite {
    @ParameterizedTest
    @ValueSource(strings = {"draft: true", "date: 2030-01-01", "expires: 2020-01-01"})
    void nothingOfUnpublishedPageIsInTheIndex(String line) {
        site.matter("plans/secret.md", line, "tags: hush", "aliases: /old")
                .files("plans/a.png")
                .file("a.md", "[[secret]]");
        SiteIndex index = site.index();

        assertThat(index.pages()).extracting(Page::url).containsExactly("/a");
        assertThat(index.root().entries()).hasSize(1);
        assertThat(index.terms("tags")).isEmpty();
        assertThat(index.similar("/plans/secrets", 5)).isEmpty();
        assertThat(index.next(site.page("/a"))).isEmpty();
        assertThat(index.list(PageQuery.all().status(site.page("/plans/secret").status())))
                .isEmpty();
        assertThat(site.html("/a")).doesNotContain("plans");
        assertThat(Stream.of("/plans", "/plans/secret", "/plans/Secret.md", "/old", "/plans/a.png")
                        .map(index::resolve))
                .containsOnly(new Target.Missing());
    }

    @Test
    void draftNeitherTakesNorChangesPublicUrl() {
        site.files("2024-01-01-tea.md", "b.md")
                .matter("2024-06-01-tea.md", "draft: true")
                .matter("a.md", "draft: true", "url: /b");
        assertThat(site.index().pages())
                .extracting(Page::url, Page::source)
                .containsExactly(tuple("/tea", "2024-01-01-tea.md"), tuple("/b", "b.md"));
        assertThat(site.pages().drafts()).extracting(Page::url).containsExactly("/2024-06-01-tea", "/b");
    }

    @Test
    void pagesStartAndExpireByTheClock() {
        SiteIndex before = site.matter(
                        "a.md", "date: 2024-01-01", "publishDate: 2025-01-01 01:00", "expires: 2025-01-01 02:00")
                .index();
        site.advance(Duration.ofHours(1).minusMillis(1));
        assertThat(site.index()).isSameAs(before);

        site.advance(Duration.ofMillis(1));
        assertThat(site.pages().isCurrent(before)).isFalse();
        assertThat(site.urls()).containsExactly("/a");
        assertThat(site.pages().isCurrent(site.index())).isTrue();

        site.advance(Duration.ofHours(1));
        assertThat(site.urls()).isEmpty();
        assertThat(site.page("/a").status()).isEqualTo(PageStatus.EXPIRED);
    }

    @Test
    void draftsShowWhenAskedForAndKeepTheirStatus() {
        site.set("content.drafts", true).matter("d/a.md", "draft: true").files("d/a.png");
        assertThat(site.index().pages()).extracting(Page::status).containsExactly(PageStatus.DRAFT);
        assertThat(site.index().assets()).hasSize(1);
        assertThat(site.pages().published()).isEmpty();
    }

    @Test
    void previewShowsOneDraftAndOnlyItsImages() {
        site.file("d/a.md", "---\ndraft: true\n---\n![](a.png) [[b]]")
                .matter("d/b.md", "draft: true")
                .files("d/a.png", "d/b.png", "index.md");
        Page draft = site.page("/d/a");
        SiteIndex preview = site.pages().preview(draft);

        assertThat(preview.pages()).extracting(Page::url).containsExactly("/", "/d/a");
        assertThat(preview.assets()).containsExactly("/d/a.png");
        assertThat(site.pages().asset((Target.ToAsset) preview.resolve("/d/a.png")))
                .isPresent();
        assertThat(site.pages().render(draft, preview).html()).contains("src=\"/d/a.png\"", "[[b]]");
        assertThat(site.urls()).containsExactly("/");
        assertThat(site.index().assets()).isEmpty();
    }
}
