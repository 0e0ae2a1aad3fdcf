package velour.app.projects;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import velour.app.Cli;
import velour.app.Cms;
import velour.console.CommandRegistry;
import velour.content.ForbiddenPathException;
import velour.content.PageEdit;
import velour.content.PageService;
import velour.content.format.Project;
import velour.content.format.SiteFormat;
import velour.content.format.SiteFormats;
import velour.content.format.Translation;
import velour.content.format.internal.ProjectChoice;
import velour.testing.TestApp;

/** What holds for the project of any tool. */
class OpenProjectTest {
    private static final String CONFIG =
            "site_name: Tea\nmarkdown_extensions: [pymdownx.snippets]\nexclude_docs: secret.md\n";

    @TempDir
    Path scratch;

    private ProjectSite site;

    @BeforeEach
    void open() throws IOException {
        site = ProjectSite.in(scratch)
                .file("mkdocs.yml", CONFIG)
                .file("part.md", "Oolong")
                .file("docs/index.md", "# Home\r\n\r\n--8<-- \"part.md\"\r\n")
                .file("docs/secret.md", "Hush");
    }

    @AfterEach
    void close() {
        site.close();
    }

    @Test
    void editsShowLiveAndABrokenConfigurationKeepsTheSite() throws IOException {
        site.pages().watch();
        assertThat(site.get("/search?q=oolong").text()).contains("<mark>Oolong");

        site.file("part.md", "Sencha");
        await().until(() -> site.get("/").text().contains("Sencha"));
        await().until(() -> site.get("/search?q=sencha").text().contains("<mark>Sencha"));
        site.file("docs/new.md", "# Fresh");
        await().until(() -> site.menu().contains("Fresh /new"));

        site.file("mkdocs.yml", "site_name: Tea\nnav: [\n");
        await().until(() -> site.pages().problems().toString().contains("mkdocs.yml:3: not valid YAML"));
        assertThat(site.get("/new").status()).isEqualTo(200);
        assertThat(site.get("/secret").status()).isEqualTo(404);

        site.file("mkdocs.yml", CONFIG.replace("secret", "new").replace("Tea", "Coffee"));
        await().until(() -> site.get("/new").status() == 404);
        assertThat(site.document("/secret").title()).contains("Coffee");
        assertThat(site.pages().problems().toString()).doesNotContain("YAML");
    }

    @Test
    void sourcesAreTheProjectsOwnBytes() throws IOException {
        assertThat(site.pages().source("index.md"))
                .contains(Files.readAllBytes(site.folder().resolve("docs/index.md")));

        site.pages().save("index.md", PageEdit.of().set("description", "Hi"));
        assertThat(site.pages()
                        .save("guide/new.md", "# New".getBytes(UTF_8))
                        .page()
                        .url())
                .isEqualTo("/guide/new");

        assertThat(site.folder().resolve("docs/index.md"))
                .content()
                .endsWith("---\r\n# Home\r\n\r\n--8<-- \"part.md\"\r\n")
                .doesNotContain("url");
        assertThat(site.folder().resolve("docs/guide/new.md")).hasContent("# New");
        assertThat(site.pages().source("secret.md")).isEmpty();
        assertThat(List.of("_site.yaml", "secret.md"))
                .allSatisfy(source -> assertThatThrownBy(() -> site.pages().save(source, "name: x".getBytes(UTF_8)))
                        .isInstanceOf(ForbiddenPathException.class));
        assertThat(site.pages().delete("guide/new.md")).isTrue();
        assertThat(site.get("/guide/new").status()).isEqualTo(404);
    }

    @Test
    void veloursOwnSiteFilesWinKeyByKey() throws IOException {
        site.file("_site.yaml", "footer: Brewed here")
                .file("docs/_folder.yaml", "menu:\n  - Start: index.md")
                .file("docs/staff/_folder.yaml", "defaults: {readers: staff}")
                .file("docs/staff/pay.md", "Hush")
                .file("docs/staff/pay.csv", "Hush");

        assertThat(site.pages().index().info().footer()).contains("Brewed here");
        assertThat(site.document("/").title()).contains("Tea");
        assertThat(site.menu()).isEqualTo("Start /\n");
        assertThat(List.of("/staff/pay", "/staff/pay.csv", "/_folder.yaml"))
                .allMatch(url -> site.get(url).status() == 404);
    }

    @Test
    void theCheckoutIsReadOnlyWhereTheConfigurationPoints() throws IOException {
        site.file("mkdocs.yml", CONFIG + "docs_dir: ../manual\n")
                .file("../manual/index.md", "--8<-- \"../key.txt\"\n--8<-- \"../manual/a.txt\"\n--8<-- \"link.txt\"")
                .file("../manual/a.txt", "Oolong")
                .file("../key.txt", "Hush");
        Files.createSymbolicLink(site.folder().resolve("link.txt"), Path.of("../key.txt"));
        assertThat(site.run("check").err()).contains("../manual", "outside the project and its git checkout");

        site.file("../.git/HEAD", "Hush");
        Files.createSymbolicLink(site.folder().resolve("../manual/head.txt"), Path.of("../.git/HEAD"));
        site.pages().watch();
        assertThat(site.html("/")).contains("Oolong").doesNotContain("Hush");
        assertThat(site.get("/head.txt").status()).isEqualTo(404);
        site.file("../manual/a.txt", "Sencha");
        await().until(() -> site.html("/").contains("Sencha"));
    }

    @Test
    void aShortcodeThatTheThemeLacksLeavesWhatItEncloses() throws IOException {
        site.file("docs/a.md", "A {{< tip >}}**b**{{< /tip >}} {{< tip />}}c\n\n{{< figure src=\"/a.png\" >}}");

        assertThat(site.html("/a")).contains("A <strong>b</strong> c", "<figure");
        assertThat(site.check())
                .contains(
                        "docs/a.md:1: note: the shortcode or component tip cannot run",
                        "(2 uses)",
                        "shortcodes/tip.peb");
        try (ProjectSite dev = ProjectSite.in(scratch).with(app -> app.setting("app.reload", true))) {
            assertThat(dev.html("/a")).contains("<mark class=\"left-out\"");
        }
    }

    @Test
    void commandsWriteNothingIntoTheProject() throws IOException {
        List<Path> before = files();

        assertThat(site.run("export", scratch.resolve("dist").toString()).exit())
                .isZero();
        assertThat(site.run("export", site.folder().resolve("dist").toString()).err())
                .contains("overlaps");
        assertThat(site.run("page:list").out()).contains("Home").doesNotContain("secret");
        assertThat(site.check()).contains("read as a project of MkDocs");
        assertThat(scratch.resolve("dist/index.html")).content().contains("Oolong");
        assertThat(files()).isEqualTo(before);
    }

    @Test
    void aWatchedProjectLogsItsWarningsAndNoneOfItsNotes() throws IOException {
        site.file("docs/bad.md", "---\ntitle: [\n---\n");
        Logger log = (Logger) LoggerFactory.getLogger(PageService.class);
        ListAppender<ILoggingEvent> lines = new ListAppender<>();
        lines.start();
        log.addAppender(lines);
        try {
            site.pages().watch();
            site.pages().index();
        } finally {
            log.detachAppender(lines);
        }

        assertThat(lines.list)
                .extracting(ILoggingEvent::getFormattedMessage)
                .anyMatch(line -> line.contains("bad.md"))
                .noneMatch(line -> line.contains("read as a project"));
    }

    @Test
    void mistakesAreExplained() throws IOException {
        Cli cli = Cli.in(scratch.resolve("site"));

        assertThat(cli.run("--project", scratch.resolve("checkout").toString(), "check")
                        .err())
                .contains(
                        "is no project that Velour knows",
                        "MkDocs: mkdocs.yml",
                        "mdBook: book.toml",
                        "--project " + site.folder());
        assertThat(cli.run("check", "--project=" + scratch.resolve("none")).err())
                .contains("does not exist");
        assertThat(site.run("check", "--content", ".").err()).contains("not both");
        assertThat(site.file("mkdocs.yml", "site_name: Tea\n\tnav: x")
                        .run("check")
                        .err())
                .startsWith("mkdocs.yml:2: not valid YAML");
    }

    @Test
    void startUpNamesTheToolOrTheCommandToTry() {
        assertThat(site.app().app().get(ProjectChoice.class).opened().orElseThrow())
                .endsWith("a project of MkDocs.");
        try (TestApp plain = TestApp.in(scratch.resolve("site"))
                .provider(new Cms())
                .setting("content.path", site.folder().resolve("docs").toString())
                .boot()) {
            assertThat(plain.app().get(ProjectChoice.class).hint().orElseThrow())
                    .contains("serve --project " + site.folder());
            assertThat(plain.get("/secret").status()).isEqualTo(200);
        }
    }

    @Command(name = "bill")
    static final class Bill implements Callable<Integer> {
        @Option(names = "--project")
        int project;

        @Override
        public Integer call() {
            return project;
        }
    }

    @Test
    void aCommandKeepsAFlagOfItsOwnByThatName() throws IOException {
        Cli cli = Cli.in(scratch.resolve("site"))
                .provider(app -> app.get(CommandRegistry.class).add(Bill.class));

        assertThat(cli.run("bill", "--project", "7").exit()).isEqualTo(7);
    }

    @Test
    void aModuleAddsAFormat() throws IOException {
        site.file(".wiki/name", "Wiki")
                .file("text/01.html", "---\nname: One\n---\n[two](two.md)\n[[two#A B]]")
                .file("text/two.md", "## A B")
                .file("static/css/a.css", "p{}")
                .file("team.toml", "lead = 'Ann'")
                .with(builder ->
                        builder.provider(app -> app.get(SiteFormats.class).add(new Wiki())));
        site.pages().watch();

        assertThat(site.page("/").title()).isEqualTo("One");
        assertThat(site.html("/")).contains("href=\"/deep/two\"", "href=\"/deep/two#A%2BB\"");
        assertThat(site.html("/deep/two")).contains("id=\"A+B\"");
        assertThat(site.page("/made").title()).isEqualTo("Made");
        assertThat(site.get("/css/a.css").header("Content-Type").orElseThrow()).startsWith("text/css");
        assertThat(site.pages().index().info().data())
                .isEqualTo(Map.of("team", Map.of("lead", "Ann"), "sizes", List.of(1, 2)));
        site.file(".wiki/name", "Notes");
        await().until(() -> site.document("/made").title().contains("Notes"));
    }

    @Test
    void theManualsFormatWorksAsAModule() throws IOException {
        String manual = Files.readString(Path.of("../docs/migrating.md"));
        site.file("wiki.toml", "title = 'Tea'")
                .file("text/index.md", "# Welcome")
                .file("text/a.md", "---\nsecret: 1\n---\n# Plan");
        site.run("make:module", "wiki");
        Files.writeString(
                scratch.resolve("site/modules/wiki/src/wiki/WikiModule.java"),
                manual.substring(manual.indexOf("package wiki;")).split("```", 2)[0]);
        site.run("module:enable", "wiki");

        assertThat(site.run("page:list").out())
                .containsPattern("/ +published +Welcome")
                .containsPattern("/a +draft +Plan");
    }

    private List<Path> files() throws IOException {
        try (Stream<Path> all = Files.walk(site.folder())) {
            return all.sorted().toList();
        }
    }

    private static final class Wiki implements SiteFormat {
        @Override
        public String name() {
            return "Wiki";
        }

        @Override
        public String marks() {
            return ".wiki/";
        }

        @Override
        public Optional<String> recognise(Project project) {
            return Optional.of(".wiki").filter(project::isFolder);
        }

        @Override
        public void translate(Project project, Translation site) {
            site.siteFile(
                    "_site.yaml", Map.of("name", project.text(".wiki/name").orElse("")));
            site.siteFile("_data/sizes.yaml", List.of(1, 2));
            site.dataFile("team.toml", "_data/team.toml");
            site.publicFile("static/css/a.css", "css/a.css");
            site.generatedPage("made.md", Map.of("title", "Made"), "Text");
            for (Map.Entry<String, String> file :
                    Map.of("01.html", "index.md", "two.md", "deep/two.md").entrySet()) {
                site.page("text/" + file.getKey(), file.getValue(), page -> {
                    page.keys().put("title", page.keys().get("name"));
                    page.linksByName();
                    page.headingIds((text, taken) -> text.replace(' ', '+'));
                });
            }
        }
    }
}
