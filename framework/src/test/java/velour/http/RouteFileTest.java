package velour.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import velour.Velour;
import velour.support.VelourException;
import velour.testing.TestApp;

class RouteFileTest {
    @TempDir
    Path site;

    public static class Team {
        public String show(int id) {
            return "member " + id;
        }
    }

    private TestApp.Builder with(String yaml) {
        return TestApp.in(site)
                .instance(Views.class, new ErrorsTest.OneView(Object::toString))
                .file("routes/web.yaml", yaml);
    }

    private String run(String... command) {
        StringWriter out = new StringWriter();
        String[] args = Stream.concat(Stream.of(command), Stream.of("--site", site.toString()))
                .toArray(String[]::new);
        assertThat(Velour.run(args, new PrintWriter(out, true), new PrintWriter(out, true)))
                .as(out::toString)
                .isZero();
        return out.toString();
    }

    private String target() {
        try (TestApp app = TestApp.in(site).boot()) {
            return app.get("/old").header("Location").orElseThrow();
        }
    }

    @Test
    void declaresRedirectsViewsAndControllers() {
        try (TestApp app = with("""
                - get: /news/{rest*}
                  redirect: /{rest}#top
                  status: 301
                - any: /shop
                  redirect: https://shop.example.org/
                - get: /team/{name}
                  view: team
                  name: team
                  status: 410
                - get: /members/{id}
                  controller: velour.http.RouteFileTest$Team#show
                - post: /members/{id}
                  controller: velour.http.RouteFileTest$Team#show
                  middleware: csrf
                """).boot()) {
            Response moved = app.get("/news//a/%C3%A9$1?page=2");
            assertThat(moved.status()).isEqualTo(301);
            assertThat(moved.header("Location")).contains("/a/%C3%A9%241?page=2#top");
            assertThat(app.post("/shop", Map.of()).header("Location")).contains("https://shop.example.org/");
            Response view = app.get(app.app().get(Router.class).url("team", Map.of("name", "web")));
            assertThat(view.status() + view.text()).isEqualTo("410{params={name=web}}");
            assertThat(app.get("/members/3").text()).isEqualTo("member 3");
            assertThat(app.post("/members/3", Map.of()).status()).isEqualTo(403);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            - get: /a~  redirct: /b                      | 4 | Did you mean redirect?
            - get: /a                                    | 3 | exactly one of redirect, view, controller
            - get: /a~  post: /a~  view: v               | 3 | this has get and post
            - get: /a~  redirect:                        | 4 | needs one value
            - get: /a~  redirect: /b~  status: 200       | 5 | must be 301
            - get: /a~  redirect: //example.org          | 3 | Start it with one /
            - get: /a~  redirect: /a                     | 3 | redirects to itself
            - get: /a~  redirect: /{id}                  | 3 | uses {id}
            - get: /{h}~  redirect: https://a.org{h}     | 3 | choose the site
            - get: a~  redirect: /b                      | 3 | must start with /
            - get: /a~  view: missing                    | 3 | no view "missing"
            - get: /a~  controller: com.acme.None#show   | 3 | no class com.acme.None
            - get: /a~  controller: Team                 | 3 | class#method
            - get: /a~  view: v~  middleware: [sesion]   | 3 | Did you mean session?
            - get: /first~  view: v                      | 3 | duplicate of GET /first at routes/web.yaml:1
            - just text                                  | 3 | a route needs keys
            - get: /a~  view: v: w                       | 4 | routes/web.yaml
            """)
    void aMistakeNamesItsLine(String entry, int line, String complaint) {
        assertThatThrownBy(() -> with("- get: /first\n  redirect: /\n" + entry.replace('~', '\n'))
                        .boot())
                .isInstanceOf(VelourException.class)
                .hasMessageContainingAll("routes/web.yaml:" + line + ":", complaint);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "# Nothing yet\n", "---\n", "[]"})
    void anEmptyFileIsFine(String yaml) {
        try (TestApp app = with(yaml).boot()) {
            assertThat(app.get("/health").status()).isEqualTo(200);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
    void theFileWorksHoweverItIsSaved(String charset) {
        String mark = charset.startsWith("UTF") ? "\uFEFF" : "";
        with("").file(
                        "routes/web.yaml",
                        (mark + "- get: /old\r\n  redirect: /café \r\n").getBytes(Charset.forName(charset)));
        assertThat(target()).isEqualTo("/caf%C3%A9");
    }

    @Test
    void theCacheIsUsedOnlyWhileItMatchesTheSource() throws IOException {
        with("- get: /old\n  redirect: /one\n");
        Path cache = site.resolve("storage/cache/routes.json");
        run("route:cache");
        Files.writeString(cache, Files.readString(cache).replace("/one", "/cached"));
        assertThat(target()).isEqualTo("/cached");

        with("- get: /old\n  redirect: /two\n");
        assertThat(target()).isEqualTo("/two");
        Files.writeString(cache, "[1,");
        assertThat(target()).isEqualTo("/two");
        run("route:clear");
        assertThat(cache).doesNotExist();
    }

    @Test
    void routesAreListedWithTheirPlace() {
        with("- get: /old\n  redirect: /\n  name: old\n  middleware: [session, csrf]\n");
        assertThat(run("route:list")).containsPattern("GET +/old +old +session, csrf +routes/web.yaml:1");
        assertThat(run("route:list", "--json")).startsWith("[").contains("\"pattern\" : \"/health\"");
    }

    @Test
    void theStarterFileWorks() throws IOException {
        try (TestApp app = with(Files.readString(Path.of("../routes/web.yaml"))).boot()) {
            assertThat(app.get("/start").header("Location")).contains("/");
        }
    }
}
