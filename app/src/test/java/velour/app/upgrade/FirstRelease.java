package velour.app.upgrade;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;

/** The jar of 1.0.0, as .ci/build-revision builds it from its commit. */
final class FirstRelease {
    private FirstRelease() {}

    /** Skips the test if there is none. */
    static Path jar() {
        String file = System.getProperty("velour.first", "");
        assumeTrue(!file.isEmpty(), "Needs -Dvelour.first=JAR");
        return Path.of(file);
    }
}
