package velour.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import velour.Velour;
import velour.config.Config;
import velour.support.VelourException;

class ConsoleTest {
    @TempDir
    Path site;

    private StringWriter out;
    private StringWriter err;

    @Command(name = "greet", description = "Say hello.")
    static final class Greet implements Runnable {
        @Parameters(paramLabel = "WHO")
        String who;

        private final Terminal terminal;
        private final Config config;

        Greet(Terminal terminal, Config config) {
            this.terminal = terminal;
            this.config = config;
        }

        @Override
        public void run() {
            if (who.equals("nobody")) {
                throw new VelourException("Name somebody.");
            }
            terminal.out().println(config.getString("app.name") + " greets " + who);
        }
    }

    private int run(String... args) {
        out = new StringWriter();
        err = new StringWriter();
        String[] all = Stream.concat(Stream.of("--site", site.toString()), Stream.of(args))
                .toArray(String[]::new);
        return Velour.run(
                all,
                new PrintWriter(out),
                new PrintWriter(err),
                app -> app.get(CommandRegistry.class).add(Greet.class));
    }

    @Test
    void theContainerBuildsCommands() {
        assertThat(run("greet", "@you")).isZero();
        assertThat(out.toString()).isEqualToIgnoringNewLines("Velour greets @you");
        assertThat(site).isEmptyDirectory();
    }

    @Test
    void aFailureIsOneLineAndExitsWithOne() {
        assertThat(run("greet", "nobody")).isEqualTo(1);
        assertThat(err.toString()).isEqualToIgnoringNewLines("Name somebody.");
    }

    @Test
    void wrongUsageExitsWithTwo() {
        assertThat(run("greet")).isEqualTo(2);
        assertThat(err.toString()).contains("WHO", "velour greet");
        assertThat(run("greet", "you", "--content")).isEqualTo(2);
        assertThat(run("gret")).isEqualTo(2);
        assertThat(err.toString()).startsWith("There is no command gret. Did you mean greet?");
        assertThat(run("config")).isEqualTo(2);
        assertThat(err.toString()).contains("config:get, config:list");
    }

    @Test
    void commandsDescribeThemselves() {
        for (String command : List.of("list", "help", "--help")) {
            assertThat(run(command)).isZero();
            assertThat(out.toString()).containsPattern("greet +Say hello.");
        }
        assertThat(run("help", "greet")).isZero();
        assertThat(out.toString()).contains("Usage: velour greet", "--site", "--content");
        assertThat(run("greet", "--help")).isZero();
    }

    @Test
    void bashCompletesCommandsAndOptions() throws Exception {
        assertThat(run("completion")).isZero();
        Files.writeString(site.resolve("script"), out + """
                COMP_LINE='velour config:p'; COMP_WORDS=(velour config:p); COMP_CWORD=1; _complete_velour; echo "${COMPREPLY[@]}"
                COMP_LINE='velour config:list --j'; COMP_WORDS=(velour config:list --j); COMP_CWORD=2; _complete_velour; echo "${COMPREPLY[@]}"
                """);
        Process bash = new ProcessBuilder("bash", site.resolve("script").toString()).start();
        assertThat(bash.inputReader().lines()).containsExactly("config:publish", "--json");
    }

    @Test
    void aBadSettingStopsCommandsButCanBeLookedAt() throws IOException {
        Files.writeString(site.resolve(".env"), "APP_DEBUG=maybe\nAPP_KEY=0123456789abcdefgh");
        assertThat(run("greet", "you")).isEqualTo(1);
        assertThat(err.toString())
                .isEqualToIgnoringNewLines(
                        ".env:1 APP_DEBUG: app.debug is \"maybe\", which is not true or false. Change it there.");
        assertThat(run("config:list")).isZero();
        assertThat(out.toString()).containsPattern("app.debug +maybe +.env:1").doesNotContain("0123456789");
    }

    @Test
    void publishedFilesAreValidAndNeverOverwrite() throws IOException {
        assertThat(run("config:publish")).isZero();
        List<Path> files;
        try (Stream<Path> listed = Files.list(site.resolve("config"))) {
            files = listed.toList();
        }
        for (Path file : files) {
            Files.writeString(
                    file,
                    Files.readString(file).replaceAll("(?m)^# ([\\w.]+:)", "$1").replace("\"Velour\"", "Mine"));
        }
        assertThat(run("config:publish", "app")).as(err.toString()).isZero();
        assertThat(run("config:get", "app.name")).isZero();
        assertThat(out.toString()).isEqualToIgnoringNewLines("Mine");
        assertThat(run("config:publish", "ap")).isEqualTo(1);
    }

    @Test
    void theConfigCacheIsWrittenAndCleared() {
        assertThat(run("config:cache")).isZero();
        assertThat(site.resolve("storage/cache/config.json")).exists();
        assertThat(run("config:clear")).isZero();
        assertThat(site.resolve("storage/cache/config.json")).doesNotExist();
    }

    @Test
    void progressShowsOnlyToAPerson() {
        for (boolean interactive : List.of(true, false)) {
            StringWriter shown = new StringWriter();
            try (Terminal.Progress progress =
                    new Terminal(new PrintWriter(shown), new PrintWriter(shown), interactive).progress("Copying", 2)) {
                progress.step();
            }
            assertThat(shown.toString()).isEqualTo(interactive ? "\rCopying 1/2\r\u001B[K" : "");
        }
    }
}
