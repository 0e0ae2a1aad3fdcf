package velour.content.internal.read.matter;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import velour.support.internal.Node;
import velour.support.internal.Yaml;

class FlatYamlTest {
    @Test
    void readsUsualFrontMatter() {
        String text = "\ntitle: \"Tea: hot\"\ndate: 2024-03-01T10:00:00Z\ntags: [a, 'b c']\nurl: /x/\n";
        assertThat(FlatYaml.parse(text)).isEqualTo(Yaml.parse(text));
    }

    @Provide
    Arbitrary<String> values() {
        return Arbitraries.of(
                        "a", "a", "1", "é", " ", " ", ",", ":", "#", "\"", "'", "[", "]", "{", "-", "?", "/", "\\", "&",
                        "*", "\t", "\u00A0", "\n", "\nb: ")
                .list()
                .ofMaxSize(6)
                .map(pieces -> String.join("", pieces));
    }

    @Property(seed = "1", tries = 10_000)
    void agreesWithTheParserOrDeclines(@ForAll("values") String value) {
        for (String text :
                new String[] {"k: " + value, "k: a" + value, "k: [" + value + "]", "k: '" + value + "'", "k" + value}) {
            Node flat = FlatYaml.parse(text);
            if (flat != null) {
                assertThat(flat).isEqualTo(Yaml.parse(text));
            }
        }
    }
}
