package shop;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine.Command;
import velour.Velour;
import velour.console.CommandRegistry;

/** Outside Velour's packages, as a program of its own is. */
class OwnCommandTest {
    @Command(name = "serve")
    static class Serve implements Runnable {
        @Override
        public void run() {}
    }

    @Test
    @Timeout(120)
    void aSecondServeIsReportedOnAPlainCommandLineToo(@TempDir Path site) {
        StringWriter said = new StringWriter();
        PrintWriter out = new PrintWriter(said);
        String[] line = {"serve", "--site", site.toString(), "--port", "0"};

        int exit =
                Velour.run(line, out, out, app -> app.get(CommandRegistry.class).add(Serve.class));

        assertThat(exit).isOne();
        assertThat(said.toString()).contains("are the command serve. Rename one.");
    }
}
