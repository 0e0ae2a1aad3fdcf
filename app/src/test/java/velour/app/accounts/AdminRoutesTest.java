package velour.app.accounts;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import velour.app.accounts.People.Person;
import velour.app.accounts.internal.Access;
import velour.http.Request;
import velour.http.RequestBuilder;
import velour.http.Response;
import velour.http.Route;
import velour.http.Router;
import velour.testing.TestApp;

/** Tries every route that the admin adds as a stranger, a member, an editor and an admin. A new route needs a row. */
class AdminRoutesTest {
    /** The method, the pattern, and the least that is let in. */
    private static final List<String[]> TABLE =
            """
            GET    /login                             ANYONE
            POST   /login                             ANYONE
            GET    /admin/frame/{file*}               ANYONE
            GET    /admin/join                        ANYONE
            POST   /admin/join                        ANYONE
            GET    /admin/session                     MEMBER
            POST   /admin/logout                      MEMBER
            GET    /admin/profile                     MEMBER
            POST   /admin/profile                     MEMBER
            GET    /admin/accounts                    ADMIN
            POST   /admin/accounts                    ADMIN
            GET    /admin/accounts/{name}             ADMIN
            POST   /admin/accounts/{name}/roles       ADMIN
            POST   /admin/accounts/{name}/link        ADMIN
            POST   /admin/accounts/{name}/remove      ADMIN
            GET    /admin/editor/{file*}              ANYONE
            GET    /admin/codemirror/{file*}          ANYONE
            GET    /admin                             EDITOR
            GET    /admin/edit                        EDITOR
            POST   /admin/preview                     EDITOR
            GET    /admin/api/source                  EDITOR
            PUT    /admin/api/source                  EDITOR
            POST   /admin/api/inspect                 EDITOR
            POST   /admin/api/change                  EDITOR
            POST   /admin/api/compare                 EDITOR
            GET    /admin/api/files                   EDITOR
            GET    /admin/api/assets/{path*}          EDITOR
            POST   /admin/api/create                  EDITOR
            POST   /admin/api/duplicate               EDITOR
            POST   /admin/api/upload                  EDITOR
            POST   /admin/api/share                   EDITOR
            POST   /admin/api/delete                  EDITOR
            POST   /admin/api/move                    EDITOR
            GET    /admin/api/unfinished              EDITOR
            POST   /admin/api/finish                  EDITOR
            GET    /admin/api/history                 EDITOR
            GET    /admin/api/deleted                 EDITOR
            GET    /admin/api/version                 EDITOR
            POST   /admin/api/restore                 EDITOR
            """.lines().map(line -> line.split(" +")).toList();

    private static final Map<Access, String> ROLES =
            Map.of(Access.MEMBER, "staff", Access.EDITOR, "editor", Access.ADMIN, "admin");

    @TempDir
    Path site;

    private static List<String> routes(TestApp app) {
        return app.app().get(Router.class).routes().stream()
                .map(Route::toString)
                .toList();
    }

    @Test
    void everyRouteThatTheAdminAddsHasARow() {
        try (TestApp off = Guest.site(site).setting("admin.enabled", false).boot();
                TestApp on = Guest.site(site).boot()) {
            List<String> added = new ArrayList<>(routes(on));
            added.removeAll(routes(off));
            assertThat(added)
                    .containsExactlyInAnyOrderElementsOf(TABLE.stream()
                            .flatMap(row -> Stream.of(row[0] + " " + row[1], row[0] + " /_velour" + row[1]))
                            .toList());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "/_velour"})
    void eachLetsInOnlyItsRoleAndChangesOnlyWithTheToken(String prefix) {
        TestApp.Builder builder = Guest.site(site);
        if (!prefix.isEmpty()) {
            builder.file("content/admin.md", "Ours").file("content/login.md", "Ours");
        }
        try (TestApp app = builder.boot()) {
            for (String[] row : TABLE) {
                Access least = Access.valueOf(row[2]);
                String path = prefix + row[1].replace("{file*}", "admin.css").replaceAll("\\{[^}]+}", "lee");
                Supplier<RequestBuilder> request =
                        () -> Request.builder(row[0], path).header("Accept", "application/json");
                String what = row[0] + " " + path;

                Response stranger = send(app, request.get());
                assertThat(stranger.status() == 401 && stranger.text().contains("\"signIn\""))
                        .as(what)
                        .isEqualTo(least != Access.ANYONE);
                for (Access level : List.of(Access.MEMBER, Access.EDITOR, Access.ADMIN)) {
                    People.signIn(app, "lee");
                    Person person = People.signIn(app, ROLES.get(level), ROLES.get(level));
                    if (!row[0].equals("GET")) {
                        RequestBuilder forged =
                                request.get().header("Cookie", person.cookie()).header("Sec-Fetch-Site", "cross-site");
                        assertThat(send(app, forged).status())
                                .as(what + " with no token")
                                .isEqualTo(403);
                    }
                    check(send(app, person.on(request.get())), least, level, what + " as " + level);
                }
            }
        }
    }

    private static void check(Response response, Access least, Access level, String what) {
        if (level.compareTo(least) < 0) {
            assertThat(response.status()).as(what).isEqualTo(403);
            return;
        }
        assertThat(response.status()).as(what).isNotIn(403, 405, 307).isLessThan(500);
        if (least != Access.ANYONE) {
            assertThat(response.status()).as(what).isNotEqualTo(401);
        }
        if (response.header("Content-Type").orElse("").contains("html")) {
            assertThat(response.header("Content-Security-Policy")).as(what).isPresent();
            assertThat(response.header("Cache-Control").orElseThrow()).as(what).contains("no-store");
        }
    }

    private static Response send(TestApp app, RequestBuilder request) {
        app.clearCookies();
        return app.send(request);
    }
}
