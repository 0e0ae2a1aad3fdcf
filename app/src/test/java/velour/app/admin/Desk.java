package velour.app.admin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;
import velour.app.Cms;
import velour.app.accounts.People;
import velour.content.PageService;
import velour.http.Request;
import velour.http.RequestBuilder;
import velour.http.Response;
import velour.kernel.SiteUrl;
import velour.testing.TestApp;

/** Someone who is signed in, and asks of the server what the editor's scripts do. */
final class Desk {
    private final TestApp app;
    private final People.Person person;
    private final String admin;

    Desk(TestApp app, String name, String role) {
        this.app = app;
        this.person = People.signIn(app, name, role);
        this.admin = app.app().get(SiteUrl.class).to("/admin");
    }

    static TestApp.Builder site(Path folder) {
        return TestApp.in(folder).provider(new Cms()).setting("admin.enabled", true);
    }

    static JsonNode ok(Response response) {
        assertThat(response.status()).as(response.text()).isEqualTo(200);
        return json(response);
    }

    static JsonNode json(Response response) {
        try {
            return new ObjectMapper().readTree(response.text());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Stores a file as someone with access to the store would. */
    Desk file(String source, String text) {
        pages().save(source, text.getBytes(UTF_8));
        return this;
    }

    /** Null if there is no such file. */
    String stored(String source) {
        return pages().source(source).map(bytes -> new String(bytes, UTF_8)).orElse(null);
    }

    PageService pages() {
        return app.app().get(PageService.class);
    }

    Response send(RequestBuilder request) {
        return app.send(person.on(request));
    }

    JsonNode get(String path) {
        return ok(send(Request.builder("GET", admin + "/api/" + path)));
    }

    Response post(String path, Map<String, ?> body) {
        return send(Request.builder("POST", admin + "/api/" + path).json(body));
    }

    JsonNode open(String source) {
        return get("source?source=" + FileNames.encode(source));
    }

    Response save(String source, String text) {
        return save(source, text, open(source).get("fingerprint").asText());
    }

    Response save(String source, String text, String fingerprint) {
        return send(Request.builder("PUT", admin + "/api/source")
                .json(Map.of("source", source, "text", text, "fingerprint", fingerprint)));
    }

    /** Makes a change to the front matter, and saves it if it is not refused. */
    Response change(String source, String action, String name, String value) {
        String text = open(source).get("text").asText();
        Response changed =
                post("change", Map.of("source", source, "text", text, "action", action, "name", name, "value", value));
        return changed.status() == 200 ? save(source, json(changed).get("text").asText()) : changed;
    }

    Response move(String from, String to) {
        return post("move", Map.of("from", from, "to", to, "dryRun", false));
    }

    Response delete(String source) {
        return post("delete", Map.of("source", source, "dryRun", false));
    }

    /** Restores the version that the last change replaced. */
    Response restoreLast(String source) {
        long id = get("history?source=" + source).get(0).get("id").asLong();
        return post(
                "restore",
                Map.of("id", id, "fingerprint", open(source).get("fingerprint").asText()));
    }

    Response upload(String page, String name, byte[] bytes) {
        return send(Request.builder("POST", admin + "/api/upload?page=" + page + "&name=" + FileNames.encode(name))
                .body("application/octet-stream", bytes));
    }

    Response preview(String source, String text) {
        return send(Request.builder("POST", admin + "/preview").form(Map.of("source", source, "text", text)));
    }
}
