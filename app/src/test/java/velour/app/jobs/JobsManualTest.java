package velour.app.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import velour.app.Cli;
import velour.app.mail.SentMail;
import velour.testing.TestApp;

class JobsManualTest {
    @Test
    void theManualsModuleRemindsAVisitorADayLater(@TempDir Path module) throws IOException {
        List<String> blocks = Pattern.compile("(?ms)^```\\w+\\n(.*?)^```")
                .matcher(Files.readString(Path.of("../docs/jobs.md")))
                .results()
                .map(block -> block.group(1))
                .toList();
        Cli.in(module)
                .file("module.json", blocks.get(0))
                .file("src/remind/RemindModule.java", blocks.get(1))
                .file("templates/remind/mail.txt.peb", blocks.get(2));
        SentMail sent = new SentMail();

        try (TestApp site =
                TestApp.inTemporarySite().module(module).provider(sent).boot()) {
            Jobs jobs = site.app().get(Jobs.class);
            assertThat(site.post("/remind", Map.of("address", "ada")).status()).isEqualTo(422);
            site.post("/remind", Map.of("address", "reader@example.org", "about", "tea & cake"));
            assertThat(jobs.due()).extracting(JobRun::job).doesNotContain("remind.send");
            site.advance(Duration.ofDays(1));
            assertThat(jobs.runDue()).isEqualTo(2);
        }

        assertThat(sent.all()).singleElement().satisfies(mail -> {
            assertThat(mail.recipients()).containsExactly("reader@example.org");
            assertThat(mail.text()).contains("You asked Velour to remind you of tea & cake.\n");
        });
    }
}
