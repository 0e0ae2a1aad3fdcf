package velour.app.projects;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test an empty project, and closes its site afterwards. */
abstract class EmptyProjectCase {
    @TempDir
    Path scratch;

    ProjectSite site;

    @BeforeEach
    void openProject() throws IOException {
        site = ProjectSite.in(scratch);
    }

    @AfterEach
    void closeProject() {
        site.close();
    }
}
