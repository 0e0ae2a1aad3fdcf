package velour;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;

/** Public test data, from the folder that the system property velour.testdata names. Without it, a test is skipped. */
public final class TestData {
    private TestData() {}

    public static Path file(String name) {
        String folder = System.getProperty("velour.testdata", "");
        assumeTrue(!folder.isEmpty(), "Needs -Dvelour.testdata=FOLDER");
        return Path.of(folder, name);
    }

    /** Unpacks a site and returns its content folder. */
    public static Path site(String name, Path into) throws IOException, InterruptedException {
        Process tar =
                new ProcessBuilder("tar", "xzf", file(name + ".tar.gz").toString(), "-C", into.toString()).start();
        assertThat(tar.waitFor()).as("unpacking " + name).isZero();
        return into.resolve(name);
    }
}
