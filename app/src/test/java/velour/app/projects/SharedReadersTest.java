package velour.app.projects;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import velour.app.projects.internal.Components;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.Globs;
import velour.app.projects.internal.Prose;
import velour.app.projects.internal.Script;
import velour.app.projects.internal.UrlPatterns;
import velour.content.format.Project;
import velour.content.format.SiteFormat;
import velour.content.format.SiteFormats;
import velour.content.format.Translation;

class SharedReadersTest {
    @Test
    void aScriptGivesItsPlainData(@TempDir Path scratch) throws IOException {
        AtomicReference<ConfigValue> read = new AtomicReference<>(ConfigValue.NONE);
        SiteFormat format = new SiteFormat() {
            @Override
            public String name() {
                return "Script";
            }

            @Override
            public String marks() {
                return "config.ts";
            }

            @Override
            public Optional<String> recognise(Project project) {
                return Optional.of("config.ts");
            }

            @Override
            public void translate(Project project, Translation site) {
                read.set(Script.read(project, "config.ts").exported());
            }
        };
        try (ProjectSite site = ProjectSite.in(scratch)) {
            site.file("config.ts", """
                            import { defineConfig, type Theme } from 'vitepress'
                            import { more as extra } from './parts/more.js'
                            const base: Record<string, string> = { lang: "en" } // it's a comment
                            const loop = [loop]
                            export default defineConfig<Theme>({
                              ...base,
                              title: 'Tea\\'s ' + `notes`, /* } */
                              'a-b': [1, -2.5, true, ...extra,],
                              match: /['}]/g,
                              url: process.env.CI ? 'a' : `${b}`,
                              setup(app) { app.use({ a: 1 }) },
                              sidebar: guide(),
                              path: require.resolve('./sidebars.js'),
                              old: require('./old').list,
                              loop,
                              late: (async () => { return { a: 1 } })() as Theme,
                            } satisfies Theme)
                            function guide(): Theme.Item[] {
                              if (x) { return [] }
                              return [{ text: 'One' }]
                            }
                            """)
                    .file("parts/more.ts", "export const more = ['x'];")
                    .file("old.js", "module.exports = { list: ['y'] };")
                    .with(builder ->
                            builder.provider(app -> app.get(SiteFormats.class).add(format)))
                    .pages();
        }

        assertThat((Map<?, ?>) read.get().raw())
                .asInstanceOf(org.assertj.core.api.InstanceOfAssertFactories.MAP)
                .containsAllEntriesOf(Map.of(
                        "lang", "en",
                        "title", "Tea's notes",
                        "a-b", List.of(1, -2.5, true, "x"),
                        "sidebar", List.of(Map.of("text", "One")),
                        "path", "./sidebars.js",
                        "old", List.of("y"),
                        "late", Map.of("a", 1)));
        assertThat(Script.unread(read.get())).extracting(Script.Unread::line).containsExactly(9, 10, 11, 4);
    }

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
