package velour.app.accounts;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import velour.app.Cms;
import velour.app.accounts.People.Person;
import velour.app.accounts.internal.Access;
import velour.app.accounts.internal.Account;
import velour.app.accounts.internal.AdminArea;
import velour.http.Request;
import velour.http.RequestBuilder;
import velour.http.Response;
import velour.kernel.Application;
import velour.kernel.ServiceProvider;
import velour.testing.TestApp;

class AdminAreaTest {
    @TempDir
    Path site;

    private TestApp boot() {
        return TestApp.in(site)
                .file("content/index.md", "# Tea")
                .provider(new Cms())
                .setting("admin.enabled", true)
                .provider(new ServiceProvider() {
                    @Override
                    public void register(Application app) {}

                    @Override
                    public void boot(Application app) {
                        AdminArea admin = app.get(AdminArea.class);
                        admin.menu("Trial", "/trial", Access.EDITOR);
                        admin.route(
                                "GET",
                                "/trial",
                                Access.EDITOR,
                                request -> admin.page(request, "velour/app/accounts/frame", "<Trial>", Map.of()));
                        admin.route(
                                "POST",
                                "/trial",
                                Access.EDITOR,
                                request -> Response.text(Account.of(request).name()));
                    }
                })
                .boot();
    }

    @Test
    void aPageHasTheFrameAndAFreshNonce() {
        try (TestApp app = boot()) {
            Person kim = People.signIn(app, "kim", "editor");
            Response page = app.send(kim.on(Request.builder("GET", "/admin/trial")));
            String policy = page.header("Content-Security-Policy").orElseThrow();
            String nonce = policy.replaceFirst(".*?'nonce-([^']+)'.*", "$1");
            assertThat(policy).startsWith("default-src 'none'").doesNotContain("unsafe");
            assertThat(page.text()).contains("nonce=\"" + nonce, "&lt;Trial&gt; · Tea", kim.token(), "aria-current");
            assertThat(page.header("Cache-Control")).hasValue("private, no-store");
            assertThat(app.send(kim.on(Request.builder("GET", "/admin/trial"))).text())
                    .doesNotContain(nonce);
            assertThat(app.get("/admin/frame/admin.css").text()).contains(".admin-top");
            assertThat(app.get("/admin/frame/missing.css").status()).isEqualTo(404);
        }
    }

    @Test
    void aChangeNeedsTheTokenInAHeaderOrAField() {
        try (TestApp app = boot()) {
            Person kim = People.signIn(app, "kim", "editor");
            RequestBuilder bare = Request.builder("POST", "/admin/trial").header("Cookie", kim.cookie());
            assertThat(app.send(bare.copy()).status()).isEqualTo(403);
            assertThat(app.send(bare.copy()
                                    .form(Map.of(
                                            "_token", People.signIn(app, "kim").token())))
                            .status())
                    .isEqualTo(403);
            assertThat(app.send(bare.copy().form(Map.of("_token", kim.token()))).text())
                    .isEqualTo("kim");
            assertThat(app.send(bare.copy().header("X-CSRF-Token", kim.token())).text())
                    .isEqualTo("kim");
        }
    }

    @Test
    void anEndedSignInIsARedirectForAPersonAndJsonForAScript() {
        try (TestApp app = boot()) {
            Person kim = People.signIn(app, "kim", "editor");
            app.advance(Duration.ofDays(15));
            assertThat(app.send(kim.on(Request.builder("GET", "/admin/trial?a=b")))
                            .header("Location"))
                    .hasValue("/login?next=%2Fadmin%2Ftrial%3Fa%3Db");
            Response script = app.send(kim.on(Request.builder("POST", "/admin/trial")));
            assertThat(script.status()).isEqualTo(401);
            assertThat(script.text()).contains("\"signIn\":\"/login\"");
        }
    }
}
