package velour.app.accounts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import velour.app.EmptyDatabase;
import velour.app.Relay;
import velour.http.Handler;
import velour.http.Middleware;
import velour.http.Request;
import velour.http.RequestBuilder;
import velour.http.Response;
import velour.testing.TestApp;

class SignInTest {
    @TempDir
    Path site;

    @Test
    void aMemberSignsInReadsAndSignsOut() {
        try (TestApp app = Guest.site(site).boot()) {
            Guest.addAccount(app, "Zoë", "staff");
            Guest zoe = new Guest(app);
            assertThat(zoe.get("/plan").status()).isEqualTo(404);
            assertThat(zoe.get("/plan").text()).contains("href=\"/login?next=%2Fplan\"");
            assertThat(zoe.get("/login").header("Set-Cookie")).isEmpty();

            Response in = zoe.submit(
                    "/login?next=%2Fplan%3Fa%3D1%26b",
                    "/login", Map.of("name", " ZOE\u0308 ", "password", Guest.PASSWORD));
            assertThat(in.header("Location")).hasValue("/plan?a=1&b");
            String cookie = in.header("Set-Cookie").orElseThrow();
            assertThat(cookie)
                    .contains("HttpOnly", "SameSite=Lax", "Max-Age=1209600")
                    .doesNotContain("Secure");
            assertThat(zoe.get("/plan").text()).contains("Hush");
            assertThat(zoe.get("/").header("Cache-Control").orElseThrow()).startsWith("private");

            assertThat(zoe.submit("/admin/profile", "/logout", Map.of()).header("Location"))
                    .hasValue("/");
            assertThat(zoe.get("/plan").status()).isEqualTo(404);
            assertThat(app.send(Request.builder("GET", "/plan").header("Cookie", cookie.split(";", 2)[0]))
                            .status())
                    .as("the old cookie")
                    .isEqualTo(404);
        }
    }

    @Test
    void nextNeverLeavesTheSite() {
        try (TestApp app = Guest.site(site).boot()) {
            Guest.addAccount(app, "kim");
            for (String next :
                    List.of("//example.org", "https://example.org", "/\\example.org", "/\t/example.org", "plan")) {
                Response in =
                        new Guest(app).post("/login", Map.of("name", "kim", "password", Guest.PASSWORD, "next", next));
                assertThat(in.header("Location")).as(next).hasValue("/");
            }
        }
    }

    @Test
    void aFormOnAnotherSiteCannotSignIn() {
        try (TestApp app =
                Guest.site(site).setting("app.url", "https://tea.example").boot()) {
            Guest.addAccount(app, "kim");
            Supplier<RequestBuilder> form =
                    () -> Request.builder("POST", "/login").form(Map.of("name", "kim", "password", Guest.PASSWORD));
            assertThat(app.send(form.get().header("Sec-Fetch-Site", "same-site"))
                            .status())
                    .isEqualTo(403);
            assertThat(app.send(form.get().header("Origin", "https://tea.example.org"))
                            .status())
                    .isEqualTo(403);
            assertThat(app.send(form.get().header("Origin", "null")).status()).isEqualTo(403);
            assertThat(app.send(form.get().header("Origin", "https://tea.example"))
                            .header("Set-Cookie")
                            .orElseThrow())
                    .contains("Secure");
        }
    }

    @Test
    void knownAndUnknownNamesFareAlikeUpToTheLimitAndPastIt() {
        try (TestApp app =
                Guest.site(site).clock(Instant.parse("2030-01-01T00:00:00Z")).boot()) {
            Guest.addAccount(app, "kim");
            for (int i = 0; i <= PasswordCheck.FOR_A_NAME; i++) {
                Guest guest = new Guest(app).from("192.0.2." + i);
                Response known = guest.signIn("kim", "wrong");
                Response unknown = guest.signIn("lee", "wrong");
                assertThat(known.status())
                        .isEqualTo(unknown.status())
                        .isEqualTo(i < PasswordCheck.FOR_A_NAME ? 401 : 429);
                assertThat(known.text().replaceAll("nonce=\\S+|\"kim\"", ""))
                        .isEqualTo(unknown.text().replaceAll("nonce=\\S+|\"lee\"", ""));
            }
            assertThat(new Guest(app).signIn("KIM", Guest.PASSWORD).header("Retry-After"))
                    .hasValue("600");
            app.advance(Duration.ofMinutes(10));
            new Guest(app).signedIn("kim");
        }
    }

    @Test
    void anAddressIsLimitedWhateverNamesItTries() {
        try (TestApp app = Guest.site(site).boot()) {
            Guest.addAccount(app, "kim");
            new Guest(app).from("2001:db8:0:1:0:0:0:1").signedIn("kim");
            String tooLong = "x".repeat(2000);
            for (int i = 0; i < PasswordCheck.FROM_AN_ADDRESS; i++) {
                assertThat(new Guest(app)
                                .from("2001:db8:0:1:0:0:0:" + i)
                                .signIn("n" + i, tooLong)
                                .status())
                        .isEqualTo(401);
            }
            assertThat(new Guest(app)
                            .from("2001:db8:0:1:0:0:0:ff")
                            .signIn("kim", Guest.PASSWORD)
                            .status())
                    .isEqualTo(429);
            new Guest(app).from("2001:db8:0:2:0:0:0:1").signedIn("kim");
        }
    }

    @Test
    void oddInputIsAWrongPasswordAndStaysText() {
        try (TestApp app = Guest.site(site).boot()) {
            assertThat(new Guest(app).post("/login", Map.of()).status()).isEqualTo(401);
            Response odd = new Guest(app).signIn("\"><b>\0" + "é".repeat(100_000), "");
            assertThat(odd.status()).isEqualTo(401);
            assertThat(odd.text()).doesNotContain("<b>").hasSizeLessThan(5000);
            assertThat(app.send(Request.builder("GET", "/").header("Cookie", "velour_account=%00'"))
                            .status())
                    .isEqualTo(200);
        }
    }

    @Test
    void aPersonChangesTheirOwnPasswordAndOtherBrowsersAreSignedOut() {
        try (TestApp app = Guest.site(site).boot()) {
            Guest.addAccount(app, "kim", "staff");
            Guest here = new Guest(app).signedIn("kim");
            Guest there = new Guest(app).signedIn("kim");
            BiFunction<String, String, Response> change = (current, again) -> here.submit(
                    "/admin/profile",
                    "/profile",
                    Map.of("current", current, "password", "crème brûlée", "again", again));
            assertThat(change.apply("wrong", "crème brûlée").text()).contains("current password is wrong");
            assertThat(change.apply(Guest.PASSWORD, "creme").text()).contains("differ");
            assertThat(there.get("/plan").status()).isEqualTo(200);

            assertThat(change.apply(Guest.PASSWORD, "crème brûlée").status()).isEqualTo(303);
            assertThat(here.get("/plan").status()).isEqualTo(200);
            assertThat(there.get("/plan").status()).isEqualTo(404);
            assertThat(there.signIn("kim", Guest.PASSWORD).status()).isEqualTo(401);
            assertThat(there.signIn("kim", "cre\u0300me bru\u0302le\u0301e").status())
                    .isEqualTo(303);
        }
    }

    @Test
    void aWhollyPrivateSiteStillServesTheWayIn() {
        try (TestApp app = Guest.site(site)
                .file("content/_folder.yaml", "defaults: {readers: signed-in}")
                .boot()) {
            Guest guest = new Guest(app);
            assertThat(guest.get("/").header("Location")).hasValue("/login?next=%2F");
            assertThat(guest.get("/login").text()).contains("name=\"password\"").doesNotContain("Tea");
            assertThat(guest.get("/admin/frame/admin.css").status()).isEqualTo(200);
            assertThat(guest.join(Guest.linkIn(Guest.startUp(app)), "kim", Guest.PASSWORD)
                            .status())
                    .isEqualTo(303);
            assertThat(guest.get("/").text()).contains("Tea");
        }
    }

    @Test
    void underAMountPathEveryLinkAndTheCookieStayInside() {
        try (TestApp app =
                Guest.site(site).setting("app.url", "https://tea.example/admin").boot()) {
            String printed = Guest.startUp(app);
            assertThat(printed).contains("https://tea.example/admin/login", "https://tea.example/admin/admin/join");
            Guest kim = new Guest(app);
            assertThat(kim.get("/admin/admin/accounts").header("Location"))
                    .hasValue("/admin/login?next=%2Fadmin%2Faccounts");
            assertThat(kim.join(Guest.linkIn(printed), "kim", Guest.PASSWORD)
                            .header("Set-Cookie")
                            .orElseThrow())
                    .contains("Path=/admin;");
            Response in = kim.submit(
                    "/admin/login?next=%2Fadmin%2Faccounts",
                    "/login", Map.of("name", "kim", "password", Guest.PASSWORD));
            assertThat(in.header("Location")).hasValue("/admin/admin/accounts");
            assertThat(Pattern.compile("(?:href|src)=\"(/[^\"]*)")
                            .matcher(kim.get("/admin/admin/accounts").text())
                            .results())
                    .hasSizeGreaterThan(6)
                    .allSatisfy(link -> assertThat(kim.get(link.group(1)).status())
                            .as(link.group(1))
                            .isEqualTo(200));
        }
    }

    @Test
    void aStrangersCachedPageStaysOnTheIoThreadAndIsCompressed() throws Exception {
        List<String> threads = new CopyOnWriteArrayList<>();
        Middleware witness = new Middleware() {
            @Override
            public Response handle(Request request, Handler next) throws Exception {
                threads.add(Thread.currentThread().getName());
                return next.handle(request);
            }

            @Override
            public boolean nonBlocking() {
                return true;
            }
        };
        try (TestApp app =
                Guest.site(site).routes(router -> router.use(witness)).boot()) {
            HttpClient client =
                    HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
            HttpRequest.Builder home = HttpRequest.newBuilder(
                            URI.create(app.serve().address() + "/"))
                    .header("Accept-Encoding", "gzip");
            for (int i = 0; i < 3; i++) {
                HttpResponse<Void> page = client.send(
                        home.copy().header("Cookie", "other=1").build(), HttpResponse.BodyHandlers.discarding());
                assertThat(page.headers().firstValue("Content-Encoding")).hasValue("gzip");
                assertThat(page.headers().firstValue("Set-Cookie")).isEmpty();
            }
            assertThat(threads.get(2)).contains("I/O");

            client.send(
                    home.header("Cookie", People.signIn(app, "kim").cookie()).build(),
                    HttpResponse.BodyHandlers.discarding());
            assertThat(threads.get(3)).doesNotContain("I/O");
        }
    }

    @Test
    void whileTheDatabaseIsDownMembersGetPublicPagesAndAreNotToldToSignIn() throws Exception {
        try (Relay line = new Relay(EmptyDatabase.POSTGRESQL.create(site));
                TestApp app = Guest.site(site).setting("db.url", line.url()).boot()) {
            People.Person kim = People.signIn(app, "kim", "staff");
            line.cut();
            assertThat(app.send(kim.on(Request.builder("GET", "/"))).status()).isEqualTo(200);
            assertThat(app.send(kim.on(Request.builder("GET", "/plan"))).status())
                    .isEqualTo(503);
            assertThat(app.send(kim.on(Request.builder("GET", "/admin/session")))
                            .status())
                    .isEqualTo(503);
            line.mend();
            await().until(() ->
                    app.send(kim.on(Request.builder("GET", "/plan"))).status() == 200);
        }
    }
}
