package velour.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Clock;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import velour.config.Config;
import velour.testing.TestApp;

class ControllerTest {
    record Line(String sku, int count) {
        Line {
            if (count < 1) {
                throw new IllegalArgumentException("count must be 1 or more");
            }
        }
    }

    record Order(
            List<Line> lines,
            Optional<LocalDate> due,
            @Nullable String note) {}

    public static class Shop {
        private final Clock clock;

        Shop(Clock clock) {
            this.clock = clock;
        }

        public String show(long id, Optional<DayOfWeek> day, Request request, Config config) {
            return id + " " + day + " " + request.method() + " " + config.getString("app.name") + " " + clock.instant();
        }

        public Order order(Order order) {
            return order;
        }

        public void remove() {}

        public Optional<Line> find() {
            return Optional.empty();
        }
    }

    private final TestApp app = TestApp.inTemporarySite()
            .clock(Instant.EPOCH)
            .routes(router -> {
                router.get("/items/{id}/{day?}", Shop.class, "show");
                router.post("/orders", Shop.class, "order");
                router.delete("/orders", Shop.class, "remove");
                router.get("/orders", Shop.class, "find");
            })
            .boot();

    @AfterEach
    void close() {
        app.close();
    }

    private Response order(String json) {
        return app.send(Request.builder("POST", "/orders").body("application/json", json.replace('\'', '"')));
    }

    @Test
    void argumentsComeFromThePathTheRequestAndTheContainer() {
        assertThat(app.get("/items/7/monday").text()).isEqualTo("7 Optional[MONDAY] GET Velour 1970-01-01T00:00:00Z");
        assertThat(app.get("/items/7").text()).startsWith("7 Optional.empty");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/items/x", "/items/99999999999999999999", "/items/7/someday", "/orders"})
    void whatDoesNotFitOrIsNotThereIsNotFound(String path) {
        assertThat(app.get(path).status()).isEqualTo(404);
    }

    @Test
    void aJsonBodyIsBoundToARecord() {
        assertThat(order("{'lines':[{'sku':'é','count':2}],'extra':1}").text())
                .isEqualTo("{\"lines\":[{\"sku\":\"é\",\"count\":2}],\"due\":null,\"note\":null}");
        assertThat(app.send(Request.builder("DELETE", "/orders")).status()).isEqualTo(204);
        assertThat(app.send(Request.builder("POST", "/orders").body("text/plain", "{}"))
                        .status())
                .isEqualTo(415);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {}                                    | lines\\" is missing
            {'lines':[{'sku':'a'}]}               | lines[0].count\\" is missing
            {'lines':[null]}                      | lines[0]\\" is missing
            {'lines':[{'sku':'a','count':'x'}]}   | lines[0].count\\" has the wrong type
            {'lines':[{'sku':'a','count':1.5}]}   | lines[0].count\\" has the wrong type
            {'lines':[{'sku':'a','count':''}]}    | lines[0].count\\" has the wrong type
            {'lines':[{'sku':'a','count':0}]}     | lines[0]\\" is not valid: count must be 1 or more
            {'lines':[],'due':'soon'}             | due\\" has the wrong type
            []                                    | The body has the wrong type
            {'lines':[]} x                        | not valid JSON at line 1
            {'lines':[],'lines':[]}               | not valid JSON
            null                                  | The body is empty
            ``                                    | The body is empty
            """)
    void aBadBodyNamesTheField(String json, String complaint) {
        Response response = order(json);
        assertThat(response.status()).isEqualTo(400);
        assertThat(response.text()).contains(complaint).doesNotContain("velour", "jackson");
    }

    @Test
    void deepNestingIsRefused() {
        assertThat(order("[".repeat(100_000)).status()).isEqualTo(400);
    }

    @Test
    void allWiringMistakesAreReportedAtBoot() {
        assertThatThrownBy(() -> TestApp.inTemporarySite()
                        .routes(router -> {
                            router.get("/a", Shop.class, "shw");
                            router.get("/b", Shop.class, "show");
                        })
                        .boot())
                .hasMessageContainingAll("Did you mean show?", "Add {id} to /b");
    }
}
