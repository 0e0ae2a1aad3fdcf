package velour.app;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.UUID;

/** The databases that tests run on. The servers come from .ci/services, and without it their tests are skipped. */
public enum EmptyDatabase {
    SQLITE,
    POSTGRESQL,
    MARIADB;

    /** Returns the JDBC URL of a new one. */
    public String create(Path folder) throws SQLException {
        String name = "test_" + UUID.randomUUID().toString().replace("-", "");
        if (this == SQLITE) {
            return "jdbc:sqlite:" + folder.resolve(name + ".db");
        }
        String server = System.getenv("VELOUR_TEST_" + name());
        assumeTrue(server != null, "Run under .ci/services");
        try (Connection connection = DriverManager.getConnection(server);
                Statement statement = connection.createStatement()) {
            statement.execute("CREATE " + (this == POSTGRESQL ? "SCHEMA " : "DATABASE ") + name);
        }
        return this == POSTGRESQL
                ? server + "&currentSchema=" + name
                : server.replaceFirst("/\\w+\\?", "/" + name + "?");
    }
}
