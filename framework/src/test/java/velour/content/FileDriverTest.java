package velour.content;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import velour.support.internal.SafePaths;

class FileDriverTest extends ContentDriverContract {
    @TempDir
    Path folder;

    @Override
    protected ContentDriver driver() {
        return ContentDriver.files(folder.resolve("my content"));
    }

    @Test
    void theListingAfterAWatchBeginsMissesNoChangeAndLaterOnesLookForThemselves() throws Exception {
        ContentDriver driver = driver();
        for (String path : List.of("edited.md", "deleted.md", "linked.md")) {
            driver.write(path, "Old".getBytes(UTF_8), null);
        }
        Path content = folder.resolve("my content");
        Set<String> reported = ConcurrentHashMap.newKeySet();
        try (AutoCloseable watch = driver.watch(reported::addAll)) {
            Files.writeString(content.resolve("edited.md"), "Longer");
            Files.writeString(content.resolve("added.md"), "New");
            Files.delete(content.resolve("deleted.md"));
            Files.delete(content.resolve("linked.md"));
            Files.createSymbolicLink(content.resolve("linked.md"), Files.writeString(folder.resolve("out.md"), "Out"));

            Map<String, String> texts = new HashMap<>();
            for (ContentDriver.Item item : driver.list("", any -> true)) {
                driver.read(item).ifPresent(bytes -> texts.put(item.path(), new String(bytes, UTF_8)));
            }

            assertThat(texts).isEqualTo(Map.of("edited.md", "Longer", "added.md", "New"));
            assertThat(driver.list("", any -> true))
                    .containsExactlyInAnyOrder(
                            driver.find("edited.md").orElseThrow(),
                            driver.find("added.md").orElseThrow());
            await().untilAsserted(() -> assertThat(reported).contains("edited.md", "linked.md"));
        }
    }

    @Test
    void aListingHasTheRevisionOfAWriteAndOfAnEditThatNoWatchWillReport() throws Exception {
        ContentDriver driver = driver();
        driver.write("a.md", new byte[1], null);
        try (AutoCloseable watch = driver.watch(paths -> {})) {
            driver.write("a.md", new byte[2], null);
            assertThat(driver.list("", any -> true))
                    .containsExactly(driver.find("a.md").orElseThrow());
        }
        driver.watch(paths -> {}).close();
        Files.write(folder.resolve("my content/a.md"), new byte[3]);
        assertThat(driver.list("", any -> true))
                .containsExactly(driver.find("a.md").orElseThrow());
    }

    @Test
    void neitherReadsNorWritesThroughLinkToTheOutside() throws IOException {
        Path outside = Files.createDirectory(folder.resolve("outside"));
        Files.writeString(outside.resolve("secret.md"), "Secret");
        driver().write("a.md", new byte[1], null);
        Files.createSymbolicLink(folder.resolve("my content/out"), outside);
        Files.createSymbolicLink(folder.resolve("my content/b.md"), outside.resolve("secret.md"));

        for (String path : List.of("out/secret.md", "out/new/page.md", "b.md", "a.md/c.md")) {
            assertThat(driver().read(path)).isEmpty();
            assertThat(driver().list(path, any -> true)).isEmpty();
            assertThatThrownBy(() -> driver().write(path, new byte[1], null))
                    .isInstanceOf(ForbiddenPathException.class);
            assertThatThrownBy(() -> driver().delete(path, null)).isInstanceOf(ForbiddenPathException.class);
        }
        assertThat(SafePaths.list(outside)).containsExactly("secret.md");
    }
}
