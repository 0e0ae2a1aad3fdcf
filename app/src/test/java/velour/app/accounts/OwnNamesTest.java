package velour.app.accounts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine.Command;
import velour.app.Cli;
import velour.app.Cms;
import velour.app.accounts.internal.AdminArea;
import velour.console.CommandRegistry;
import velour.console.Terminal;
import velour.content.PageService;
import velour.content.access.Reader;
import velour.db.Database;
import velour.http.Request;
import velour.http.Response;
import velour.http.Router;
import velour.kernel.Application;
import velour.kernel.ServiceProvider;
import velour.site.Site;
import velour.testing.TestApp;

/** A site that had these names before Velour did keeps them. */
class OwnNamesTest {
    @TempDir
    Path site;

    @Command(name = "account:add")
    record OwnAdd(Terminal terminal) implements Runnable {
        @Override
        public void run() {
            terminal.out().print("own");
        }
    }

    @Test
    void withTheAdminOffNothingOfItAnswers() {
        try (TestApp app = Guest.site(site).setting("admin.enabled", false).boot()) {
            assertThat(app.app().get(Router.class).routes())
                    .noneMatch(route -> route.pattern().matches(".*(admin|login).*"));
            assertThat(app.get("/login").status()).isEqualTo(404);
            assertThat(app.get("/plan").text()).doesNotContain("/login");
            assertThat(app.app().has(AdminArea.class)).isFalse();
            assertThat(site.resolve("storage")).doesNotExist();
        }
    }

    @Test
    void aSitesOwnValueForTheSettingLeavesTheAdminOff() {
        try (TestApp app = TestApp.in(site)
                .provider(new Cms())
                .file("content/index.md", "Tea")
                .file("config/admin.yaml", "enabled: [kim, lee]")
                .boot()) {
            assertThat(app.get("/login").status()).isEqualTo(404);
        }
    }

    @Test
    void ownRoutePageTableAndCommandWinAndOursIsPrinted() throws IOException {
        ServiceProvider own = app -> {
            app.get(Router.class).get("/login", request -> Response.text("own login"));
            app.get(CommandRegistry.class).add(OwnAdd.class);
        };
        try (TestApp app = Guest.site(site)
                .file("content/admin.md", "# Our office")
                .provider(own)
                .boot()) {
            Database db = app.app().get(Database.class);
            db.execute("CREATE TABLE users AS SELECT 'own' AS name");
            String printed = Guest.startUp(app);
            assertThat(printed)
                    .contains("/_velour/login (this site", "/_velour/admin (this site", "velour:account:add");

            Guest kim = new Guest(app);
            assertThat(kim.get("/_velour/admin/accounts").header("Location").orElseThrow())
                    .startsWith("/_velour/login?");
            assertThat(kim.join(Guest.linkIn(printed), "kim", Guest.PASSWORD).header("Location"))
                    .hasValue("/_velour/admin");
            assertThat(kim.submit("/_velour/login", "/login", Map.of("name", "kim", "password", Guest.PASSWORD))
                            .status())
                    .isEqualTo(303);
            assertThat(kim.get("/_velour/admin/accounts").text()).contains("action=\"/_velour/admin/accounts\"");
            assertThat(kim.get("/admin").text()).contains("Our office");
            assertThat(kim.get("/login").text()).isEqualTo("own login");
            assertThat(kim.signIn("kim", Guest.PASSWORD).status()).isEqualTo(405);
            assertThat(db.query(String.class, "SELECT name FROM users")).containsExactly("own");
        }
        assertThat(Cli.in(site).provider(own).run("account:add").out()).isEqualTo("own");
        assertThat(Cli.in(site)
                        .provider(own)
                        .run("velour:account:add", "--help")
                        .out())
                .contains("--role");
    }

    @ParameterizedTest
    @ValueSource(strings = {"content/admin/notes.md", "public/admin/index.html", "public/admin"})
    void aFolderOrAFileMovesTheAdmin(String file) {
        try (TestApp app = Guest.site(site).file(file, "Ours").boot()) {
            assertThat(Guest.startUp(app)).contains("/_velour/admin/join").doesNotContain("/_velour/login");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"/admin/orders", "/{section}/{name}", "/{path*}"})
    void soDoesARouteBelowItOrOverIt(String pattern) {
        try (TestApp app = Guest.site(site)
                .routes(router -> router.get(pattern, request -> Response.text("own")))
                .boot()) {
            assertThat(app.get("/admin/orders").text()).isEqualTo("own");
            assertThat(app.get(Guest.linkIn(Guest.startUp(app))).text()).contains("action=\"/_velour/admin/join\"");
        }
    }

    @Test
    void aPageThatArrivesLaterWinsAtOnceAndUntilThenTheSparePathLeadsBack() {
        try (TestApp app = Guest.site(site).boot()) {
            Site pages = app.app().get(Site.class);
            assertThat(app.get("/_velour/login?next=%2Fa").header("Location")).hasValue("/login?next=%2Fa");
            assertThat(app.post("/_velour/admin/join", Map.of()).status()).isEqualTo(307);
            app.app().get(PageService.class).save("login.md", "# How to log in".getBytes(UTF_8));
            assertThat(pages.has("/login", app.app().get(PageService.class).index()))
                    .isTrue();
            assertThat(app.get("/login").text()).contains("How to log in");
            assertThat(app.get("/_velour/login").text()).contains("name=\"password\"");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"admin", "accounts"})
    void aModuleOfEitherNameKeepsItsRoutesAndTables(String name, @TempDir Path modules) throws IOException {
        assertThat(Cli.in(modules).run("make:module", name).exit()).isZero();
        Path module = modules.resolve("modules").resolve(name);
        Cli.in(module)
                .file("migrations/V1__users.sql", "CREATE TABLE users (name TEXT); INSERT INTO users VALUES ('own');");
        try (TestApp app = Guest.site(site).module(module).boot()) {
            Guest kim = new Guest(app);
            assertThat(kim.join(Guest.linkIn(Guest.startUp(app)), "kim", Guest.PASSWORD)
                            .header("Location"))
                    .hasValue(name.equals("admin") ? "/_velour/admin" : "/admin");
            assertThat(kim.get("/" + name).status()).isEqualTo(200);
            assertThat(kim.get("/" + name).text()).doesNotContain("admin-top");
            assertThat(app.app().get(Database.class).query(String.class, "SELECT name FROM users"))
                    .containsExactly("own");
        }
    }

    @Test
    void noPageCanTakeASingleRouteOfTheAdminAway() {
        try (TestApp app = Guest.site(site).boot()) {
            People.Person ada = People.signIn(app, "ada", "admin");
            PageService pages = app.app().get(PageService.class);
            for (String key : List.of(
                    "aliases: /admin/accounts/ada",
                    "aliases: /Admin/accounts/ada.html",
                    "url: /admin/accounts/ada\nunlisted: true",
                    "aliases: /admin/accounts/ada\nreaders: admin")) {
                pages.save("a.md", ("---\n" + key + "\n---\n").getBytes(UTF_8));

                assertThat(app.send(ada.on(Request.builder("GET", "/admin/accounts")))
                                .text())
                        .as(key)
                        .contains("href=\"/_velour/admin/accounts/ada\"");
                assertThat(app.send(ada.on(Request.builder("GET", "/_velour/admin/accounts/ada")))
                                .text())
                        .contains("/remove");
            }
            pages.delete("a.md");
            assertThat(app.get("/_velour/admin").header("Location")).hasValue("/admin");
        }
    }

    @Test
    void aModulesPagesHaveNoEditLinkAndSoKeepTheAccountsLink(@TempDir Path manual) throws IOException {
        Cli.in(manual).file("index.md", "# Manual");
        try (TestApp app = Guest.site(site)
                .provider(new ServiceProvider() {
                    @Override
                    public void register(Application own) {}

                    @Override
                    public void boot(Application own) {
                        own.get(Site.class)
                                .mount("/manual", own.get(PageService.class).open(manual, "/manual"), "page");
                    }
                })
                .boot()) {
            People.Person kim = People.signIn(app, "kim", "editor");

            assertThat(app.send(kim.on(Request.builder("GET", "/"))).text())
                    .contains("/admin/edit")
                    .doesNotContain("/admin/profile");
            assertThat(app.send(kim.on(Request.builder("GET", "/manual"))).text())
                    .contains("Manual", "/admin/profile")
                    .doesNotContain("/admin/edit");
        }
    }

    @Test
    void theHeaderLeadsOnlyMembersToTheirAccountWhereverItIs() {
        try (TestApp app = Guest.site(site).boot()) {
            People.Person kim = People.signIn(app, "kim", "staff");
            assertThat(app.get("/").text()).doesNotContain("/profile");
            assertThat(app.send(kim.on(Request.builder("GET", "/plan"))).text())
                    .contains("href=\"/admin/profile\" aria-label=\"Account\"");
            app.app().get(PageService.class).save("admin.md", "Ours".getBytes(UTF_8));
            assertThat(app.send(kim.on(Request.builder("GET", "/plan"))).text())
                    .contains("href=\"/_velour/admin/profile\"");
        }
    }

    @Test
    void aModulesReaderOpensPagesButNotTheAdmin() {
        Reader reader = new Reader("kim", Set.of("staff", "admin"));
        try (TestApp app = Guest.site(site)
                .routes(router ->
                        router.use((request, next) -> next.handle(request.withAttribute(Reader.class, reader))))
                .boot()) {
            assertThat(app.get("/plan").status()).isEqualTo(200);
            assertThat(app.get("/admin/accounts").status()).isEqualTo(302);
        }
    }
}
