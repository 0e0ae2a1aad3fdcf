package velour.db;

import com.zaxxer.hikari.util.DriverDataSource;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import java.util.regex.Pattern;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import velour.db.internal.ServerUrl;
import velour.support.internal.SafePaths;
import velour.support.internal.Urls;

/** Turns the settings into what a driver takes. What the URL says wins over other settings and over the defaults. */
final class DatabaseAddress {
    private static final String SQLITE = "jdbc:sqlite:";

    // A SQLite database in memory would be another one for each connection.
    private static final Pattern JDBC =
            Pattern.compile("jdbc:(sqlite:(?!.*(:memory:|mode=memory))[^?]|(postgresql|mariadb|mysql):(?![^?]*@)).*");
    private static final Pattern LOOPBACK =
            Pattern.compile("(?i)jdbc:mariadb://(localhost|127(\\.\\d{1,3}){3}|\\[::1])(:\\d+)?([/?].*)?");
    private static final Pattern OWN_JOURNAL =
            Pattern.compile("(?i)[?&](journal_mode=|mode=ro\\b|immutable=(1|true|yes|on)\\b)");
    private static final Map<String, Dialect> SCHEMES = Map.of(
            "postgres", Dialect.POSTGRESQL,
            "postgresql", Dialect.POSTGRESQL,
            "mysql", Dialect.MYSQL,
            "mariadb", Dialect.MYSQL);

    final Dialect dialect;

    /** Names the database in messages, and holds no secret. */
    final String label;

    final @Nullable Path file;

    private final String url;
    private final Map<String, String> options = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    DatabaseAddress(String setting, @Nullable String user, @Nullable String password, Path site) {
        ServerUrl server = hosted(setting).orElse(null);
        String jdbc = (server == null ? setting : jdbcUrl(server)).replaceFirst("^jdbc:mysql:", "jdbc:mariadb:");
        this.dialect = Dialect.of(jdbc).orElseThrow();
        options.putAll(dialect.options());
        if (LOOPBACK.matcher(jdbc).matches()) {
            // The driver insists on TLS, which a server on this machine seldom has and does not need. Without it,
            // MySQL 8's default login needs the server's key, which only on this machine is safe to take on trust.
            options.put("sslMode", "disable");
            options.put("allowPublicKeyRetrieval", "true");
        }
        setAccount(user, password);
        if (server != null) {
            setAccount(server.user(), server.password());
            server.options().forEach((name, value) -> options.put(dialect.optionName(name), value));
        }
        int mark = jdbc.contains("?") ? jdbc.indexOf('?') : jdbc.length();
        String query = settle(jdbc.substring(Math.min(mark + 1, jdbc.length())));
        if (dialect == Dialect.SQLITE) {
            String place = jdbc.substring(SQLITE.length(), mark);
            this.file = SafePaths.join(
                    site,
                    place.startsWith("file:")
                            ? Urls.decode(place.substring("file:".length())).orElse(place)
                            : place);
            // As a URI, so that any folder name survives the driver's parsing and the JVM's locale.
            this.url = SQLITE + file.toUri() + query;
            this.label = SafePaths.name(file);
        } else {
            this.file = null;
            this.url = jdbc.substring(0, mark) + query;
            this.label = server == null ? setting.split("[?&;]", 2)[0] : server.toString();
        }
    }

    static boolean isValid(String setting) {
        return JDBC.matcher(setting).matches() || hosted(setting).isPresent();
    }

    /** Opens a new connection each time. */
    DataSource dataSource() {
        Properties properties = new Properties();
        properties.putAll(options);
        return dialect == Dialect.SQLITE
                ? AtomicSqliteConnection.source(url, properties)
                : new DriverDataSource(url, dialect.driver, properties, null, null);
    }

    /** The statement to run on each pooled connection, if any. */
    @Nullable
    String setUp() {
        return dialect == Dialect.SQLITE && OWN_JOURNAL.matcher(url).find() ? null : dialect.setUp();
    }

    /** Drivers quote the URL, and its options may hold a secret. */
    String withoutSecrets(String message) {
        return message.replace(url, label);
    }

    private static Optional<ServerUrl> hosted(String setting) {
        return ServerUrl.parse(setting).filter(server -> SCHEMES.containsKey(server.scheme()));
    }

    // Only PostgreSQL's driver decodes the name.
    private static String jdbcUrl(ServerUrl server) {
        return Objects.requireNonNull(SCHEMES.get(server.scheme())) == Dialect.POSTGRESQL
                ? "jdbc:postgresql://" + server.place() + "/" + Urls.encodeSegment(server.name())
                : "jdbc:mariadb://" + server.place() + "/" + server.name();
    }

    private void setAccount(@Nullable String user, @Nullable String password) {
        if (user != null) {
            options.put("user", user);
        }
        if (password != null) {
            options.put("password", password);
        }
    }

    /** Returns what stays in the URL, with its question mark. */
    private String settle(String query) {
        List<String> kept = new ArrayList<>();
        for (String option : query.split("&", -1)) {
            String[] pair = option.split("=", 2);
            if (dialect == Dialect.POSTGRESQL && pair.length == 2 && pair[0].matches("(ssl)?password")) {
                // This driver logs a URL that it cannot parse, whole.
                options.put(pair[0], Urls.decode(pair[1].replace('+', ' ')).orElse(pair[1]));
            } else if (!option.isEmpty()) {
                kept.add(option);
                if (dialect == Dialect.SQLITE) {
                    // This driver lets a property win over the URL.
                    options.remove(pair[0].strip());
                }
            }
        }
        return kept.isEmpty() ? "" : "?" + String.join("&", kept);
    }
}
