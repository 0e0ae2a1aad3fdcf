package velour.content;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test an empty site. */
abstract class OnSite {
    @TempDir
    Path folder;

    Site site;

    @BeforeEach
    void openSite() {
        site = new Site(folder);
    }

    @AfterEach
    void closeSite() {
        site.close();
    }
}
