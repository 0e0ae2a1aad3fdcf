package velour.app.projects;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.InstanceOfAssertFactories.MAP;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.Script;
import velour.content.format.Project;
import velour.content.format.SiteFormat;
import velour.content.format.SiteFormats;
import velour.content.format.Translation;

class ScriptTest {
    /** One for each translation. */
    private final List<Project> views = new ArrayList<>();

    private ProjectSite site;

    @BeforeEach
    void open(@TempDir Path scratch) throws IOException {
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
            public void translate(Project project, Translation translation) {
                project.extract("notes.txt", text -> text.lines().findFirst());
                views.add(project);
            }
        };
        site = ProjectSite.in(scratch)
                .file("notes.txt", "one\ntwo")
                .with(builder ->
                        builder.provider(app -> app.get(SiteFormats.class).add(format)));
        site.pages();
    }

    @AfterEach
    void close() {
        site.close();
    }

    @Test
    void aScriptGivesItsPlainData() throws IOException {
        site.file("parts/more.ts", "export const more = ['x'];").file("old.js", "module.exports = { list: ['y'] };");
        ConfigValue read = read("""
                import { defineConfig, type Theme } from 'vitepress'
                import { more as extra } from './parts/more.js'
                const base: Record<string, string> = { lang: "en" } // it's a comment
                const loop = [loop]
                export default defineConfig<Theme>({
                  ...base,
                  title: 'Tea\\'s ' + `notes`, /* } */
                  'a-b': [1, -2.5, true, ...extra,],
                  match: /['}]/g,
                  url: fetchIt() ? 'a' : `${b}`,
                  setup(app) { app.use({ a: 1 }) },
                  sidebar: guide(),
                  path: require.resolve('./sidebars.js'),
                  old: require('./old').list,
                  loop,
                  late: (async () => { return { a: 1 } })() as Theme,
                  endless: again(),
                } satisfies Theme)
                function guide(): Array<{ text: string }> {
                  return [{ text: 'One' }]
                }
                function again() { return again() }
                """);

        assertThat(read.raw())
                .asInstanceOf(MAP)
                .containsAllEntriesOf(Map.of(
                        "lang", "en",
                        "title", "Tea's notes",
                        "a-b", List.of(1, -2.5, true, "x"),
                        "sidebar", List.of(Map.of("text", "One")),
                        "path", "./sidebars.js",
                        "old", List.of("y"),
                        "late", Map.of("a", 1)));
        assertThat(Script.unread(read)).extracting(Script.Unread::line).containsExactly(10, 15, 22);
    }

    @Test
    void declarationsAndTypesOfEachKindAreRead() throws IOException {
        ConfigValue read = read("""
                enum Kind { Guide = 'guide' }
                const a = 'A', b: Map<string, number> = 'B'
                const [first, , third = 'C'] = ['one', 'two']
                const { deep: { inner }, lost = ['x'] } = { deep: { inner: 'I' } }
                const cast = <Item[]>['y']
                function link<T>(name: T, { dir = Kind.Guide }: Record<string, any> = {}, end?: string) {
                  return `/${dir}/${name.charAt(0).toUpperCase()}${name.slice(1, -1)}`
                }
                export default {
                  all: [a, b, first, third, inner, ...lost, ...cast] satisfies Record<string, Item[]>,
                  link: link('teas'),
                  found: 'a-beta,b,c'.split(',').find((v) => !v.includes('beta')),
                  folder: fileURLToPath(new URL('./src', import.meta.url)),
                }
                """);

        assertThat(read.raw())
                .isEqualTo(Map.of(
                        "all", List.of("A", "B", "one", "C", "I", "x", "y"),
                        "link", "/guide/Tea",
                        "found", "b",
                        "folder", "./src"));
    }

    @Test
    void functionsPutTheirArgumentsIntoData() throws IOException {
        site.file("parts/index.ts", "export * from './a'\nexport { default as b } from './b.json'")
                .file("parts/a.ts", "const inner = 'A'\nexport { inner as a }")
                .file("parts/b.json", "[\"B\"]")
                .file("c.cjs", "exports.c = 'C'");
        ConfigValue read = read("""
                import * as parts from './parts'
                import { a } from './parts'
                const { c: third } = require('./c.cjs')
                const link = (text: string, to = text.toLowerCase()): Link => ({ text, link: `/${to}` })
                function items({ prefix }: Options, more?: boolean) {
                  const names = ['x', 'y']
                  if (!more) return []
                  return names.map(name => prefix + name).concat('z')
                }
                export default async function config() {
                  const names = [a, ...parts.b, third]
                  names.push('D')
                  const all = { names, one: link('One'), none: items({}), some: items({ prefix: '/' }, true) }
                  all.base = process.env.BASE || '/tea/'
                  all.live = [process.env.NODE_ENV === 'production' && 'yes', null].filter(Boolean)
                  all.moved = 'en/a.md'.replace(/^(en)\\/(.*)/, '$2?$1$')
                  return all
                }
                """);

        assertThat(read.raw())
                .isEqualTo(Map.of(
                        "names", List.of("A", "B", "C", "D"),
                        "one", Map.of("text", "One", "link", "/one"),
                        "none", List.of(),
                        "some", List.of("/x", "/y", "z"),
                        "base", "/tea/",
                        "live", List.of("yes"),
                        "moved", "a.md?en$"));
    }

    @Test
    void withoutGuessingEachBranchIsPossible() throws IOException {
        site.file("config.ts", """
                const config = { a: process.env.A ? 1 : 2, ...(process.env.B && { b: 3 }), c: 4, d: pick() }
                if (process.env.C) config.c = 5
                function pick() {
                  if (process.env.D) { return 6 }
                  return 7
                }
                export default config
                """);
        ConfigValue read = Script.readWithoutGuessing(views.get(0), "config.ts").exported();

        assertThat(List.of("a", "b", "c", "d"))
                .map(key -> Script.possible(read.get(key)).stream()
                        .map(value -> value.text("-"))
                        .toList()
                        .toString())
                .containsExactly("[1, 2]", "[-, 3]", "[4, 5]", "[6, 7]");
    }

    @Test
    void aBrokenScriptGivesItsLine() {
        Map.of(
                        "export default {\n a: 'x,\n}", "config.ts:2: a string is never closed",
                        "export default {\n a: [1,\n}", "config.ts:2: the [ is closed by the } in line 3",
                        "\nexport default {\n a: 1", "config.ts:2: the { is never closed",
                        "export default {}\n}", "config.ts:2: the } closes nothing",
                        "export default {\n a: 'x'\n b: 2 }", "config.ts:2: a comma is missing")
                .forEach((script, message) ->
                        assertThatThrownBy(() -> read(script)).hasMessageStartingWith(message));
    }

    @Test
    void anEditThatLeavesAnExtractTheSameIsNoChange() throws IOException {
        site.file("notes.txt", "one\nthree").pages().refresh();
        assertThat(views).hasSize(1);

        site.file("notes.txt", "four").pages().refresh();
        assertThat(views).hasSize(2);
    }

    private ConfigValue read(String script) throws IOException {
        site.file("config.ts", script);
        return Script.read(views.get(0), "config.ts").exported();
    }
}
