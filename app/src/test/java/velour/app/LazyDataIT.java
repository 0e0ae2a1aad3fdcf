package velour.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LazyDataIT {
    @Test
    void servingFilesLoadsNoDatabaseOrRedisLibrary(@TempDir Path site, @TempDir Path logs) throws Exception {
        Files.writeString(Files.createDirectory(site.resolve("content")).resolve("index.md"), "Fresh tea");
        Path log = logs.resolve("classes.log");

        try (Jar.Running server =
                Jar.in(site).jvm("-Xlog:class+load:file=" + log).serve()) {
            assertThat(server.get("/").body()).contains("Fresh tea");
        }

        assertThat(Files.readAllLines(log))
                .anyMatch(line -> line.contains(" velour.db.DatabaseProvider "))
                .filteredOn(line ->
                        line.matches(".* (org\\.(jdbi|flywaydb|sqlite|postgresql|mariadb)|com\\.zaxxer|redis\\.clients"
                                + "|com\\.github\\.kagkarlsson|velour\\.app\\.internal\\.shaded)\\..*"))
                .isEmpty();
        assertThat(site.resolve("storage")).doesNotExist();
    }
}
