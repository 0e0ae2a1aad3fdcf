package velour.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import velour.Velour;
import velour.config.Config;
import velour.testing.TestApp;

/** Holds the README and docs/ to the code. */
class ManualTest {
    private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
    private static final Pattern EXAMPLE = Pattern.compile("(?ms)^```java\\n(.*?)^```");
    private static final Pattern TYPE =
            Pattern.compile("(?m)^(public |final |abstract )*(class|record|interface|enum) ");
    private static final String IMPORTS =
            Stream.of("""
            velour velour.cache velour.config velour.console velour.container velour.content velour.content.access velour.content.format velour.db velour.events
            velour.http velour.http.middleware velour.kernel velour.module velour.site velour.support velour.testing velour.theme
            java.util java.util.concurrent java.util.stream java.math java.time java.nio.file jakarta.inject picocli.CommandLine
            """.split("\\s+")).map(name -> "import " + name + ".*;").collect(Collectors.joining());

    @TempDir
    Path scratch;

    static List<Path> pagesWithJava() throws IOException {
        List<Path> pages = new ArrayList<>();
        try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
            for (Path page :
                    Stream.concat(Stream.of(ROOT.resolve("README.md")), docs).toList()) {
                if (page.toString().endsWith(".md") && Files.readString(page).contains("```java")) {
                    pages.add(page);
                }
            }
        }
        return pages;
    }

    /** An example is a whole file, whole types, or statements for which an application named app exists. */
    @ParameterizedTest
    @MethodSource("pagesWithJava")
    void javaExamplesCompile(Path page) throws IOException {
        StringBuilder members = new StringBuilder();
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "-encoding", "UTF-8"));
        for (MatchResult example :
                EXAMPLE.matcher(Files.readString(page)).results().toList()) {
            String code = example.group(1);
            if (code.startsWith("package ") || code.startsWith("import ")) {
                String name = matches("(?m)^(?:\\w+ )*(?:class|record|interface|enum) (\\w+)", code)
                        .get(0);
                arguments.add(
                        Files.writeString(scratch.resolve(name + ".java"), code).toString());
                continue;
            }
            members.append(
                    TYPE.matcher(code).find()
                            ? code
                            : "void at%d(Application app) throws Exception {%s}".formatted(example.start(), code));
        }
        Path source =
                Files.writeString(scratch.resolve("Examples.java"), IMPORTS + "class Examples {\n" + members + "}");
        arguments.add(source.toString());
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        int exit = ToolProvider.getSystemJavaCompiler().run(null, errors, errors, arguments.toArray(String[]::new));
        assertThat(exit).as(errors.toString(StandardCharsets.UTF_8)).isZero();
    }

    @Test
    void theTableOfSettingsIsWhatTheCodeDefines() throws IOException {
        try (TestApp app = TestApp.in(scratch).provider(new Cms()).boot()) {
            String rows =
                    app.app().config().entries().stream().map(ManualTest::row).collect(Collectors.joining("\n"));
            assertThat(Files.readString(ROOT.resolve("docs/configuration.md")))
                    .contains("|---|---|---|\n" + rows + "\n\n");
        }
    }

    @Test
    void theTableOfCommandsIsWhatTheConsoleLists() throws IOException {
        List<String> listed = matches("(?m)^([a-z][a-z:-]*)  ", run("list"));
        String table = Files.readString(ROOT.resolve("docs/commands.md")).split("\n## ", 2)[0];
        assertThat(matches("(?m)^\\| `([a-z][a-z:-]*)", table))
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(listed);
    }

    @Test
    void theReadmeLinksEveryPageOfTheManual() throws IOException {
        assertThat(matches("\\(docs/([^)#]+)", Files.readString(ROOT.resolve("README.md"))))
                .hasSameElementsAs(
                        List.of(ROOT.resolve("docs").toFile().list((folder, name) -> !name.startsWith("_"))));
    }

    @Test
    void theMenuPlacesEveryPageOfTheManual() throws IOException {
        assertThat(matches("(\\w+\\.md)", Files.readString(ROOT.resolve("docs/_folder.yaml"))))
                .containsExactlyInAnyOrder(ROOT.resolve("docs")
                        .toFile()
                        .list((folder, name) -> name.endsWith(".md") && !name.equals("index.md")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"docs", "content"})
    void checkFindsNothingWrong(String folder) {
        assertThat(run("check", "--content", ROOT.resolve(folder).toString())).doesNotContain(".md:");
    }

    private static String row(Config.Entry setting) {
        String fallback = setting.defaultValue().isEmpty()
                ? ""
                : "`" + setting.defaultValue().get() + "` ";
        return "| `%s` | %s| %s |".formatted(setting.key(), fallback, setting.description());
    }

    private String run(String... args) {
        StringWriter out = new StringWriter();
        String[] all = Stream.concat(Stream.of(args), Stream.of("--site", scratch.toString()))
                .toArray(String[]::new);
        assertThat(Velour.run(all, new PrintWriter(out), new PrintWriter(out), new Cms()))
                .as(out.toString())
                .isZero();
        return out.toString();
    }

    private static List<String> matches(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
