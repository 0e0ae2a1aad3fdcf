package velour.app.projects;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jspecify.annotations.Nullable;
import velour.app.Cli;
import velour.app.Cms;
import velour.app.Jar;
import velour.content.MenuItem;
import velour.content.Page;
import velour.content.PageService;
import velour.http.Response;
import velour.testing.TestApp;

/** Another tool's project in a temporary folder, with the site that Velour makes of it. That boots on first use. */
public final class ProjectSite implements AutoCloseable {
    private static final Pattern RAW = Pattern.compile("shows as it was typed \\(\\d+ times? on (\\d+) page");

    private final Path scratch;
    private final Path folder;
    private final TestApp.Builder builder;
    private @Nullable TestApp app;

    private ProjectSite(Path scratch, Path folder) throws IOException {
        this.scratch = scratch;
        this.folder = Files.createDirectories(folder);
        this.builder = TestApp.in(Files.createDirectories(scratch.resolve("site")))
                .provider(new Cms())
                .setting("content.project", folder.toString());
    }

    /** An empty project, at {@code checkout/project} in the folder. Writing {@code ../.git/HEAD} makes that a checkout. */
    public static ProjectSite in(Path scratch) throws IOException {
        return new ProjectSite(scratch, scratch.resolve("checkout/project"));
    }

    /** One of the public projects. The test is skipped without them. */
    public static ProjectSite sample(Path scratch, String name) throws IOException, InterruptedException {
        String data = System.getProperty("velour.testdata", "");
        assumeTrue(!data.isEmpty(), "Needs -Dvelour.testdata=FOLDER");
        String archive = Path.of(data, "projects.tar.gz").toString();
        Process tar = new ProcessBuilder("tar", "xzf", archive, "-C", scratch.toString(), "projects/" + name).start();
        assertThat(tar.waitFor()).isZero();
        return new ProjectSite(scratch, scratch.resolve("projects").resolve(name));
    }

    public Path folder() {
        return folder;
    }

    /** Writes a file of the project. A running site sees it after {@code pages().refresh()}, or by watching. */
    public ProjectSite file(String name, String text) throws IOException {
        Path file = Cli.path(folder, name).normalize();
        Files.createDirectories(file.getParent());
        Files.writeString(file, text);
        return this;
    }

    /** Adds settings, providers or files to Velour's own site folder. */
    public ProjectSite with(Consumer<TestApp.Builder> setUp) {
        setUp.accept(builder);
        return this;
    }

    public TestApp app() {
        if (app == null) {
            app = builder.boot();
        }
        return app;
    }

    public PageService pages() {
        return app().app().get(PageService.class);
    }

    /** The answer at the end of any 301s within the site. */
    public Response get(String url) {
        return app().get(landing(url));
    }

    /** Where those end. */
    public String landing(String url) {
        String at = url;
        for (int hops = 0; hops < 5 && at.startsWith("/"); hops++) {
            Response response = app().get(at);
            if (response.status() != 301) {
                break;
            }
            at = response.header("Location").orElseThrow();
        }
        return at;
    }

    /** The page that a URL leads to. */
    public Page page(String url) {
        return pages().load(landing(url)).orElseThrow(() -> new AssertionError("No page is at " + url));
    }

    /** Its body as HTML. */
    public String html(String url) {
        return pages().render(page(url)).html();
    }

    /** The whole answer, parsed. */
    public Document document(String url) {
        return Jsoup.parse(get(url).text());
    }

    /** The menu, as a line of {@code Label /url} for each item, indented by two spaces a level. Sections have no URL. */
    public String menu() {
        return outline(pages().index().menu().items(), "");
    }

    /** The same in a language; the empty one is the default. */
    public String menu(String language) {
        return language.isEmpty()
                ? menu()
                : pages().index().languages().stream()
                        .filter(index -> index.language().equals(language))
                        .map(index -> outline(index.menu().items(), ""))
                        .findFirst()
                        .orElseThrow();
    }

    /** The URLs of the pages in the menu, in its order. */
    public List<String> menuUrls() {
        return menu().lines()
                .filter(line -> line.matches(".* /\\S*"))
                .map(line -> line.replaceFirst(".* ", ""))
                .toList();
    }

    /** Runs a command with {@code --project}. */
    public Jar.Result run(String... command) throws IOException {
        List<String> args = new ArrayList<>(List.of(command));
        args.addAll(List.of("--project", folder.toString()));
        return Cli.in(scratch.resolve("site")).run(args.toArray(String[]::new));
    }

    public String check() throws IOException {
        return run("check").out();
    }

    /** At most how many pages show raw syntax: {@code check} counts a page once for each kind. */
    public int pagesWithRawSyntax() throws IOException {
        return RAW.matcher(check())
                .results()
                .mapToInt(kind -> Integer.parseInt(kind.group(1)))
                .sum();
    }

    @Override
    public void close() {
        if (app != null) {
            app.close();
        }
    }

    private static String outline(List<MenuItem> items, String margin) {
        StringBuilder lines = new StringBuilder();
        for (MenuItem item : items) {
            boolean section = item.entry() == null && !item.items().isEmpty();
            lines.append(margin + item.title() + (section ? "" : " " + item.url()) + "\n");
            lines.append(outline(item.items(), margin + "  "));
        }
        return lines.toString();
    }
}
