package velour.app.accounts;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import velour.db.Database;
import velour.http.Response;
import velour.testing.TestApp;

class ManagingAccountsTest {
    @TempDir
    Path site;

    private TestApp app;
    private Guest admin;

    @BeforeEach
    void boot() {
        app = Guest.site(site).setting("app.url", "https://tea.example").boot();
        admin = new Guest(app);
    }

    @AfterEach
    void close() {
        app.close();
    }

    private void claim() {
        assertThat(admin.join(Guest.linkIn(Guest.startUp(app)), "ada", Guest.PASSWORD)
                        .header("Location"))
                .hasValue("/admin");
    }

    private Response invite(String name, String roles) {
        return admin.submit("/admin/accounts", "/accounts", Map.of("name", name, "roles", roles));
    }

    private Response change(String name, String action, Map<String, String> fields) {
        return admin.submit("/admin/accounts/" + name, "/" + action, fields);
    }

    @Test
    void onlyThePrintedLinkMakesTheFirstAdminAndOnlyOnce() {
        String old = Guest.linkIn(Guest.startUp(app));
        app.advance(Duration.ofHours(24));
        assertThat(admin.get(old).status()).isEqualTo(410);
        String link = Guest.linkIn(Guest.startUp(app));
        String otherServers = Guest.linkIn(Guest.startUp(app));
        Map<String, String> form = Map.of("name", "eve", "password", Guest.PASSWORD);
        for (String guess : List.of("/admin/join", "/admin/join?token=", "/admin/join?token=" + "A".repeat(43), old)) {
            assertThat(new Guest(app).post(guess, form).status()).as(guess).isEqualTo(410);
        }

        assertThat(admin.join(link, "ada", "short").text()).contains("at least 8", "value=\"ada\"");
        assertThat(admin.join(link, "ada l", Guest.PASSWORD).text()).contains("no spaces");
        assertThat(admin.join(link, "ada", Guest.PASSWORD).status()).isEqualTo(303);
        assertThat(admin.get("/admin/session").text()).contains("\"roles\":[\"admin\"]");
        assertThat(new Guest(app).post(link, form).status()).isEqualTo(410);
        assertThat(new Guest(app).post(otherServers, form).status()).isEqualTo(410);
        assertThat(Guest.startUp(app)).doesNotContain("join");
    }

    @Test
    void anInvitationIsBuiltFromAppUrlWorksOnceAndFixesTheNameAndRoles() {
        claim();
        String page = invite("李+1@tea.example", "Staff, editor").text();
        assertThat(page).contains("https://tea.example/admin/join?token=", "7 days");
        assertThat(new Guest(app).signIn("李+1@tea.example", "").status()).isEqualTo(401);

        Guest li = new Guest(app);
        li.join(Guest.linkIn(page), "ada", Guest.PASSWORD);
        assertThat(li.get("/admin/session").text()).contains("李+1@tea.example", "[\"editor\",\"staff\"]");
        assertThat(li.get(Guest.linkIn(page)).status()).isEqualTo(410);
        assertThat(change("%E6%9D%8E%2B1%40tea.example", "roles", Map.of("roles", ""))
                        .status())
                .isEqualTo(303);
        assertThat(li.get("/plan").status()).isEqualTo(404);
    }

    @Test
    void aRefusedInvitationKeepsWhatWasTyped() {
        claim();
        assertThat(invite("ADA", "staff").text()).contains("already an account named ada", "value=\"staff\"");
        assertThat(invite("lee", "<b>").text())
                .contains("&lt;b&gt;", "cannot be a role", "value=\"lee\"")
                .doesNotContain("<b>");
        assertThat(invite("lee", "everyone").status()).isEqualTo(422);
        assertThat(admin.get("/admin/accounts/lee").status()).isEqualTo(404);
    }

    @Test
    void aResetLinkExpiresGivesWayToANewerOneAndSignsOthersOut() {
        claim();
        Guest.addAccount(app, "kim", "staff");
        Guest before = new Guest(app).signedIn("kim");
        String first = Guest.linkIn(change("kim", "link", Map.of()).text());
        String second = Guest.linkIn(change("kim", "link", Map.of()).text());
        assertThat(before.get(first).status()).isEqualTo(410);
        assertThat(before.get(second).status()).isEqualTo(200);
        app.advance(Duration.ofHours(24));
        assertThat(before.get(second).status()).isEqualTo(410);

        new Guest(app).join(Guest.linkIn(change("kim", "link", Map.of()).text()), "kim", "a new pot of tea");
        assertThat(before.get("/plan").status()).isEqualTo(404);
        assertThat(before.signIn("kim", "a new pot of tea").status()).isEqualTo(303);
    }

    @Test
    void theLastAdminStaysAndAFormerAdminsLinksEnd() {
        claim();
        String link = Guest.linkIn(invite("lee", "admin").text());
        assertThat(change("ada", "remove", Map.of()).text()).contains("last admin");
        assertThat(change("ada", "roles", Map.of("roles", "editor")).text()).contains("last admin");

        Guest.addAccount(app, "kim", "admin");
        assertThat(change("ada", "roles", Map.of("roles", "editor")).header("Location"))
                .hasValue("/admin/profile");
        assertThat(admin.get("/admin/accounts").status()).isEqualTo(403);
        assertThat(admin.get(link).status()).isEqualTo(410);
    }

    @Test
    void aRemovedAccountsSignInDoesNotPassToANamesake() {
        claim();
        Guest.addAccount(app, "kim", "staff");
        Guest kim = new Guest(app).signedIn("kim");
        assertThat(change("kim", "remove", Map.of()).status()).isEqualTo(303);
        Guest.addAccount(app, "kim", "staff");
        assertThat(kim.get("/plan").status()).isEqualTo(404);
    }

    @Test
    void theDatabaseHoldsNoSecretAsItWasGiven() {
        claim();
        String token = Guest.linkIn(invite("lee", "").text()).split("=", 2)[1];
        String cookie = admin.signIn("ada", Guest.PASSWORD)
                .header("Set-Cookie")
                .orElseThrow()
                .split("[=;]", 3)[1];
        String rows = Stream.of("velour_accounts", "velour_sign_ins", "velour_account_links")
                .map(table -> app.app()
                        .get(Database.class)
                        .jdbi()
                        .withHandle(handle -> handle.createQuery("SELECT * FROM " + table)
                                .mapToMap()
                                .list()
                                .toString()))
                .collect(Collectors.joining());
        assertThat(rows).contains("ada", "$argon2id$").doesNotContain(token, cookie, Guest.PASSWORD);
    }
}
