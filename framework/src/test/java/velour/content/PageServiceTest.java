package velour.content;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import velour.events.Event;
import velour.support.VelourException;

class PageServiceTest extends OnSite {
    private static final byte[] TEA = "# Tea".getBytes(UTF_8);

    @Test
    void listsWithFiltersOrderAndPaging() {
        site.matter("blog/a.md", "date: 2024-01-01", "tags: Tea", "updated: 2024-12-01", "title: z")
                .matter("blog/b.md", "date: 2024-02-01", "tags: tea", "category: News");
        site.matter("blog/c.md", "draft: true").files("blog/index.md", "blog/d.md", "blogs.md");
        PageQuery blog = PageQuery.all().in("/blog/");

        assertThat(list(blog)).containsExactly("/blog/b", "/blog/a", "/blog/d");
        assertThat(list(blog.orderBy(PageQuery.Order.OLDEST))).containsExactly("/blog/a", "/blog/b", "/blog/d");
        assertThat(list(blog.orderBy(PageQuery.Order.UPDATED).dated())).containsExactly("/blog/a", "/blog/b");
        assertThat(list(blog.orderBy(PageQuery.Order.TITLE).offset(1).limit(1))).containsExactly("/blog/d");
        assertThat(list(blog.tag("TEA").category("news"))).containsExactly("/blog/b");
        assertThat(list(blog.orderBy(PageQuery.Order.NEWEST).page(2, 2))).containsExactly("/blog/d");
        assertThat(list(blog.page(Integer.MAX_VALUE, 100))).isEmpty();
        assertThat(list(blog.status(PageStatus.DRAFT))).containsExactly("/blog/c");
        assertThat(site.index().count(blog.limit(1))).isEqualTo(3);
        assertThat(site.pages().published()).hasSize(5);
        assertThat(site.pages().all()).hasSize(6);
        assertThat(site.pages().exists("blog/c/")).isTrue();
        assertThat(site.pages().exists("/blog/x")).isFalse();
    }

    @Test
    void saveAndDeleteShowAtOnce() {
        PageService pages = site.files("other.md").pages();
        Page other = site.page("/other");
        PageService.Saved saved = pages.save("blog/tea.md", TEA);

        assertThat(saved.created()).isTrue();
        assertThat(pages.index().page("/blog/tea")).containsSame(saved.page());
        assertThat(pages.revision("blog/tea.md"))
                .contains(saved.revision())
                .contains(saved.page().revision());
        assertThat(site.content.resolve("blog/tea.md")).hasBinaryContent(TEA);
        assertThat(pages.save("blog/tea.png", TEA).page()).isNull();
        assertThat(pages.index().assets()).containsExactly("/blog/tea.png");
        assertThat(site.page("/other")).isSameAs(other);

        assertThat(pages.delete("blog/tea.md")).isTrue();
        assertThat(pages.delete("blog/tea.md")).isFalse();
        assertThat(site.urls()).containsExactly("/other");
    }

    @Test
    void staleOrUnparsableSaveChangesNothing() {
        PageService pages = site.pages();
        String old = pages.save("a.md", new byte[1]).revision();
        pages.save("a.md", TEA, old);

        assertThatThrownBy(() -> pages.save("a.md", new byte[1], old)).isInstanceOf(StaleRevisionException.class);
        assertThatThrownBy(() -> pages.save("a.md", PageEdit.of().body(""), old))
                .isInstanceOf(StaleRevisionException.class);
        assertThatThrownBy(() -> pages.delete("a.md", old)).isInstanceOf(StaleRevisionException.class);
        assertThatThrownBy(() -> pages.save("a.md", "---\na: 1\ndraft: perhaps\n---\n".getBytes(UTF_8)))
                .isInstanceOfSatisfying(
                        InvalidPageException.class, e -> assertThat(e.line()).isEqualTo(3))
                .hasMessageStartingWith("a.md:3:");
        assertThat(pages.source("a.md")).contains(TEA);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "../a.md",
                "/a.md",
                "a/../b.md",
                "a\\b.md",
                ".env",
                ".git/a.md",
                "_drafts/a.md",
                "a.php",
                "a\nb.md",
                "",
                "a.md/"
            })
    void forbiddenPathsCannotBeReadOrChanged(String source) {
        assertThatThrownBy(() -> site.pages().save(source, TEA)).isInstanceOf(ForbiddenPathException.class);
        assertThatThrownBy(() -> site.pages().source(source)).isInstanceOf(ForbiddenPathException.class);
        assertThatThrownBy(() -> site.pages().delete(source)).isInstanceOf(ForbiddenPathException.class);
        assertThat(folder).isEmptyDirectory();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "---~# why~Title:   'Old'~draft: true~~tags:~- a~- b~# end~v:  1.10 # keep~---~Body|---~# why~Title: \"Tea: hot\"~~tags: [x, \"2\"]~# end~v:  1.10 # keep~n: 3~---~Body",
                "+++~title = 'Old'~draft = true~tags = [~  'a',~]~[extra]~title = 1~+++~Body|+++~title = \"Tea: hot\"~tags = [\"x\", \"2\"]~n = 3~[extra]~title = 1~+++~Body",
                "{~  \"draft\": true,~  \"title\": \"Old\",~  \"v\":1.10~}~Body|{~  \"title\": \"Tea: hot\",~  \"v\":1.10,~  \"tags\": [\"x\", \"2\"],~  \"n\": 3~}~Body",
                "Body~|---~title: \"Tea: hot\"~tags: [x, \"2\"]~n: 3~---~Body~"
            })
    void editKeepsEveryOtherByte(String before, String after) {
        PageEdit edit = PageEdit.of()
                .set("title", "Tea: hot")
                .remove("draft")
                .set("tags", List.of("x", "2"))
                .set("n", 3);
        for (Charset charset : List.of(UTF_8, UTF_16LE)) {
            for (String newline : List.of("\n", "\r\n", "\r")) {
                site.file("a.md", ("\uFEFF" + before.replace("~", newline)).getBytes(charset));
                assertThat(site.pages().save("a.md", edit).page().title()).isEqualTo("Tea: hot");
                assertThat(new String(site.pages().source("a.md").orElseThrow(), charset))
                        .isEqualTo("\uFEFF" + after.replace("~", newline));
            }
        }
    }

    @Test
    void editReplacesTheBodyOrMakesThePage() {
        site.file("a.md", "---\ntitle: Café # c\n---".getBytes(Charset.forName("windows-1252")));
        site.pages().save("a.md", PageEdit.of().body("茶"));
        assertThat(site.content.resolve("a.md")).usingCharset(UTF_8).hasContent("---\ntitle: Café # c\n---\n茶");

        Page made = site.pages()
                .save(
                        "b.md",
                        PageEdit.of()
                                .body("---\ndraft: true\n---\n")
                                .set("date", Site.START.atZone(ZoneId.of("Asia/Tokyo"))))
                .page();
        assertThat(made.date().toInstant()).isEqualTo(Site.START);
        assertThat(made.status()).isEqualTo(PageStatus.PUBLISHED);
    }

    @Test
    void editThatWouldTouchAnotherKeyIsRefused() {
        site.matter("a.md", "title: &t Old", "summary: *t");
        assertThatThrownBy(() -> site.pages().save("a.md", PageEdit.of().set("title", "New")))
                .isInstanceOf(InvalidPageException.class);
        assertThat(site.page("/a").title()).isEqualTo("Old");
    }

    @Test
    void concurrentEditsLoseNothing() {
        PageService pages = site.pages();
        IntStream.range(0, 12)
                .parallel()
                .forEach(i -> pages.save("a.md", PageEdit.of().set("key" + i, i)));
        assertThat(site.page("/a").meta()).hasSize(12);
    }

    @Test
    void eventsComeInOrderWithTheirPayloads() {
        site.index();
        List<String> seen = new ArrayList<>();
        for (Event<?> event : List.of(
                PageEvents.LOADING,
                PageEvents.LOADED,
                PageEvents.SAVING,
                PageEvents.SAVED,
                PageEvents.DELETING,
                PageEvents.DELETED)) {
            site.app()
                    .events()
                    .listen(
                            event.name(),
                            payload -> seen.add(event.name() + " " + payload + " "
                                    + site.pages().exists("/a")));
        }
        site.pages().save("a.md", TEA);
        site.pages().load("/a");
        site.pages().delete("a.md");
        assertThat(seen)
                .containsExactly(
                        "page.saving a.md false",
                        "page.saved a.md true",
                        "page.loading /a true",
                        "page.loaded a.md true",
                        "page.deleting a.md true",
                        "page.deleted a.md false");
    }

    @Test
    void listenerCanVeto() {
        site.files("a.md").app().events().listen(PageEvents.SAVING, page -> {
            throw new VelourException("No " + page.title());
        });
        site.app().events().listen(PageEvents.DELETING, page -> {
            throw new VelourException("Keep it");
        });
        assertThatThrownBy(() -> site.pages().save("a.md", TEA)).hasMessage("No Tea");
        assertThatThrownBy(() -> site.pages().delete("a.md")).hasMessage("Keep it");
        assertThat(site.content.resolve("a.md")).hasContent("Text");
    }

    @Test
    void driverIsChosenByName() {
        site.set("content.driver", "other")
                .app()
                .instance("content.driver.other", ContentDriver.files(folder.resolve("other")));
        site.pages().save("a.md", TEA);
        assertThat(folder.resolve("other/a.md")).exists();
        try (Site wrong = new Site(folder).set("content.driver", "ftp")) {
            assertThatThrownBy(wrong::pages).hasMessageContaining("no content driver \"ftp\"");
        }
    }

    private List<String> list(PageQuery query) {
        return site.pages().list(query).stream().map(Page::url).toList();
    }
}
