package velour.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;

/** The public test data, which is not in the repository. */
public final class PublicData {
    private PublicData() {}

    /** Unpacks {@code NAME.tar.gz} and gives its folder. Skips the test if there is no test data. */
    public static Path unpack(String name, Path into) throws IOException, InterruptedException {
        String folder = System.getProperty("velour.testdata", "");
        assumeTrue(!folder.isEmpty(), "Needs -Dvelour.testdata=FOLDER");
        String archive = Path.of(folder, name + ".tar.gz").toString();
        assertThat(new ProcessBuilder("tar", "xzf", archive, "-C", into.toString())
                        .start()
                        .waitFor())
                .isZero();
        return into.resolve(name);
    }
}
