package velour.container;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ParamTest {
    private final Map<String, Object> settings = new HashMap<>();
    private final Map<String, String> variables = new HashMap<>();
    private final Container app = new Container() {
        @Override
        protected Optional<Object> setting(String name) {
            return Optional.ofNullable(settings.get(name));
        }

        @Override
        protected Optional<String> variable(String name) {
            return Optional.ofNullable(variables.get(name));
        }
    };

    record Port(@Param("DB_PORT") int port) {}

    record Pool(
            @Param(value = "pool.wait", orElse = "5s") Duration patience,
            @Param("pool.size") Optional<Integer> size,
            @Param(value = "pool.ports", orElse = "1, 2") List<Integer> ports) {}

    record Link(String url, Object port, Object debug) {}

    @Test
    void aParameterBeatsASettingWhichBeatsAVariable() {
        variables.put("DB_PORT", "1");
        assertThat(app.make(Port.class).port()).isEqualTo(1);
        settings.put("DB_PORT", 2L);
        assertThat(app.make(Port.class).port()).isEqualTo(2);
        variables.put("OTHER", "3");
        app.parameter("DB_PORT", "%env(int:OTHER)%");
        assertThat(app.make(Port.class).port()).isEqualTo(3);
    }

    @Test
    void defaultsAndOptionalsAreConverted() {
        assertThat(app.make(Pool.class)).isEqualTo(new Pool(Duration.ofSeconds(5), Optional.empty(), List.of(1, 2)));
        settings.putAll(Map.of("pool.wait", "2m", "pool.size", "8", "pool.ports", List.of("80")));
        assertThat(app.make(Pool.class)).isEqualTo(new Pool(Duration.ofMinutes(2), Optional.of(8), List.of(80)));
    }

    @Test
    void placeholdersAreTypedAloneAndTextInsideText() {
        variables.putAll(Map.of("DB_HOST", "$1%env(DB_PORT)%", "DB_PORT", "5432", "APP_DEBUG", "true"));
        app.bind(Link.class)
                .parameter("url", "db://%env(DB_HOST)%:%env(DB_PORT)%/100%")
                .parameter("port", "%env(int:DB_PORT)%")
                .parameter("debug", "%env(bool:APP_DEBUG)%");

        assertThat(app.get(Link.class)).isEqualTo(new Link("db://$1%env(DB_PORT)%:5432/100%", 5432, true));
    }

    @Test
    void aMissingValueIsNamed() {
        assertThatThrownBy(() -> app.make(Port.class)).hasMessage("""
                Cannot build Port: "DB_PORT" has no value and no default.
                  Needed by: Port (parameter "port")
                  Set it in .env or config/, or give @Param an orElse.""");
    }

    @Test
    void aWrongValueIsNamedButNotShown() {
        variables.put("DB_PORT", "hunter2");

        assertThatThrownBy(() -> app.make(Port.class))
                .hasMessageStartingWith("Cannot build Port: \"DB_PORT\" is not a whole number")
                .hasMessageNotContaining("hunter2");
    }

    @Test
    void validationFindsUnsetVariablesAndUnknownTypes() {
        app.bind(Port.class);
        app.bind(Link.class)
                .parameter(0, "%env(DB_HOST)%")
                .parameter(1, "%env(num:X)%")
                .parameter(2, true);

        assertThatThrownBy(app::validate)
                .hasMessageContainingAll(
                        "There are 3 wiring problems.",
                        "\"DB_PORT\" has no value",
                        "the variable DB_HOST is not set",
                        "%env(num:X)% has an unknown type; use string, int, float or bool");
    }
}
