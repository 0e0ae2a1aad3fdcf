package velour.content;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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
