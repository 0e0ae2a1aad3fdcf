package velour.app.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import velour.app.Cli;
import velour.app.Jar;
import velour.http.Response;

/** What an export may and may not do to the folder that it is given. */
class DestinationTest {
    @TempDir
    Path temp;

    private Cli site;
    private Cli copy;
    private Path out;

    @BeforeEach
    void makeSite() throws IOException {
        out = temp.resolve("out");
        copy = Cli.in(out);
        site = Cli.in(temp.resolve("site")).file("content/index.md", "# Home").file("content/blog/thé.md", "Tea");
    }

    @Test
    void aPageTurnedDraftVanishesAndOtherFilesStay() throws IOException {
        copy.file(".git/HEAD", "mine");
        export();
        assertThat(copy.read("blog/thé/index.html")).contains("<p>Tea</p>");
        copy.file("blog/notes.txt", "mine");

        site.file("content/blog/thé.md", "---\ndraft: true\n---\nTea");
        assertThat(export().exit()).isZero();

        assertThat(out.resolve("blog").toFile().list()).containsExactly("notes.txt");
        assertThat(copy.read(".git/HEAD")).isEqualTo("mine");
        assertThat(copy.read(Manifest.NAME)).doesNotContain("blog");
    }

    @ParameterizedTest
    @ValueSource(strings = {"moved", "emptied", "moved, with a home page in public"})
    void aSiteThatHasLostItsPagesIsRefusedAndTheCopyStays(String how) throws IOException {
        if (how.endsWith("public")) {
            site.file("public/index.html", "Home");
        }
        export();
        String manifest = copy.read(Manifest.NAME);
        Files.move(temp.resolve("site/content"), temp.resolve("site/content.bak"));
        if (how.equals("emptied")) {
            Files.createDirectory(temp.resolve("site/content"));
        }

        Jar.Result result = export();

        assertThat(result.exit()).isEqualTo(1);
        assertThat(result.err()).contains(temp.resolve("site/content").toString(), "Nothing was changed", "--content");
        assertThat(copy.read("blog/thé/index.html")).contains("<p>Tea</p>");
        assertThat(copy.read("index.html")).contains("Home");
        assertThat(copy.read(Manifest.NAME)).isEqualTo(manifest);
    }

    @Test
    void theWelcomePageIsNotExportedButASiteOfPublicFilesIs() throws IOException {
        Cli bare = Cli.in(temp.resolve("bare"));
        String fresh = temp.resolve("fresh").toString();
        assertThat(bare.run("export", fresh).exit()).isEqualTo(1);
        assertThat(temp.resolve("fresh")).doesNotExist();

        bare.file("public/index.html", "Home").file("public/more/index.html", "More");
        assertThat(bare.run("export", fresh).exit()).isZero();
        assertThat(bare.run("export", fresh).exit()).isZero();
    }

    @Test
    void changedPagesAreReplacedAndUnchangedOnesAreNotTouched() throws IOException {
        site.file("public/logo.svg", "<svg/>");
        export();
        Files.setLastModifiedTime(out.resolve("logo.svg"), FileTime.fromMillis(1000));

        site.file("content/index.md", "# Home\nNews");
        assertThat(export().exit()).isZero();

        assertThat(copy.read("index.html")).contains("<p>News</p>");
        assertThat(Files.getLastModifiedTime(out.resolve("logo.svg")).toMillis())
                .isEqualTo(1000);
    }

    @Test
    void somebodyElsesFileIsNotOverwritten() throws IOException {
        copy.file("index.html", "mine");

        for (int run = 0; run < 2; run++) {
            Jar.Result result = export();
            assertThat(result.exit()).isEqualTo(1);
            assertThat(result.err()).contains("index.html", "export did not write");
            assertThat(copy.read("index.html")).isEqualTo("mine");
        }
        assertThat(copy.read("blog/index.html")).isNotEmpty();
    }

    @Test
    void anEqualFileIsAcceptedButNotAdopted() throws IOException {
        copy.file("CNAME", "example.org");
        site.file("public/CNAME", "example.org");
        assertThat(export().exit()).isZero();

        Files.delete(temp.resolve("site/public/CNAME"));
        export();

        assertThat(copy.read("CNAME")).isEqualTo("example.org");
    }

    @Test
    void anExportedFileThatWasEditedIsNeitherReplacedNorRemoved() throws IOException {
        site.file("content/gone.md", "Soon gone");
        export();
        copy.file("index.html", "edited").file("gone/index.html", "edited");
        Files.delete(temp.resolve("site/content/gone.md"));

        assertThat(export().err()).contains("/gone/index.html is no longer part of the site");
        assertThat(copy.read("index.html")).isEqualTo("edited");
        assertThat(copy.read("gone/index.html")).isEqualTo("edited");
    }

    @Test
    void aFileMayBecomeAFolderAndBack() throws IOException {
        site.file("public/notes", "A file");
        export();

        Files.delete(temp.resolve("site/public/notes"));
        assertThat(site.file("content/notes.md", "A page")
                        .run("export", out.toString())
                        .exit())
                .isZero();
        assertThat(copy.read("notes/index.html")).contains("A page");

        Files.delete(temp.resolve("site/content/notes.md"));
        assertThat(site.file("public/notes", "A file")
                        .run("export", out.toString())
                        .exit())
                .isZero();
        assertThat(copy.read("notes")).isEqualTo("A file");
    }

    @Test
    void linksInTheFolderAreNotFollowed() throws IOException {
        export();
        Path elsewhere = Files.move(out.resolve("blog"), temp.resolve("elsewhere"));
        Files.createSymbolicLink(out.resolve("blog"), elsewhere);
        String listing = Files.readString(elsewhere.resolve("index.html"));
        Files.delete(Cli.path(temp, "site/content/blog/thé.md"));
        site.file("content/blog/coffee.md", "Coffee");

        assertThat(export().exit()).isEqualTo(1);

        assertThat(elsewhere.resolve("index.html")).hasContent(listing);
        assertThat(Cli.path(elsewhere, "thé/index.html")).exists();
        assertThat(elsewhere.resolve("coffee")).doesNotExist();
    }

    @Test
    void aManifestCannotNameFilesOutside() throws IOException {
        Path outside = Files.createFile(temp.resolve("outside"));
        copy.file(
                Manifest.NAME,
                "velour-export 1\ndone 0 0 ../outside\ndone 0 0 %2E%2E/outside\ndone 0 0 " + outside
                        + "\ndone 0 0 %zz\ndon");

        assertThat(export().exit()).isZero();
        assertThat(outside).exists();
    }

    @Test
    void whatAnInterruptedExportLeftIsStillItsOwn() throws IOException {
        try (Destination interrupted = new Destination(out)) {
            interrupted.write("index.html", Response.html("An older home page"));
            interrupted.write("gone/index.html", Response.html("Gone"));
        }
        copy.file("index.html", "An older");

        assertThat(export().exit()).isZero();

        assertThat(copy.read("index.html")).contains("Home");
        assertThat(out.resolve("gone")).doesNotExist();
    }

    @Test
    void aPageThatFailsKeepsItsEarlierCopy() throws IOException {
        export();
        site.routes(router ->
                router.use((request, next) -> request.path().equals("/") ? Response.empty(500) : next.handle(request)));

        Jar.Result result = export();

        assertThat(result.exit()).isEqualTo(1);
        assertThat(result.err()).contains("/ answers 500");
        assertThat(copy.read("index.html")).contains("Home");
        assertThat(copy.read(Manifest.NAME)).contains(" index.html\n");
    }

    @Test
    void twoExportsDoNotShareAFolder() throws IOException {
        Destination busy = new Destination(out);
        try (busy) {
            assertThat(export().err()).contains("Another export is writing");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"velour-export 2\nsomething new\n", "my own notes\n"})
    void aManifestThatItDoesNotKnowIsRefusedAndKept(String text) throws IOException {
        copy.file(Manifest.NAME, text);

        Jar.Result result = export();

        assertThat(result.exit()).isEqualTo(1);
        assertThat(result.err()).contains(text.startsWith("velour") ? "newer Velour" : "not the record of an export");
        assertThat(copy.read(Manifest.NAME)).isEqualTo(text);
        assertThat(out.toFile().list()).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ".",
                "site",
                "site/content",
                "site/content/dist",
                "site/public",
                "site/themes/x",
                "site/storage",
                "site/new/../routes",
                "link/dist",
                "nowhere/../link/dist",
                "site/content/index.md"
            })
    void theSitesOwnFoldersAreRefused(String target) throws IOException {
        Files.createSymbolicLink(temp.resolve("link"), temp.resolve("site/content"));

        Jar.Result result = site.run("export", temp.resolve(target).toString());

        assertThat(result.exit()).isEqualTo(1);
        assertThat(result.err()).containsAnyOf("holds the site itself", "overlaps the site's", "is not a folder");
        assertThat(temp.resolve("site").toFile().list()).containsExactly("content");
        assertThat(temp.resolve("site/content").toFile().list()).containsExactlyInAnyOrder("index.md", "blog");
    }

    @Test
    void aFolderOfItsOwnInsideTheSiteIsFine() {
        assertThat(site.run("export", temp.resolve("site/dist").toString()).exit())
                .isZero();
        assertThat(temp.resolve("site/dist/index.html")).exists();
    }

    private Jar.Result export() {
        return site.run("export", out.toString());
    }
}
