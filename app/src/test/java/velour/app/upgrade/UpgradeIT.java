package velour.app.upgrade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;

import java.io.IOException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import velour.app.EmptyDatabase;
import velour.app.Jar;

/**
 * The jar of 1.0.0 stores all that it can for a site, and this jar then opens that. The site has taken, for things of
 * its own, each kind of name that has been added since.
 */
@Tag("slow")
class UpgradeIT {
    private static final Path SOURCES = Path.of("src/test/resources/site-of-1.0.0");
    private static final String ORIGIN = "https://tea.test";
    private static final List<String> PATHS = List.of(
            "/",
            "/admin",
            "/admin/state",
            "/login",
            "/own",
            "/post",
            "/shop",
            "/guide",
            "/guide/brewing",
            "/guide/chart.svg",
            "/blog",
            "/blog/harvest",
            "/tags",
            "/tags/making-tea",
            "/search?q=harvest",
            "/feed.xml",
            "/sitemap.xml",
            "/robots.txt",
            "/old/brewing",
            "/news/harvest",
            "/plan",
            "/missing");

    @TempDir
    Path site;

    @ParameterizedTest
    @EnumSource(names = {"SQLITE", "POSTGRESQL"})
    void aSiteInADatabaseAnswersAsItDid(EmptyDatabase database) throws Exception {
        Jar old = makeSite(database == EmptyDatabase.SQLITE ? "" : "DB_URL=\"" + database.create(site) + "\"\n");
        succeed(old, "content:migrate", "db");
        Files.move(site.resolve("content"), site.resolve("as-written"));
        Files.writeString(site.resolve(".env"), Files.readString(site.resolve(".env")) + "CONTENT_DRIVER=db\n");
        String preview = succeed(old, "page:preview", "/plan").strip().replace(ORIGIN, "");
        Map<String, String> before = answers(old, preview);
        assertThat(before.get(preview)).startsWith("200").contains("A second kettle.");
        assertThat(before.get("/login")).contains("{\"name\":\"first\",\"digest\":\"tsrif\"}");
        assertThat(before.get("POST /login")).endsWith("Posted DELETE");
        assertThat(before.get("/own")).contains("own", "a picture of a pot plain *tea*");
        assertThat(before.get("/admin")).contains("From the kitchen");
        assertThat(before.get("/guide/chart.svg")).startsWith("200");
        assertThat(before.get("/post")).endsWith("the post office by pigeon");
        String key = Files.readString(site.resolve("storage/app.key"));

        Jar now = Jar.in(site);
        assertSame(answers(now, preview), before);

        // The admin brings its tables and routes, and takes none of the site's.
        succeed(now, "migrate");
        assertSame(answers(now, preview, "--admin"), before);
        succeed(now, "account:add", "second");
        try (Jar.Running server = now.serve("--admin")) {
            assertThat(server.get("/login").body()).contains("tsrif", "dnoces");
            assertThat(server.get("/_velour/login").body()).contains("name=\"password\"");
        }
        assertThat(site.resolve("storage/app.key")).hasContent(key);
        succeed(now, "content:migrate", "file");
        for (Path file : files(site.resolve("as-written"))) {
            assertThat(site.resolve("content").resolve(file))
                    .hasSameBinaryContentAs(site.resolve("as-written").resolve(file));
        }
    }

    @Test
    void aSiteInFilesKeepsItsCompiledModulesItsCachesAndItsExport(@TempDir Path copy) throws Exception {
        Jar old = makeSite("");
        succeed(old, "config:cache");
        succeed(old, "route:cache");
        succeed(old, "export", copy.toString());
        Files.writeString(copy.resolve("CNAME"), "tea.test");
        List<Path> exported = files(copy);
        String preview = succeed(old, "page:preview", "/plan").strip().replace(ORIGIN, "");
        Map<String, String> before = answers(old, preview);

        // With no compiler, what runs is what 1.0.0 compiled.
        assertSame(answers(Jar.in(site).jvm("--limit-modules=java.se,jdk.unsupported"), preview), before);

        Jar now = Jar.in(site);
        succeed(now, "module:compile");
        succeed(now, "check");
        Files.delete(site.resolve("content/blog/2024-04-01-packing.md"));
        succeed(now, "export", copy.toString());
        assertThat(exported).contains(Path.of("blog/packing/index.html"));
        assertThat(exported.stream().filter(file -> !Files.exists(copy.resolve(file))))
                .containsExactly(Path.of("blog/packing/index.html"));
        assertThat(copy.resolve("blog/index.html"))
                .content()
                .contains("Rolling")
                .doesNotContain("Packing");
    }

    private Jar makeSite(String settings) throws Exception {
        Jar old = Jar.in(site).from(FirstRelease.jar());
        copy(SOURCES, site);
        try (FileSystem jar = FileSystems.newFileSystem(FirstRelease.jar())) {
            copy(jar.getPath("velour/theme/default"), site.resolve("themes/copied"));
        }
        Files.writeString(site.resolve(".env"), settings);
        succeed(old, "make:module", "shop");
        succeed(old, "module:enable", "mail", "accounts", "admin", "shop");
        succeed(old, "migrate");
        succeed(old, "account:add", "first");
        return old;
    }

    private static Map<String, String> answers(Jar jar, String preview, String... flags) throws Exception {
        Map<String, String> answers = new LinkedHashMap<>();
        try (Jar.Running server = jar.serve(flags)) {
            for (String path : Stream.concat(PATHS.stream(), Stream.of(preview)).toList()) {
                answers.put(path, whole(server.get(path)));
            }
            answers.put(
                    "POST /login",
                    whole(server.send(HttpRequest.newBuilder(server.uri("/login"))
                            .header("Content-Type", "application/x-www-form-urlencoded")
                            .POST(HttpRequest.BodyPublishers.ofString("_method=DELETE")))));
        }
        return answers;
    }

    private static String whole(HttpResponse<String> response) {
        return response.statusCode() + " "
                + Stream.of("Content-Type", "Location", "Set-Cookie", "X-Origin", "X-Role")
                        .map(response.headers()::allValues)
                        .toList()
                + "\n" + response.body();
    }

    /** One difference is meant: the label of a folder without a title starts with a capital. */
    private static void assertSame(Map<String, String> now, Map<String, String> before) {
        assertAll(before.keySet().stream()
                .map(path -> () -> assertThat(now.get(path))
                        .as(path)
                        .isEqualTo(before.get(path)
                                .replaceAll("(?<=>|content=\")blog\\b", "Blog")
                                .replaceAll("(?<=>|content=\")guide\\b", "Guide"))));
    }

    private static String succeed(Jar jar, String... command) throws Exception {
        Jar.Result result = jar.run(command);
        assertThat(result.exit()).as(result.out() + result.err()).isZero();
        return result.out();
    }

    private static void copy(Path from, Path to) throws IOException {
        for (Path file : files(from)) {
            Path target = to.resolve(file.toString());
            Files.createDirectories(target.getParent());
            Files.copy(from.resolve(file), target);
        }
    }

    private static List<Path> files(Path folder) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(Files::isRegularFile).map(folder::relativize).toList();
        }
    }
}
