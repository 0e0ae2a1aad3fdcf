package velour.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import velour.support.internal.SyntaxException;

class DotEnvTest {
    static List<String[]> lines() {
        return List.of(
                new String[] {"A=plain", "plain"},
                new String[] {"  export  A = two words  ", "two words"},
                new String[] {"A=pa#ss", "pa#ss"},
                new String[] {"A=#fff", "#fff"},
                new String[] {"A=x # comment", "x"},
                new String[] {"A= # comment", ""},
                new String[] {"A=", ""},
                new String[] {"A=it's 100%", "it's 100%"},
                new String[] {"A=a=b", "a=b"},
                new String[] {"A='x # ${B} \\n'", "x # ${B} \\n"},
                new String[] {"A=\" x # \\\"y\\\" \" # comment", " x # \"y\" "},
                new String[] {"A=\"C:\\site\\\\\"", "C:\\site\\"},
                new String[] {"A=\"one\ntwo\\nthree\"", "one\ntwo\nthree"},
                new String[] {"B=$1\nA=${B}/${REAL}/${NONE:-else}/$${B}/$B", "$1/real/else/${B}/$B"},
                new String[] {"REAL=file\nA=\"${REAL}\"", "real"},
                new String[] {"A=1\nA=2", "2"});
    }

    @ParameterizedTest
    @MethodSource("lines")
    void valuesAreReadAsPeopleMeanThem(String text, String expected) {
        Map<String, Value> values = DotEnv.parse("# note\n\n" + text + "\nLAST=kept", Map.of("REAL", "real"));
        assertThat(values.get("A").content()).isEqualTo(expected);
        assertThat(values.get("LAST").content()).isEqualTo("kept");
    }

    @Test
    void mistakesNameTheirLineAndNeverTheValue() {
        Map.of(
                        "A=1\nB=\"secret\nC=3", "line 2: this quote is never closed.",
                        "A=1\nB='secret\nC='3'", "line 2: this quote is never closed.",
                        "A=1\nB=\"secret\nC=\"\"", "line 2: this quote is never closed.",
                        "A=\"secret\" more", "line 1: text follows the closing quote.",
                        "\n\nsecret", "line 3: this is not NAME=value.",
                        "A B=secret", "line 1: this is not NAME=value.",
                        "A=${NONE}", "line 1: A uses ${NONE}, which is not set")
                .forEach((text, message) -> assertThatThrownBy(() -> DotEnv.parse(text, Map.of()))
                        .hasMessageStartingWith(message)
                        .hasMessageNotContaining("secret"));
    }

    @Property(seed = "1", tries = 300)
    void anyValueSurvivesDoubleQuotes(@ForAll String value) {
        String quoted = value.replace("\\", "\\\\").replace("\"", "\\\"").replace("${", "$ {");
        assertThat(DotEnv.parse("A=\"" + quoted + "\"", Map.of()).get("A").content())
                .isEqualTo(value.replace("${", "$ {"));
    }

    @Property(seed = "2", tries = 1000)
    void anyTextParsesOrIsRefusedAtOneOfItsLines(
            @ForAll @Chars({'A', '=', '"', '\'', '\\', '$', '{', '}', '#', ' ', '\n', '%', '/', 'é'}) String text) {
        try {
            assertThat(DotEnv.parse("A=" + text, Map.of())).containsKey("A");
        } catch (SyntaxException e) {
            assertThat(e.line()).isBetween(1, text.split("\n", -1).length);
        }
    }
}
