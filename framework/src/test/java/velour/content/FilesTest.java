package velour.content;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import velour.content.internal.read.ContentRules;
import velour.content.internal.read.PageLimits;
import velour.content.internal.store.SourceNames;
import velour.events.EventDispatcher;
import velour.support.VelourException;

class FilesTest extends OnSite {
    @Test
    void pagesEndInMdMarkdownOrMdxInAnyCase() {
        site.files("a.md", "b.MARKDOWN", "c.Mdx", "d.txt", "e.html");
        assertThat(site.urls()).containsExactly("/a", "/b", "/c");
    }

    @Test
    void everyEncodingAndLineEndingGivesTheSamePage() {
        String text = "---\ntitle: Café\n---\n“Tea”\n\n```\na\nb\n```\n";
        site.file("a.md", text)
                .file("b.md", "\uFEFF" + text)
                .file("c.md", text.replace("\n", "\r\n"))
                .file("d.md", text.replace('\n', '\r'));
        site.file("e.md", text.getBytes(UTF_16)).file("f.md", ("\uFEFF" + text).getBytes(UTF_16LE));
        site.file("g.md", text.getBytes(Charset.forName("windows-1252")));

        assertThat(site.index().pages()).hasSize(7).allSatisfy(page -> {
            assertThat(page.title()).isEqualTo("Café");
            assertThat(site.html(page.url())).isEqualTo("<p>“Tea”</p>\n<pre><code>a\nb\n</code></pre>\n");
        });
        assertThat(site.problems())
                .singleElement()
                .asString()
                .startsWith("WARNING g.md:1:")
                .contains("Windows-1252");
    }

    @Test
    void privateNamesBackupsAndLocksAreLeftOut() {
        site.files(
                ".a.md",
                "_b.md",
                ".git/c.md",
                "_drafts/d.md",
                "x/node_modules/e.md",
                "f.md~",
                "#g.md#",
                ".#h.md",
                "~$i.md",
                "j.md.bak",
                "_drafts/_index.md",
                "_k.png",
                "~.md");
        assertThat(site.urls()).containsExactly("/~");
        assertThat(site.index().assets()).isEmpty();
        assertThat(site.pages().problems()).extracting(Problem::source).containsExactly(".a.md", "_b.md", "_drafts");
        assertThat(site.problems().get(2)).startsWith("NOTE _drafts:1:").contains("content.include");
    }

    @Test
    void postsAndIncludedFoldersLoseTheirUnderscore() {
        site.set("content.include", "_docs, a/_b/")
                .files("_posts/p.md", "_docs/_index.md", "_docs/x.png", "a/_b/c.md", "_b/d.md", "_docs/_parts/e.md");
        assertThat(site.urls()).containsExactly("/a/b/c", "/docs", "/posts/p");
        assertThat(site.index().assets()).containsExactly("/docs/x.png");
    }

    @Test
    void onlyAllowedTypesAreServedAsAssets() throws IOException {
        site.files(
                "a.md",
                "a.PNG",
                "f/b.woff2",
                "c.pdf",
                "d.mp4",
                "config.yaml",
                "x.js",
                "x.php",
                ".env",
                "key.pem",
                "Makefile");
        assertThat(site.index().assets()).containsExactly("/a.PNG", "/c.pdf", "/d.mp4", "/f/b.woff2");
        assertThat(site.index().resolve("/config.yaml")).isInstanceOf(Target.Missing.class);

        Asset asset = site.pages()
                .asset((Target.ToAsset) site.index().resolve("/c.pdf"))
                .orElseThrow();
        assertThat(asset.size()).isEqualTo(4);
        assertThat(asset.file()).hasContent("Text");
        try (InputStream in = asset.open()) {
            assertThat(in).hasContent("Text");
        }
        assertThat(site.pages().asset(new Target.ToAsset("/config.yaml"))).isEmpty();
    }

    @Test
    void assetsOfFolderWithNoPublishedPageAreWithheld() {
        site.matter("plan/index.md", "draft: true")
                .matter("bad/index.md", "draft: maybe")
                .matter("blog/next.md", "draft: true");
        site.files("plan/a.png", "plan/img/b.png", "bad/c.png", "blog/old.md", "blog/d.png", "img/e.png");
        assertThat(site.index().assets()).containsExactly("/blog/d.png", "/img/e.png");
        assertThat(site.index().resolve("/PLAN/a.png")).isInstanceOf(Target.Missing.class);
    }

    @Test
    void linksAreFollowedOnlyInside() throws IOException {
        site.files("real/a.md", ".env");
        Files.writeString(folder.resolve("secret.md"), "Secret");
        Files.createSymbolicLink(site.content.resolve("out.md"), folder.resolve("secret.md"));
        Files.createSymbolicLink(site.content.resolve("up"), folder);
        Files.createSymbolicLink(site.content.resolve("same"), Path.of("real"));
        Files.createSymbolicLink(site.content.resolve("real/loop"), site.content);
        Files.createSymbolicLink(site.content.resolve("env.png"), Path.of(".env"));
        Files.createSymbolicLink(site.content.resolve("source.png"), Path.of("real/a.md"));
        Files.createSymbolicLink(site.content.resolve("dangling.md"), Path.of("none.md"));

        assertThat(site.urls()).containsExactly("/real/a", "/same/a");
        assertThat(site.index().assets()).isEmpty();
        assertThat(site.problems()).hasSize(2).allMatch(problem -> problem.contains("leads out of the content folder"));
    }

    @Test
    void unreadablePageIsWithheldAndReported() {
        site.files("good.md").matter("bad.md", "title: Fine", "summary: \"open");
        assertThat(site.urls()).containsExactly("/good");
        assertThat(site.problems()).containsExactly("ERROR bad.md:3: this quote is never closed. Close it.");
    }

    @Test
    void lastGoodVersionStaysUpUntilThePageIsMended() {
        Page good = site.file("a.md", "Good").page("/a");
        site.matter("a.md", "tags: [open").pages().refresh();
        assertThat(site.page("/a")).isSameAs(good);
        assertThat(site.html("/a")).contains("Good");
        assertThat(site.problems()).singleElement().asString().startsWith("ERROR a.md:");

        site.file("a.md", "Mended").pages().refresh();
        assertThat(site.html("/a")).contains("Mended");
        assertThat(site.problems()).isEmpty();
    }

    @Test
    void limitsHaveDefaults() {
        site.file("big.md", new byte[9 << 20]).matter("deep.md", "a: " + "[".repeat(64) + "]".repeat(64));
        site.matter("fine.md", "a: " + "[".repeat(63) + "]".repeat(63));
        assertThat(site.urls()).containsExactly("/fine");
        assertThat(site.problems())
                .satisfiesExactly(
                        big -> assertThat(big).contains("big.md", "content.max_size"),
                        deep -> assertThat(deep).contains("deep.md:2", "more than 64 deep"));
    }

    @Test
    void limitsCanBeSet() {
        site.set("content.max_size", "1KB").set("content.max_depth", 2).file("big.md", "x".repeat(2000));
        site.matter("yaml.md", "a: [[1]]")
                .file("toml.md", "+++\na = [[1]]\n+++\n")
                .file("json.md", "{\"a\": [[1]]}\n");
        assertThat(site.urls()).isEmpty();
        assertThat(site.problems()).hasSize(4);
    }

    @Test
    void missingDefaultFolderIsEmptySiteAndIsNotMade() {
        assertThat(site.urls()).isEmpty();
        assertThat(site.index().resolve("/")).isInstanceOf(Target.ToFolder.class);
        assertThat(folder).isEmptyDirectory();
    }

    @ParameterizedTest
    @ValueSource(strings = {"content", "notes"})
    void missingFolderThatWasNamedIsAnError(String name) {
        site.set("content.path", name);
        assertThatThrownBy(site::index)
                .isInstanceOf(VelourException.class)
                .hasMessageContainingAll(name + " does not exist", "--content");
    }

    @Test
    void pagesBeyondTheMemoryBudgetAreReadWhenNeeded() {
        site.file("a.md", "---\ntitle: A\n---\nBody").file("b.md", "Public");
        PageLimits limits = new PageLimits(1000, 64, 1000, Duration.ofSeconds(5));
        ContentRules rules =
                new ContentRules(new SourceNames(List.of()), "", ZoneOffset.UTC, false, null, limits, 0, false, null);
        try (PageService pages = new PageService(
                ContentDriver.files(site.content),
                rules,
                site.markdown(),
                "",
                site.app().clock(),
                new EventDispatcher())) {
            assertThat(pages.render(pages.load("/a").orElseThrow()).html()).isEqualTo("<p>Body</p>\n");

            site.matter("b.md", "draft: true");
            assertThat(pages.render(pages.load("/b").orElseThrow()).html()).isEmpty();
        }
    }

    @Test
    void skippedPagesAreNotedAndWithholdNoAsset() {
        site.files("a.md", "..md", "img/_part.md", "img/a.png", ".#a.md", "._a.md", ".git/b.md");
        assertThat(site.problems())
                .satisfiesExactly(
                        problem -> assertThat(problem).startsWith("NOTE ..md:1: skipped"),
                        problem -> assertThat(problem).startsWith("NOTE img/_part.md:1: skipped"));
        assertThat(site.index().assets()).containsExactly("/img/a.png");
    }
}
