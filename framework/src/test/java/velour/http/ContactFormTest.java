package velour.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import velour.kernel.ServiceProvider;
import velour.testing.TestApp;

/** Compiles and runs the contact form as it is printed in the manual. */
class ContactFormTest {
    private static final String IMPORTS = """
            import java.nio.file.*; import java.time.*; import java.util.*;
            import velour.http.*; import velour.http.middleware.*; import velour.kernel.*;
            """;

    @Test
    void theManualsFormTakesAMessageAndRefusesForgeriesAndFloods(@TempDir Path site, @TempDir Path build)
            throws Exception {
        Matcher example = Pattern.compile("(?s)```java\n(public class ContactForm .*?)```")
                .matcher(Files.readString(Path.of("../docs/routing.md")));
        assertThat(example.find()).isTrue();
        Path source = Files.writeString(build.resolve("ContactForm.java"), IMPORTS + example.group(1));
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", source.toString()))
                .isZero();

        try (URLClassLoader loader = new URLClassLoader(
                        new URL[] {build.toUri().toURL()}, getClass().getClassLoader());
                TestApp app = TestApp.in(site)
                        .provider(loader.loadClass("ContactForm")
                                .asSubclass(ServiceProvider.class)
                                .getConstructor()
                                .newInstance())
                        .boot()) {
            String token = app.get("/contact").text().replaceAll("(?s).*name=\"_token\" value=\"([^\"]+).*", "$1");
            Map<String, String> form = Map.of("_token", token, "message", "Grüße");

            assertThat(app.post("/contact", Map.of("message", "Forged")).status())
                    .isEqualTo(403);
            assertThat(app.post("/contact", Map.of("_token", token, "message", " "))
                            .status())
                    .isEqualTo(422);
            assertThat(app.post("/contact", form).header("Location")).contains("/contact");
            assertThat(app.get("/contact").text()).contains("Thank you.");
            assertThat(app.get("/contact").text()).doesNotContain("Thank you.");
            try (Stream<Path> inbox = Files.list(site.resolve("storage/messages"))) {
                assertThat(inbox)
                        .singleElement()
                        .satisfies(file -> assertThat(Files.readString(file)).isEqualTo("Grüße"));
            }

            assertThat(app.post("/contact", form).status()).isEqualTo(302);
            assertThat(app.post("/contact", form).status()).isEqualTo(429);
            app.advance(Duration.ofMinutes(11));
            assertThat(app.post("/contact", form).status()).isEqualTo(302);
        }
    }
}
