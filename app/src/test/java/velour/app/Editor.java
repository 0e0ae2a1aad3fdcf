package velour.app;

import java.io.IOException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.UUID;

/** A client of a running jar's write API. */
record Editor(Jar.Running server) {
    static final String TOKEN = "a-token-for-these-tests";

    /** The URL of a new, empty schema on the test PostgreSQL. */
    static String emptyPostgresql() throws SQLException {
        String url = System.getenv("VELOUR_TEST_POSTGRESQL");
        String schema = "test_" + UUID.randomUUID().toString().replace("-", "");
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement()) {
            statement.execute("CREATE SCHEMA " + schema);
        }
        return url + "&currentSchema=" + schema;
    }

    HttpResponse<String> get(String source) throws IOException, InterruptedException {
        return server.send(request(source));
    }

    int put(String source, String text) throws IOException, InterruptedException {
        return server.send(request(source).PUT(HttpRequest.BodyPublishers.ofString(text)))
                .statusCode();
    }

    int put(String source, String text, String etag) throws IOException, InterruptedException {
        return server.send(request(source).header("If-Match", etag).PUT(HttpRequest.BodyPublishers.ofString(text)))
                .statusCode();
    }

    int delete(String source) throws IOException, InterruptedException {
        return server.send(request(source).DELETE()).statusCode();
    }

    private HttpRequest.Builder request(String source) throws IOException {
        return HttpRequest.newBuilder(server.uri("/api/sources/" + source)).header("Authorization", "Bearer " + TOKEN);
    }
}
