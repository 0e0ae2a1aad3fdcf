package velour.app.projects;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import velour.content.Page;

/** What the real tool makes of a project, to hold Velour's site against. */
public record RealBuild(Path output) {
    /** Runs a command in the project's folder that writes the site to the output. The test is skipped without the tool. */
    public static RealBuild of(ProjectSite site, Path output, String... command)
            throws IOException, InterruptedException {
        assumeTrue(
                Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
                        .anyMatch(folder -> Files.isExecutable(Path.of(folder, command[0]))),
                "Needs " + command[0]);
        ProcessBuilder tool =
                new ProcessBuilder(command).directory(site.folder().toFile()).redirectErrorStream(true);
        tool.environment().put("LC_ALL", "C.UTF-8");
        Process running = tool.start();
        String log = new String(running.getInputStream().readAllBytes(), java.nio.charset.StandardCharsets.UTF_8);
        assertThat(running.waitFor()).as(log).isZero();
        return new RealBuild(output);
    }

    /** The encoded URL of each file, where {@code index.html} is its folder's. */
    public List<String> urls() throws IOException {
        try (Stream<Path> files = Files.walk(output)) {
            return files.filter(Files::isRegularFile)
                    .map(file -> "/" + output.toUri().relativize(file.toUri()).getRawPath())
                    .map(url -> url.replaceFirst("/index\\.html$", "/"))
                    .sorted()
                    .toList();
        }
    }

    public Document document(String url) {
        try {
            return Jsoup.parse(Files.readString(
                    Path.of(URI.create(output.toUri() + url.substring(1) + (url.endsWith("/") ? "index.html" : "")))));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Where Velour leads each link that a selector finds on one of the tool's pages: for comparing menus. */
    public List<String> links(ProjectSite site, String url, String selector) {
        return document(url).select(selector).eachAttr("href").stream()
                .filter(link -> !link.startsWith("#") && !link.contains("//"))
                .map(link -> site.landing(URI.create(url).resolve(link).toString()))
                .toList();
    }

    /**
     * Each URL of the tool answers, each page of Velour is at one of them, and each heading has the tool's id.
     *
     * @param ofTheTheme the URLs that the tool's theme adds, which are not compared
     * @param headings selects the headings of a page's own text
     */
    public void assertSameAs(ProjectSite site, Predicate<String> ofTheTheme, String headings) throws IOException {
        List<String> urls = urls().stream().filter(ofTheTheme.negate()).toList();
        assertThat(urls)
                .isNotEmpty()
                .allSatisfy(url -> assertThat(site.get(url).status()).as(url).isEqualTo(200));
        Set<String> reached = urls.stream().map(site::landing).collect(Collectors.toSet());
        assertThat(site.pages().index().languages().stream()
                        .flatMap(index -> index.pages().stream())
                        .filter(page -> !page.isUntranslated())
                        .map(Page::url))
                .isSubsetOf(reached);
        assertThat(urls.stream().filter(url -> url.endsWith("/") || url.endsWith(".html")))
                .allSatisfy(url -> assertThat(document(url).select(headings).eachAttr("id"))
                        .as(url)
                        .isSubsetOf(site.document(url).select("[id]").eachAttr("id")));
    }
}
