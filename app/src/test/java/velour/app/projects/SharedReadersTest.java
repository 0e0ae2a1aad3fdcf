package velour.app.projects;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import velour.app.projects.internal.Components;
import velour.app.projects.internal.Globs;
import velour.app.projects.internal.Prose;
import velour.app.projects.internal.UrlPatterns;

class SharedReadersTest {
    @Test
    void codeIsLeftAlone() {
        String text = """
                @ `@` ``a`@`` \\`@ <code>@</code>

                    @

                - @

                    @
                    ```
                    @
                    ```

                > ~~~
                > @

                @
                """;

        assertThat(Prose.replace(text, Pattern.compile("@"), any -> "!").replaceAll("[^@!]", ""))
                .isEqualTo("!@@!@@!!@@!");
    }

    @Test
    void componentsBecomeShortcodes() {
        String page = "<Card a=\"x>\" n={2} s={{a: y.b}.c} on>Hi</Card> `<Card>` <Br/> <b>";

        assertThat(Components.rewrite(
                        page, tag -> Optional.of("-").filter(any -> tag.name().equals("Br"))))
                .isEqualTo(
                        "{{< Card a=\"x>\" n=\"2\" s=\"{{a: y.b}.c}\" on=\"true\" >}}Hi{{< /Card >}} `<Card>` - <b>");
    }

    @Test
    void patternsMatchAndFill() {
        Globs globs = Globs.paths(List.of("**/_*.{md,mdx}", "a/*"));

        assertThat(List.of("_a.md", "b/c/_a.mdx", "a/b")).allMatch(globs::matches);
        assertThat(List.of("a.md", "a/b/c", "_a/b.md")).noneMatch(globs::matches);
        assertThat(UrlPatterns.fill(
                        "/:section/:sections/:year/", Map.of(":section", "", ":sections", "a#b", ":year", "2024")))
                .isEqualTo("/a%23b/2024");
    }
}
