package velour.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import org.openqa.selenium.chrome.ChromeDriver;

/** Checks the page that a browser shows for accessibility. */
public final class Axe {
    private Axe() {}

    /** Each broken rule with the elements that break it. */
    public static List<String> violations(ChromeDriver browser) throws IOException {
        try (InputStream script = Objects.requireNonNull(Axe.class.getResourceAsStream("/axe.min.js"))) {
            browser.executeScript(new String(script.readAllBytes(), UTF_8));
        }
        List<?> found = (List<?>) browser.executeAsyncScript("""
                axe.run({preload: false}).then(result => arguments[0](result.violations.map(
                    rule => rule.id + ": " + rule.nodes.map(node => node.html + " " + node.failureSummary).join(", "))));
                """);
        return found.stream().map(String::valueOf).toList();
    }
}
