package velour.app.admin;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static velour.app.admin.Desk.json;
import static velour.app.admin.Desk.ok;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import velour.http.Request;
import velour.http.Response;
import velour.testing.TestApp;

@ParameterizedClass
@ValueSource(strings = {"file", "db"})
class EditingTest {
    private static final String WIDGET = "# Widget\n\n<script>go()</script>\n\nWords.\n";

    @Parameter
    String driver;

    @TempDir
    Path site;

    private TestApp app;
    private Desk kim;

    @BeforeEach
    void boot() {
        app = Desk.site(site)
                .setting("content.driver", driver)
                .clock(Instant.parse("2030-01-01T00:00:00Z"))
                .boot();
        kim = new Desk(app, "kim", "editor");
    }

    @AfterEach
    void close() {
        app.close();
    }

    @Test
    void aPageGoesFromDraftToScheduledToPublishedAndBack() {
        assertThat(ok(kim.post("create", Map.of("folder", "blog/", "title", "Tea: a primer")))
                        .get("source")
                        .asText())
                .isEqualTo("blog/tea-a-primer.md");
        String source = "blog/tea-a-primer.md";
        assertThat(app.get("/blog/tea-a-primer").status()).isEqualTo(404);
        URI link = URI.create(ok(kim.post("share", Map.of("source", source, "days", 1)))
                .get("url")
                .asText());
        assertThat(app.get(link.getRawPath() + "?" + link.getRawQuery()).text()).contains("Tea: a primer");

        assertThat(kim.change(source, "schedule", "", "2029-01-01T10:00+01:00").text())
                .contains("has passed");
        assertThat(status(kim.change(source, "schedule", "", "2030-01-03T10:00+01:00")))
                .isEqualTo("scheduled");
        assertThat(status(kim.change(source, "publish", "", ""))).isEqualTo("published");
        assertThat(app.get("/blog/tea-a-primer").status()).isEqualTo(200);
        assertThat(status(kim.change(source, "unpublish", "", ""))).isEqualTo("draft");
        app.advance(Duration.ofDays(2));
        assertThat(app.get(link.getRawPath() + "?" + link.getRawQuery()).status())
                .isEqualTo(410);
    }

    @Test
    void aNewPageFollowsItsFoldersCustomAndTakesNoOthersUrl() {
        kim.file("_posts/2020-01-01-a.md", "A")
                .file("news/a.md", "---\ndate: 2020-01-01\n---")
                .file("about/index.md", "A");

        assertThat(List.of(created("_posts", "Tea"), created("news", "Index"), created("", "About")))
                .containsExactly("_posts/2030-01-01-tea.md", "news/index-2.md", "about-2.md");
        ok(kim.change("news/index-2.md", "publish", "", ""));
        ok(kim.change("about-2.md", "publish", "", ""));
        assertThat(kim.stored("news/index-2.md")).contains("2030-01-01T");
        assertThat(kim.stored("about-2.md")).doesNotContain("date");
    }

    @Test
    void aDuplicateIsADraftThatClaimsNoUrl() {
        kim.file("a.md", "---\ntitle: A # note\nurl: /x\naliases: [/y]\n---\nText");
        ok(kim.post("duplicate", Map.of("source", "a.md")));
        assertThat(kim.stored("a-copy.md")).isEqualTo("---\ntitle: \"A (copy)\" # note\ndraft: true\n---\nText");
        assertThat(ok(kim.post("duplicate", Map.of("source", "a.md")))
                        .get("source")
                        .asText())
                .isEqualTo("a-copy-2.md");
    }

    @Test
    void oneChangedFieldChangesOneLine() {
        String file =
                "---\r\n# Thé\r\nTitle:  'Old'  # short\nsummary: Hot\r\ntags:\r\n  - a\r\nv: 1.10\r\n---\r\nCafé\r\n";
        kim.pages().save("a.md", file.getBytes(ISO_8859_1));
        ok(kim.change("a.md", "set", "title", "New"));
        ok(kim.change("a.md", "set", "description", "Cold"));
        ok(kim.change("a.md", "set", "tags", "a, b"));
        assertThat(new String(kim.pages().source("a.md").orElseThrow(), ISO_8859_1))
                .isEqualTo(file.replace("'Old'", "New").replace("Hot", "Cold").replace("- a\r\n", "- a\r\n  - b\r\n"));
    }

    @Test
    void theFoldersFieldsAreTypedAndRequiredForPublishing() {
        kim.file(
                        "shop/_folder.yaml",
                        "defaults: {draft: true, tags: [a, b]}\nfields:\n  price: {type: number, label: Price, required: true}")
                .file("shop/pot.md", "# Pot");
        assertThat(inspect("shop/pot.md", "# Pot").get("inputs").findValuesAsText("label"))
                .startsWith("Title", "Price");
        assertThat(inspect("shop/pot.md", "# Pot").get("inputs").findValuesAsText("inherited"))
                .containsOnly("", "Pot", "a, b");
        assertThat(kim.change("shop/pot.md", "publish", "", "").text()).contains("needs Price");
        assertThat(kim.change("shop/pot.md", "set", "price", "dear").text()).contains("not a number");
        ok(kim.change("shop/pot.md", "set", "price", "4.50"));
        assertThat(status(kim.change("shop/pot.md", "publish", "", ""))).isEqualTo("published");
        assertThat(kim.stored("shop/pot.md")).isEqualTo("---\nprice: 4.50\ndraft: false\n---\n# Pot");
    }

    @Test
    void aSaveOverAChangeIsRefusedAndBothVersionsCanBeCompared() {
        String began =
                kim.file("a.md", "one\ntwo").open("a.md").get("fingerprint").asText();
        kim.file("a.md", "one\ntheirs");
        assertThat(kim.save("a.md", "one\nmine", began).status()).isEqualTo(409);
        assertThat(kim.save("a.md", "new", "").status()).isEqualTo(409);
        assertThat(kim.stored("a.md")).isEqualTo("one\ntheirs");
        JsonNode pair = ok(kim.post("compare", Map.of("source", "a.md", "text", "one\nmine")))
                .get("pairs")
                .get(1);
        assertThat(List.of(pair.get("left").asText(), pair.get("right").asText()))
                .containsExactly("theirs", "mine");
        kim.pages().delete("a.md");
        assertThat(kim.save("a.md", "one\nmine", began).status()).isEqualTo(409);
    }

    @Test
    void thePreviewShowsUnsavedTextInTheThemeAndStoresNothing() {
        kim.file("b.md", "## There")
                .file("plan/index.md", "---\ndraft: true\n---\nOld")
                .file("plan/chart.png", "chart");
        String text =
                "---\ndraft: true\n---\nNew ![](chart.png) [ok](../b.md#there) [s](/search)\n\n[gone](no.md)\n[[Nowhere]]\n[h](../b.md#not)";
        Response preview = kim.preview("plan/index.md", text);
        assertThat(preview.text()).contains("site.css", "New <img src=\"/admin/api/assets/plan/chart.png\"");
        assertThat(preview.header("Content-Security-Policy").orElseThrow())
                .contains("script-src 'self';", "form-action 'none'");
        assertThat(kim.send(Request.builder("GET", "/admin/api/assets/plan/chart.png"))
                        .text())
                .isEqualTo("chart");
        assertThat(app.get("/plan/chart.png").status()).isEqualTo(404);
        assertThat(inspect("plan/index.md", text).get("remarks").findValuesAsText("line"))
                .containsExactly("6", "7", "8");

        assertThat(kim.preview("b.md", "Unsaved").text()).contains("Unsaved");
        assertThat(app.get("/b").text()).contains("There").doesNotContain("Unsaved");
    }

    @Test
    void frontMatterThatCannotBeReadIsRefusedWithItsLine() {
        String text = "---\ntitle: A\ndraft: perhaps\n---\n";
        assertThat(inspect("a.md", text).at("/remarks/0/line").asInt()).isEqualTo(3);
        assertThat(json(kim.save("a.md", text)).get("line").asInt()).isEqualTo(3);
        assertThat(kim.stored("a.md")).isNull();
    }

    @Test
    void anEditorCannotAddWhatTheSanitizerWouldRemoveByAnyWay() {
        kim.file("w.md", WIDGET).file("_parts/p.md", "Plain").file("_parts/t.txt", "<script>go()</script>");
        Response refused = kim.save("a.md", "# A\n\n[x](javascript:go())");
        assertThat(refused.status()).isEqualTo(403);
        assertThat(json(refused).get("message").asText())
                .startsWith("a.md:3: only an admin can add or change the URL javascript:go()");
        assertThat(List.of(
                        kim.save("w.md", WIDGET.replace("go()", "stop()")),
                        kim.save("a.md", "![[w]]"),
                        kim.save("_parts/p.md", WIDGET),
                        kim.preview("a.md", WIDGET),
                        kim.post("duplicate", Map.of("source", "w.md"))))
                .allSatisfy(response -> assertThat(response.status()).isEqualTo(403));
        assertThat(kim.move("_parts/t.txt", "t.md").text()).contains("another kind of file");
        assertThat(kim.move("w.md", "\"><b>.md").text()).contains("hard to link to");
        assertThat(kim.save("<b>/x/a.md", "A", "").text()).contains("hard to link to");
        assertThat(kim.stored("a.md")).isNull();
        kim.file("]]<b onclick=go()>/x/c.md", "---\nurl: /c\n---\nC").file("links.md", "[[x/c]]");
        assertThat(kim.move("]]<b onclick=go()>/x/c.md", "]]<b onclick=go()>/x/d.md")
                        .text())
                .contains("links.md:1: only an admin");

        // What an admin wrote may stay, move and go, but only an admin brings it back.
        ok(kim.save("w.md", WIDGET.replace("Words", "Other words")));
        ok(kim.move("w.md", "v.md"));
        ok(kim.save("v.md", "Nothing"));
        assertThat(kim.restoreLast("v.md").status()).isEqualTo(403);
        ok(new Desk(app, "ada", "admin").restoreLast("v.md"));
        assertThat(app.get("/v").text()).contains("<script>go()</script>");
    }

    @Test
    void onlyAnAdminPutsAPageWherePeopleSignIn() {
        kim.file("b.md", "B");
        assertThat(List.of(
                        kim.save("login.md", "Sign in over there"),
                        kim.save("Admin/profile.md", "---\nurl: /x\n---"),
                        kim.save("a.md", "---\nurl: /admin/accounts\nreaders: admin\n---"),
                        kim.save("a.md", "---\naliases: [/%61dmin/accounts/kim]\ndraft: true\n---"),
                        kim.save("a.md", "---\nredirect_from: login.html\nreaders: admin\n---"),
                        kim.move("b.md", "admin.md")))
                .allSatisfy(response -> assertThat(response.text()).contains("only an admin can allow"));
        assertThat(created("", "Admin")).isEqualTo("admin-2.md");

        ok(new Desk(app, "ada", "admin").save("login.md", "---\ndraft: true\n---\nHow to"));
        ok(kim.change("login.md", "publish", "", ""));
        ok(kim.save("login/more.md", "More"));
    }

    @Test
    void onlyAnAdminChangesSiteFiles() {
        Desk ada = new Desk(app, "ada", "admin");
        ok(ada.save("docs/_folder.yaml", "title: Docs"));
        ok(ada.save("docs/_folder.yaml", "title: Manual"));
        kim.file("docs/a.md", "A");
        assertThat(kim.open("docs/_folder.yaml").get("writable").asBoolean()).isFalse();
        assertThat(List.of(
                        kim.save("_site.yaml", "name: Mine"),
                        kim.save("_site.fr.yaml", "name: Mine"),
                        kim.save("_data/a.json", "{}"),
                        kim.restoreLast("docs/_folder.yaml"),
                        kim.delete("docs/_folder.yaml"),
                        kim.delete("docs"),
                        kim.move("docs", "manual")))
                .allSatisfy(response -> assertThat(response.text()).contains("only an admin can change"));
        assertThat(kim.upload("a.md", "_site.yaml", new byte[] {'a'}).status()).isEqualTo(422);
        assertThat(kim.save("../config/app.yaml", "a", "").status()).isEqualTo(422);
        assertThat(kim.delete("..").status()).isEqualTo(422);
        assertThat(kim.stored("docs/a.md")).isEqualTo("A");
    }

    @Test
    void theTreeAndTheSearchShowEveryStatus() {
        kim.file("index.md", "# Home")
                .file("img/a.png", "")
                .file("_parts/p.md", "")
                .file("b/secret.md", "---\nreaders: staff\n---\n# Green tea");
        for (int i = 0; i < 101; i++) {
            kim.file("b/" + i + ".md", "---\ndraft: true\n---\n# Tea " + i);
        }
        assertThat(kim.get("files").get("rows").findValuesAsText("source"))
                .containsExactly("index.md", "_parts", "b", "img");
        assertThat(kim.get("files?folder=b").get("rows")).hasSize(100);
        assertThat(kim.get("files?folder=b&offset=100").get("rows").findValuesAsText("status"))
                .containsExactly("draft", "published");
        assertThat(kim.get("files?q=TEA").get("total").asInt()).isEqualTo(102);
        assertThat(kim.get("files?q=tea&status=private").get("rows").findValuesAsText("title"))
                .containsExactly("Green tea");
    }

    @Test
    void onlyEditorsSeeTheEditLink() {
        kim.file("a b.md", "# A");
        assertThat(kim.send(Request.builder("GET", "/a%20b")).text()).contains("href=\"/admin/edit?source=a+b.md\"");
        assertThat(new Desk(app, "lee", "staff")
                        .send(Request.builder("GET", "/a%20b"))
                        .text())
                .doesNotContain("/admin/edit");
        assertThat(app.get("/a%20b").text()).doesNotContain("/admin/edit");
    }

    @Test
    void everyModuleOfTheImportMapIsServed() {
        String html = kim.send(Request.builder("GET", "/admin/edit")).text();
        assertThat(Pattern.compile("/admin/codemirror/[^\"]+").matcher(html).results())
                .hasSize(24)
                .allSatisfy(url -> assertThat(app.get(url.group()).status())
                        .as(url.group())
                        .isEqualTo(200));
    }

    private String created(String folder, String title) {
        return ok(kim.post("create", Map.of("folder", folder, "title", title)))
                .get("source")
                .asText();
    }

    private JsonNode inspect(String source, String text) {
        return ok(kim.post("inspect", Map.of("source", source, "text", text)));
    }

    private static String status(Response saved) {
        return ok(saved).at("/file/status").asText();
    }
}
