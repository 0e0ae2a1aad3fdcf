package velour.module;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import velour.TestData;
import velour.support.internal.Json;

class ConstraintTest {
    @Test
    void agreesWithComposersOwnTestData() throws IOException {
        JsonNode pairs = Json.mapper()
                .readTree(TestData.file("composer-constraints.json").toFile());

        assertThat(pairs)
                .hasSize(118)
                .allSatisfy(pair -> assertThat(
                                Constraint.parse(pair.get("constraint").asText())
                                        .allows(pair.get("version").asText()))
                        .isEqualTo(pair.get("satisfied").asBoolean()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            ^1.2.3;          1.9.0;        2.0.0-alpha
            ^0.3;            0.3.9;        0.4.0
            ^0.0.3;          0.0.3;        0.0.4
            ^0.0;            0.0.9;        0.1.0
            ^0;              0.9.0;        1.0.0
            ~1.2;            1.9.0;        2.0.0
            ~1.2.3;          1.2.9;        1.3.0
            ~1.2-beta2;      1.2.0-beta10; 1.2.0-beta1
            1.0.*;           1.0.0-RC1;    1.1.0
            1.0 - 2.1;       2.1.9;        2.2.0
            1.0.0 - 2.1.0;   2.1.0;        2.1.1
            >=1.0,<1.5;      1.4.9;        1.5.0-beta
            >= 1.0 , != 1.2; 1.2.1;        1.2.0
            <>1.2;           1.3;          v1.2.0+build
            ^1 | ^3;         3.1;          2.0
            ==1.2;           1.2.0.0;      1.2.1
            >1.0;            1.0.0-p1;     1.0.0
            >=1.0@beta;      1.0.0-rc1;    1.0.0-alpha3
            >=1.0-stable;    1.0.0;        1.0.0-RC9
            <1.0-alpha;      1.0-dev;      1.0-a1
            """)
    void meansWhatItMeansInComposer(String constraint, String inside, String outside) {
        assertThat(Constraint.parse(constraint).allows(inside)).isTrue();
        assertThat(Constraint.parse(constraint).allows(outside)).isFalse();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                " ",
                "^",
                "latest",
                "~>1.2",
                "1.0 ||",
                "|| 1",
                "1,,2",
                "1,",
                "=>1",
                "1 -",
                "1.*.2",
                ">=1.*",
                "1.0-meh",
                "1.2.3.4.5",
                "1 ||| 2",
                "1@gold",
                "99999999999999999999"
            })
    void aMalformedOneIsAnError(String text) {
        assertThatThrownBy(() -> Constraint.parse(text)).hasMessageStartingWith("\"" + text + "\" is not a constraint");
    }

    @Provide
    Arbitrary<String> scraps() {
        return Arbitraries.of(
                        "0", "1", "12", ".", ".", "*", "^", "~", ">=", "<", "!=", " ", ",", "||", " - ", "-beta",
                        "@dev", "+b", "v")
                .list()
                .ofMaxSize(8)
                .map(parts -> String.join("", parts));
    }

    @Property(seed = "1", tries = 2000)
    void anyTextIsRefusedClearlyOrMeansTheSameWhenRepeated(@ForAll("scraps") String text) {
        Constraint once;
        try {
            once = Constraint.parse(text);
        } catch (IllegalArgumentException e) {
            assertThat(e).hasMessageContaining("is not a constraint");
            return;
        }
        for (String version : List.of("0.0.1", "1.0.0-beta", "1.1.0", "12.0.0")) {
            assertThat(Constraint.parse(text + " || " + text).allows(version)).isEqualTo(once.allows(version));
        }
    }
}
