package velour.app.images;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import velour.app.Jar;

@Tag("slow")
class ImagesIT {
    @TempDir
    Path site;

    @Test
    void fiftyLargePhotographsAtOnceFitASmallHeapWithNoDisplay() throws Exception {
        Path content = Files.createDirectories(site.resolve("content"));
        Path first = Files.write(content.resolve("0.jpg"), Pictures.of("jpeg", 4000, 3000));
        for (int n = 1; n < 50; n++) {
            Files.copy(first, content.resolve(n + ".jpg"));
        }
        Files.writeString(content.resolve("index.md"), "# Home");
        Path loaded = site.resolve("classes.log");
        Jar jar = Jar.in(site)
                .jvm("-Xmx256m")
                .jvm("-XX:+ExitOnOutOfMemoryError")
                .jvm("-Xlog:class+load:file=classes.log");
        try (Jar.Running server = jar.serve()) {
            assertThat(server.get("/").statusCode()).isEqualTo(200);
            assertThat(Files.readString(loaded))
                    .doesNotContain("javax.imageio", "java.awt", "velour.app.images.ImageMarkup");

            HttpClient client =
                    HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
            List<CompletableFuture<HttpResponse<byte[]>>> answers = new ArrayList<>();
            for (int n = 0; n < 50; n++) {
                URI copy = server.uri("/" + n + ".jpg." + (n % 5 == 0 ? 1600 : 480) + "w.jpg");
                answers.add(client.sendAsync(
                        HttpRequest.newBuilder(copy).build(), HttpResponse.BodyHandlers.ofByteArray()));
            }
            assertThat(server.get("/health").statusCode()).isEqualTo(200);
            for (int n = 0; n < 50; n++) {
                byte[] copy = answers.get(n).get(5, TimeUnit.MINUTES).body();
                assertThat(Pictures.read(copy).getWidth()).isEqualTo(n % 5 == 0 ? 1600 : 480);
            }
            // These are what would need a display or fontconfig.
            assertThat(Files.readString(loaded))
                    .contains("javax.imageio")
                    .doesNotContain("sun.font.", "GraphicsEnvironment$LocalGE", "X11");
        }
    }
}
