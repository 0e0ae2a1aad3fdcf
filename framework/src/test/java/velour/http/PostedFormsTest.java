package velour.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import velour.testing.TestApp;

/** Binding from forms and queries, {@code _method}, and a route's form that comes back. */
class PostedFormsTest {
    record Line(String sku, int count) {}

    record Order(
            String name,
            Optional<String> note,
            Optional<LocalDate> due,
            Optional<DayOfWeek> day,
            boolean gift,
            List<Integer> sizes,
            List<Line> lines,
            Optional<Line> extra) {}

    record Picture(String title, Upload file, List<Upload> more) {}

    @SuppressWarnings("ArrayRecordComponent") // A user may write one all the same.
    record Booking(String[] tags, Line[] lines, LocalTime at, Duration stay, BigDecimal price, double weight) {}

    public static class Shop {
        public String book(Booking booking) {
            return List.of(booking.tags()) + " " + List.of(booking.lines()) + " " + booking.price();
        }

        public String order(Order order) {
            return order.toString();
        }

        public String line(Line line) {
            return line.toString();
        }

        public String picture(Picture picture) {
            return picture.title() + " " + picture.file().name() + " "
                    + picture.more().size();
        }
    }

    private static final Handler ECHO = request -> Response.text(request.method() + " " + request.params());

    private static final TestApp APP = TestApp.inTemporarySite()
            .file(
                    "themes/default/line.peb",
                    "{{ request.csrfToken }}|{{ form.values.sku }}|{{ form.values.count }}|{{ form.errors.count }}")
            .file("themes/default/noticed.peb", "{{ form.message }}|{{ form.values.sku }}|{{ form.errors.sku }}")
            .provider(app -> {
                Router router = app.get(Router.class);
                Handler view = request -> app.get(Views.class).render("line", Map.of(), request);
                router.post("/orders", Shop.class, "order");
                router.post("/bookings", Shop.class, "book");
                router.get("/noticed", request -> app.get(Views.class).render("noticed", Map.of(), request));
                router.post("/noticed", Shop.class, "line");
                router.post("/pictures", Shop.class, "picture");
                router.get("/find", Shop.class, "line");
                router.route(List.of("GET", "POST"), "/either", Shop.class, "line");
                router.group("/line", line -> {
                            line.get("/", view);
                            line.post("/", Shop.class, "line");
                        })
                        .use("csrf");
                router.get("/guarded", view).middleware("bearer", "csrf");
                router.post("/guarded", Shop.class, "line");
                router.get("/silent", request -> Response.html("A form that shows no message"));
                router.post("/silent", Shop.class, "line");

                router.delete("/notes/{id}", ECHO);
                router.get("/notes/{id}", ECHO);
                router.put("/notes/{id}", ECHO).middleware("csrf");
                router.patch("/notes/{id}", ECHO);
                router.post("/both", request -> Response.text(request.method() + " " + request.text()));
                router.delete("/both", ECHO);
                router.put("/both", ECHO).overridesPost();
                router.use((request, next) ->
                        request.method().equals("PATCH") && request.route().isPresent()
                                ? Response.empty(401)
                                : next.handle(request));
            })
            .boot();

    @AfterAll
    static void close() {
        APP.close();
    }

    private static RequestBuilder form(String path, String body) {
        return Request.builder("POST", path).body("application/x-www-form-urlencoded", body);
    }

    @Test
    void aFormFillsARecordAsABrowserSendsIt() {
        assertThat(APP.send(form("/orders", "name=&note=&due=&day=&extra.sku=&extra.count=&_token=x"))
                        .text())
                .isEqualTo("Order[name=, note=Optional.empty, due=Optional.empty, day=Optional.empty, gift=false,"
                        + " sizes=[], lines=[], extra=Optional.empty]");
        assertThat(APP.send(form(
                                "/orders",
                                "name=Zo%C3%AB&note=a%0D%0Ab&due=2024-03-01&day=monday&gift=0&gift=on&sizes=1&sizes[]=+2"
                                        + "&lines[10].sku=b&lines[10].count=2&lines[9].sku=a&lines[9].count=1"))
                        .text())
                .isEqualTo("Order[name=Zoë, note=Optional[a\nb], due=Optional[2024-03-01], day=Optional[MONDAY],"
                        + " gift=true, sizes=[1, 2], lines=[Line[sku=a, count=1], Line[sku=b, count=2]],"
                        + " extra=Optional.empty]");
    }

    @Test
    void everyWrongFieldIsNamed() {
        Response refused = APP.send(form("/orders", "note=%00&due=soon&gift=maybe&sizes=1&sizes=1.5&lines[0].sku=a")
                .header("Accept", "application/json"));

        assertThat(refused.status()).isEqualTo(422);
        assertThat(refused.text().replace('"', '\''))
                .contains("'fields':{'name':'must be given','note':'has a character that cannot be stored',"
                        + "'due':'must be a date such as 2024-03-01','gift':'must be true or false',"
                        + "'sizes[1]':'must be a whole number','lines[0].count':'must be given'}");
    }

    @Test
    void arraysAreBoundAndTimesAndNumbersSayWhatTheyTake() {
        String good = "tags=a&tags=b&lines[0].sku=a&lines[0].count=1&at=10:30&stay=PT5M&price=1.50&weight=1e3";
        assertThat(APP.send(form("/bookings", good)).text()).isEqualTo("[a, b] [Line[sku=a, count=1]] 1.50");

        Map.of(
                        "lines[1].sku=b", "lines[1].count: must be given.",
                        "at=25:00", "at: must be a time such as 10:30.",
                        "stay=long", "stay: must be a duration such as PT5M.",
                        "price=1e-999999999", "price: must be a number.",
                        "weight=1e999", "weight: must be a number.")
                .forEach((first, message) -> assertThat(
                                APP.send(form("/bookings", first + "&" + good)).text())
                        .contains("<p>" + message + "</p>"));
    }

    @Test
    void anErrorThatTheViewHasNoPlaceForIsStillSeen() {
        assertThat(APP.post("/noticed", Map.of("sku", "a")).text()).isEqualTo("count: must be given.|a|");
        assertThat(APP.post("/noticed", Map.of()).text()).isEqualTo("count: must be given.||must be given");

        String token = APP.get("/line").text().replace("|", "");
        assertThat(APP.post("/line", Map.of("_token", token, "count", 1)).text())
                .contains("<html", "sku: must be given.");
    }

    @Test
    void filesAreBoundToo() {
        String title = "--b\r\nContent-Disposition: form-data; name=title\r\n\r\nCup\r\n";
        String file = "--b\r\nContent-Disposition: form-data; name=%s; filename=cup.png\r\n\r\nPNG\r\n";
        String type = "multipart/form-data; boundary=b";

        assertThat(APP.send(Request.builder("POST", "/pictures")
                                .body(type, title + file.formatted("file") + file.formatted("more") + "--b--"))
                        .text())
                .isEqualTo("Cup cup.png 1");
        assertThat(APP.send(Request.builder("POST", "/pictures").body(type, title + "--b--"))
                        .text())
                .contains("file: must be given");
        assertThat(APP.send(Request.builder("POST", "/pictures")
                                .json(Map.of("title", "Cup", "file", Map.of(), "more", List.of())))
                        .status())
                .isEqualTo(415);
    }

    @Test
    void aQueryFillsARecordOnlyOnARouteThatTakesNoWrites() {
        assertThat(APP.get("/find?sku=a&count=2").text()).isEqualTo("Line[sku=a, count=2]");
        for (String count : List.of("", "null", "1.5", "99999999999")) {
            assertThat(APP.get("/find?sku=a&count=" + count).status()).as(count).isEqualTo(422);
        }
        assertThat(APP.get("/either?sku=a&count=2").status()).isEqualTo(415);
    }

    @Test
    void aControllerWrittenForJsonTakesNoFormFromAnotherSite() {
        assertThat(APP.send(form("/either", "sku=a&count=2").header("Sec-Fetch-Site", "cross-site"))
                        .status())
                .isEqualTo(403);
        assertThat(APP.send(Request.builder("POST", "/either?sku=a&count=2").body("text/plain", "{}"))
                        .status())
                .isEqualTo(415);
    }

    @Test
    void aWrongFormComesBackInTheViewOfItsAddress() {
        String token = APP.get("/line").text().replace("|", "");

        Response again = APP.post("/line", Map.of("_token", token, "sku", "<b>", "count", "many"));

        assertThat(again.status()).isEqualTo(422);
        assertThat(again.text()).isEqualTo(token + "|&lt;b&gt;|many|must be a whole number");
        assertThat(again.header("Cache-Control")).contains("private, no-store");
    }

    @Test
    void theErrorPageStandsInForAViewThatIsGuardedOrSaysNothing() {
        for (String path : List.of("/guarded", "/silent", "/either")) {
            Response refused = APP.post(path, Map.of("sku", "a", "count", "many"));
            assertThat(refused.status()).isEqualTo(422);
            assertThat(refused.text()).contains("<html", "count: must be a whole number.");
        }
    }

    @Test
    void aFormStandsForAnotherMethodBehindAllOfItsGuards() {
        assertThat(APP.post("/notes/7", Map.of("_method", "delete")).text()).isEqualTo("DELETE {id=7}");
        assertThat(APP.post("/notes/7", Map.of("_method", "PUT")).status()).isEqualTo(403);
        assertThat(APP.post("/notes/7", Map.of("_method", "PATCH")).status()).isEqualTo(401);
        assertThat(APP.post("/notes/7", Map.of("_method", "GET")).status()).isEqualTo(405);
        assertThat(APP.post("/notes/7?_method=DELETE", Map.of()).status()).isEqualTo(405);
        assertThat(APP.send(form("/notes/7", "_method=DELETE").header("Origin", "https://other.example"))
                        .status())
                .isEqualTo(403);
    }

    @Test
    void aPostRouteGetsItsRequestsAsTheyCameUnlessAnotherAsks() {
        assertThat(APP.post("/both", Map.of("_method", "DELETE")).text()).isEqualTo("POST _method=DELETE");
        assertThat(APP.post("/both", Map.of("_method", "PUT")).text()).isEqualTo("PUT {}");
    }
}
