package velour.db;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import velour.Velour;
import velour.kernel.Application;

/** Runs each test of a subclass on an empty database of every kind. */
@ParameterizedClass
@EnumSource(TestDatabase.class)
abstract class OnEachDatabase {
    @Parameter
    TestDatabase kind;

    @TempDir
    Path site;

    String url;
    Application app;
    Database db;
    DataMapper mapper;

    @BeforeEach
    void boot() {
        url = kind.create(site);
        app = Velour.bootstrap(site, Map.of("DB_URL", url, "DB_POOL_SIZE", "4")).boot();
        db = app.get("db", Database.class);
        mapper = app.get(DataMapper.class);
    }

    @AfterEach
    void close() {
        if (app != null) {
            app.close();
        }
    }

    /** Runs SQL that is written with {id} for a generated key and backticks for quotes. */
    void create(String table) {
        String sql = "CREATE TABLE " + table.replace("{id}", kind.id);
        db.execute(kind == TestDatabase.POSTGRESQL ? sql.replace('`', '"') : sql);
    }
}
