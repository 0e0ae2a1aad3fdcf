package velour.db;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import velour.support.VelourException;

/** What differs between the supported databases. */
enum Dialect {
    // Backticks, because SQLite reads an unknown name in double quotes as a string.
    SQLITE("org.sqlite.JDBC", "`"),
    POSTGRESQL("org.postgresql.Driver", "\""),
    MYSQL("org.mariadb.jdbc.Driver", "`");

    private static final Pattern IDENTIFIER = Pattern.compile("[\\p{L}\\p{M}\\p{N}_]{1,64}");

    final String driver;
    private final String quote;

    Dialect(String driver, String quote) {
        this.driver = driver;
        this.quote = quote;
    }

    static Optional<Dialect> of(String url) {
        return Optional.ofNullable(
                url.startsWith("jdbc:sqlite:")
                        ? SQLITE
                        : url.startsWith("jdbc:postgresql:")
                                ? POSTGRESQL
                                : url.matches("jdbc:(mariadb|mysql):.*") ? MYSQL : null);
    }

    /** The subfolder that holds migrations for this database alone. */
    String folder() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Driver options, which those in the URL override. */
    Map<String, String> options() {
        return switch (this) {
            // A transaction that takes the write lock late fails at once when it is held, whatever the time-out.
            case SQLITE ->
                Map.of(
                        "foreign_keys",
                        "true",
                        "busy_timeout",
                        "10000",
                        "synchronous",
                        "FULL",
                        "transaction_mode",
                        "IMMEDIATE");
            case POSTGRESQL -> Map.of("connectTimeout", "3", "loginTimeout", "5", "tcpKeepAlive", "true");
            case MYSQL -> Map.of("connectTimeout", "5000", "allowLocalInfile", "false");
        };
    }

    /** The driver's name for an option as other clients write it. The driver would ignore theirs in silence. */
    String optionName(String given) {
        return switch (folder() + " " + given.toLowerCase(Locale.ROOT).replace('-', '_')) {
            case "postgresql application_name" -> "ApplicationName";
            case "postgresql channel_binding" -> "channelBinding";
            case "postgresql connect_timeout" -> "connectTimeout";
            case "postgresql schema", "postgresql search_path" -> "currentSchema";
            case "mysql ssl_mode" -> "sslMode";
            case "mysql ssl_ca" -> "serverSslCert";
            default -> given;
        };
    }

    /** Run on each pooled connection. Times are exchanged in UTC, whatever the zones of the JVM and the server. */
    String setUp() {
        return switch (this) {
            case SQLITE -> "PRAGMA journal_mode = WAL";
            case POSTGRESQL -> "SET TIME ZONE 'UTC'";
            case MYSQL -> "SET time_zone = '+00:00'";
        };
    }

    String quote(String identifier) {
        if (!IDENTIFIER.matcher(identifier).matches()) {
            throw new VelourException("\"" + identifier + "\" cannot name a table or a column."
                    + " Use up to 64 letters, digits and underscores, or write the SQL with Database.");
        }
        return quote + identifier + quote;
    }
}
