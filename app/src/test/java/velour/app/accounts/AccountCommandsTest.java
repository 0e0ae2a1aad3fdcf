package velour.app.accounts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import velour.app.Cli;
import velour.app.Jar;
import velour.testing.TestApp;

class AccountCommandsTest {
    @TempDir
    Path site;

    private Jar.Result run(String input, String... args) throws IOException {
        PasswordPrompt piped = new PasswordPrompt(null, new ByteArrayInputStream(input.getBytes(UTF_8)));
        return Cli.in(site)
                .provider(app -> app.instance(PasswordPrompt.class, piped))
                .run(args);
    }

    @Test
    void accountsAreAddedListedChangedAndRemovedBesideARunningSite() throws IOException {
        try (TestApp app = Guest.site(site).boot()) {
            assertThat(run("", "account:list").out()).contains("no accounts");
            assertThat(site.resolve("storage")).doesNotExist();
            assertThat(run(Guest.PASSWORD + "\r\nmore", "account:add", "kim", "--role", "Staff", "--role", "a,b")
                            .out())
                    .contains("Added kim as a, b, staff.");
            assertThat(Guest.startUp(app))
                    .contains("account:add NAME --role admin")
                    .doesNotContain("join");
            assertThat(run("", "account:list").out()).containsPattern("kim +a, b, staff +active");
            assertThat(run("", "account:list", "--json").out())
                    .contains("\"name\" : \"kim\"")
                    .doesNotContain("argon");
            Guest kim = new Guest(app).signedIn("kim");

            assertThat(run(" spaces count ", "account:password", "KIM").exit()).isZero();
            assertThat(kim.get("/plan").status()).isEqualTo(404);
            assertThat(kim.signIn("kim", " spaces count ").status()).isEqualTo(303);

            assertThat(run("", "account:remove", "kim").exit()).isZero();
            assertThat(kim.get("/plan").status()).isEqualTo(404);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            tea for two | account:add ADA               | already an account named ada
            tea for two | account:add a/b               | A name is up to 64
            tea for two | account:add kim --role a/b    | cannot be a role
            short       | account:add kim               | at least 8
            ''          | account:add kim               | No password was given
            tea for two | account:password kim          | no account named kim
            ''          | account:remove ada            | last admin
            """)
    void aMistakeIsExplainedAndChangesNothing(String input, String command, String message) throws IOException {
        run(Guest.PASSWORD, "account:add", "ada", "--role", "admin");
        Jar.Result result = run(input, command.split(" "));
        assertThat(result.exit()).isEqualTo(1);
        assertThat(result.err()).contains(message).doesNotContain("Exception");
        assertThat(run("", "account:list").out()).hasLineCount(2).contains("ada");
    }
}
