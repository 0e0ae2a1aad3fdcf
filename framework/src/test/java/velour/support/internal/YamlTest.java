package velour.support.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import org.junit.jupiter.api.Test;

class YamlTest {
    @Test
    void scalarsKeepTheirText() {
        assertThat(Yaml.parse("[No, 01234, 1.10, 1.5, 7, true, 'true', !!str 7, 😀]")
                        .value())
                .isEqualTo(List.of("No", "01234", "1.10", 1.5, 7, true, "true", "7", "😀"));
    }

    @Test
    void aliasesAndMergesWork() {
        assertThat(Yaml.parse("---\na: &base {x: 1, y: 2}\nb:\n  <<: *base\n  y: 3\n---\n")
                        .value())
                .isEqualTo(Map.of("a", Map.of("x", 1, "y", 2), "b", Map.of("x", 1, "y", 3)));
    }

    @Test
    void inputThatWouldExhaustTheStackOrTheHeapIsRefused() {
        StringBuilder bomb = new StringBuilder("a0: &a0 [x]\n");
        for (int i = 1; i < 40; i++) {
            bomb.append("a%d: &a%1$d [*a%d, *a%2$d]\n".formatted(i, i - 1));
        }
        assertThatThrownBy(() -> Yaml.parse(bomb.toString())).hasMessageContaining("aliases repeat more than");
        assertThatThrownBy(() -> Yaml.parse("[".repeat(100_000))).hasMessageContaining("nested more than 64 deep");
        assertThatThrownBy(() -> Yaml.parse("a: &a [*a]")).hasMessageContaining("*a names no finished anchor");
    }

    @Test
    void mistakesNameTheirLine() {
        assertThatThrownBy(() -> Yaml.parse("a: 1\na: 2"))
                .hasMessageStartingWith("line 2: the key \"a\" is given twice");
        assertThatThrownBy(() -> Yaml.parse("a:\n\tb: 2")).hasMessageStartingWith("line 2: not valid YAML");
        assertThatThrownBy(() -> Yaml.parse("a: 1\nb: \u0007")).hasMessageStartingWith("line 2: YAML does not allow");
    }

    @Property(seed = "3", tries = 2000)
    void anyTextParsesOrIsRefusedWithALine(
            @ForAll
                    @Chars({
                        'a', ':', ' ', '\n', '-', '[', ']', '{', '}', '&', '*', '!', '"', '\\', '|', '%', '<', 'U', '?'
                    })
                    String text) {
        try {
            assertThat(Yaml.parse(text).line()).isPositive();
        } catch (SyntaxException e) {
            assertThat(e.line()).isBetween(1, text.split("\n", -1).length);
        }
    }

    @Test
    void aNoBreakSpaceThatBreaksTheSyntaxIsNamed() {
        assertThatThrownBy(() -> Yaml.parse("name:\u00A0Tea\ndebug: false")).hasMessageContaining("no-break space");
    }
}
