package velour.app.accounts;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import velour.app.Cms;
import velour.console.Terminal;
import velour.http.HttpKernel;
import velour.http.Request;
import velour.http.RequestBuilder;
import velour.http.Response;
import velour.testing.TestApp;

/** One browser on a site: it keeps its own cookie, and fills in forms as they are served. */
final class Guest {
    static final String PASSWORD = "tea for two";
    private static final Pattern HIDDEN = Pattern.compile("<input type=\"hidden\" name=\"(\\w+)\" value=\"([^\"]*)\"");

    private TestApp app;
    private String address = "192.0.2.1";
    private String cookie = "";

    Guest(TestApp app) {
        this.app = app;
    }

    static TestApp.Builder site(Path folder) {
        return TestApp.in(folder)
                .provider(new Cms())
                .setting("admin.enabled", true)
                .file("content/index.md", "# Tea")
                .file("content/plan.md", "---\nreaders: staff\n---\n# Hush");
    }

    static void addAccount(TestApp app, String name, String... roles) {
        app.app()
                .make(AccountStore.class)
                .add(name, Set.of(roles), app.app().get(Passwords.class).hash(PASSWORD));
    }

    /** What {@code serve} prints as it starts. */
    static String startUp(TestApp app) {
        StringWriter out = new StringWriter();
        Terminal terminal = new Terminal(new PrintWriter(out), new PrintWriter(out), false);
        app.app().make(StartUpNotice.class, Map.of("terminal", terminal)).print();
        return out.toString();
    }

    /** The path of the one-time link in a text. */
    static String linkIn(String text) {
        Matcher link =
                Pattern.compile("https?://[^/]+(\\S*/join\\?token=[\\w-]+)").matcher(text);
        assertThat(link.find()).as(text).isTrue();
        return link.group(1);
    }

    Guest from(String address) {
        this.address = address;
        return this;
    }

    /** Goes on with another server. */
    Guest at(TestApp other) {
        app = other;
        return this;
    }

    Guest signedIn(String name) {
        assertThat(signIn(name, PASSWORD).status()).isEqualTo(303);
        return this;
    }

    Response signIn(String name, String password) {
        return post("/login", Map.of("name", name, "password", password));
    }

    Response get(String target) {
        return send(Request.builder("GET", target));
    }

    Response post(String target, Map<String, String> fields) {
        return send(Request.builder("POST", target).form(fields));
    }

    /** Opens a page, and sends the form whose action ends so, with its hidden fields. */
    Response submit(String page, String action, Map<String, String> fields) {
        String html = get(page).text();
        Matcher form = Pattern.compile("(?s)action=\"([^\"]*" + action + ")\">(.*?)</form>")
                .matcher(html);
        assertThat(form.find()).as(html).isTrue();
        Map<String, String> all = new HashMap<>(fields);
        HIDDEN.matcher(form.group(2))
                .results()
                .forEach(field -> all.put(field.group(1), field.group(2).replace("&amp;", "&")));
        return post(form.group(1), all);
    }

    Response join(String link, String name, String password) {
        return submit(link, "/join", Map.of("name", name, "password", password, "again", password));
    }

    Response send(RequestBuilder request) {
        if (!cookie.isEmpty()) {
            request.header("Cookie", cookie);
        }
        // Past TestApp's own jar, which all guests would share.
        Response response =
                app.app().get(HttpKernel.class).handle(request.from(address).build());
        response.header("Set-Cookie").ifPresent(set -> cookie = set.split(";", 2)[0]);
        return response;
    }
}
