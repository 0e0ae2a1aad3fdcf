package velour.app.validation;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.ObjectMapper;
import jakarta.validation.Constraint;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.Payload;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Future;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import java.io.IOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import velour.app.mail.MailAddress;
import velour.config.Config;
import velour.http.Request;
import velour.http.RequestBuilder;
import velour.http.Response;
import velour.testing.TestApp;

class ValidationTest {
    record Line(@Min(1) int count) {}

    record Order(
            @JsonProperty("full_name") @NotBlank @Size(min = 2, max = 5)
            String name,

            Optional<@MailAddress String> email,
            @DecimalMin("0.5") BigDecimal price,
            @Future LocalDate due,
            List<@Size(max = 3) String> tags,
            List<Line> lines) {
        Order {
            name = name.strip();
        }
    }

    record Basket(List<Line> lines) {}

    record Code(
            @Pattern(regexp = "a.*", message = "{need_a}") @Pattern(regexp = ".*z")
            String code) {}

    record Plain(String text) {}

    @Echoed
    record Echo(String text) {}

    @Constraint(validatedBy = Echoing.class)
    @Retention(RetentionPolicy.RUNTIME)
    @interface Echoed {
        String message() default "";

        Class<?>[] groups() default {};

        Class<? extends Payload>[] payload() default {};
    }

    record Echoing(Config config) implements ConstraintValidator<Echoed, Echo> {
        @Override
        public boolean isValid(Echo echo, ConstraintValidatorContext context) {
            context.disableDefaultConstraintViolation();
            context.buildConstraintViolationWithTemplate(config.getString("app.language") + " " + echo.text())
                    .addConstraintViolation();
            return false;
        }
    }

    private static final TestApp APP = TestApp.inTemporarySite()
            .cms()
            .clock(Instant.parse("2001-01-01T00:00:00Z"))
            .file("content/_site.yaml", "languages: [en, de]")
            .file("themes/default/words/en.properties", "need_a = must fit {regexp}")
            .routes(router -> List.of(Order.class, Basket.class, Code.class, Plain.class, Echo.class)
                    .forEach(type -> List.of("/", "/de/")
                            .forEach(prefix -> router.post(
                                    prefix + type.getSimpleName(),
                                    request -> Response.text(request.bind(type).toString())))))
            .boot();

    @AfterAll
    static void close() {
        APP.close();
    }

    private static RequestBuilder json(String path, String body) {
        return Request.builder("POST", path).body("application/json", body.replace('\'', '"'));
    }

    private static Map<String, String> fields(RequestBuilder request) throws IOException {
        Response response = APP.send(request.header("Accept", "application/json"));
        assertThat(response.status()).as(response.text()).isEqualTo(422);
        Map<String, String> fields = new LinkedHashMap<>();
        new ObjectMapper()
                .readTree(response.text())
                .get("fields")
                .forEachEntry((name, message) -> fields.put(name, message.asText()));
        return fields;
    }

    @Test
    void theRulesJudgeWhatTheConstructorMadeByTheSitesClock() {
        assertThat(APP.post(
                                "/Order",
                                Map.of("full_name", "   Ann   ", "email", "", "price", "0.50", "due", "2002-01-01"))
                        .text())
                .isEqualTo("Order[name=Ann, email=Optional.empty, price=0.50, due=2002-01-01, tags=[], lines=[]]");
    }

    @Test
    void jsonGetsEveryFieldInOrder() throws IOException {
        assertThat(fields(json("/Order", """
                        {'full_name': ' ', 'email': 'a@b.example, c@d.example', 'price': 0, 'due': '2000-01-01',
                         'tags': ['a', 'long'], 'lines': [{'count': 1}, {'count': 0}]}""")))
                .containsExactly(
                        Map.entry("full_name", "must not be blank"),
                        Map.entry("email", "must be a well-formed email address"),
                        Map.entry("price", "must be greater than or equal to 0.5"),
                        Map.entry("due", "must be a future date"),
                        Map.entry("tags[1]", "must have at most 3 characters"),
                        Map.entry("lines[1].count", "must be greater than or equal to 1"));
    }

    @Test
    void aValueThatDoesNotFitHidesNoOtherMistake() throws IOException {
        assertThat(fields(json("/Order", "{'price': 'x', 'due': '2000-01-01', 'lines': [{'count': 0}, null, {}]}")))
                .containsExactly(
                        Map.entry("full_name", "must not be blank"),
                        Map.entry("price", "must be a number"),
                        Map.entry("due", "must be a future date"),
                        Map.entry("tags", "must be given"),
                        Map.entry("lines[0].count", "must be greater than or equal to 1"),
                        Map.entry("lines[1]", "must be given"),
                        Map.entry("lines[2].count", "must be given"));
        assertThat(fields(json("/Order", "[]"))).containsOnlyKeys("");
    }

    @Test
    void nestedAndRepeatedConstraintsAreFound() throws IOException {
        assertThat(fields(Request.builder("POST", "/Basket").json(new Basket(Collections.nCopies(500, new Line(0))))))
                .hasSize(100);
        assertThat(fields(json("/Code", "{'code': 'z'}"))).containsExactly(Map.entry("code", "must fit a.*"));
    }

    @Test
    void messagesAreInThePagesLanguage() throws IOException {
        assertThat(fields(json("/de/Order", "{'price': 0}")))
                .containsEntry("full_name", "darf nicht leer sein")
                .containsEntry("price", "muss größer oder gleich 0.5 sein");
    }

    @Test
    void aVisitorsTextInAMessageIsNotEvaluated() throws IOException {
        assertThat(fields(json("/Echo", "{'text': '${6*7}'}"))).containsExactly(Map.entry("", "en ${6*7}"));
    }

    @Test
    void jsonForARecordWithNoConstraintIsRefusedAsABadRequest() {
        Response refused = APP.send(json("/Plain", "{}"));

        assertThat(refused.status()).isEqualTo(400);
        assertThat(refused.text()).contains("is missing");
    }
}
