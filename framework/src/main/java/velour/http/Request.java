package velour.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import velour.http.internal.Incoming;
import velour.support.VelourException;

/**
 * An immutable view of a request, for use by one thread while it is being handled. Its parts are parsed on first use.
 * The methods that read the body may block, and throw {@link HttpException} if it is too large, slow or malformed.
 */
public final class Request {
    private final Exchange exchange;
    private final Map<Class<?>, Object> attributes;

    Request(Exchange exchange, Map<Class<?>, Object> attributes) {
        this.exchange = exchange;
        this.attributes = attributes;
    }

    /** Starts a request in memory. The target is as a browser sends it: mount path, encoded path and query. */
    public static RequestBuilder builder(String method, String target) {
        return new RequestBuilder(method, target);
    }

    /** The method that is routed. For a form whose {@code _method} counts, that is what the field says. */
    public String method() {
        return exchange.method;
    }

    /**
     * The path that is routed: decoded once, with no empty or dot segments, backslashes or control characters, and
     * without the mount path. It keeps a trailing slash.
     */
    public String path() {
        return exchange.path;
    }

    /** The route that takes this request; empty for pages, files and errors. Global middleware sees it too. */
    public Optional<Route> route() {
        return Optional.ofNullable(exchange.endpoint == null ? null : exchange.endpoint.route());
    }

    /**
     * A parameter of the route's pattern. An optional one that is left out is the empty string.
     *
     * @throws VelourException if the pattern has no such parameter
     */
    public String param(String name) {
        String value = params().get(name);
        if (value == null) {
            throw new VelourException("The route for " + this + " has no parameter {" + name + "}. It has "
                    + params().keySet() + "; for the query string, use request.query.");
        }
        return value;
    }

    public Map<String, String> params() {
        return exchange.params;
    }

    /** The query as it was sent, without the question mark; empty if there is none. */
    public String queryString() {
        return exchange.incoming.rawQuery();
    }

    public Optional<String> query(String name) {
        return first(exchange.query(), name);
    }

    public List<String> queryValues(String name) {
        return all(exchange.query(), name);
    }

    /** The first header of that name, in any case. */
    public Optional<String> header(String name) {
        exchange.personal |= name.equalsIgnoreCase("Cookie");
        return Optional.ofNullable(exchange.incoming.header(name));
    }

    public List<String> headerValues(String name) {
        exchange.personal |= name.equalsIgnoreCase("Cookie");
        return exchange.incoming.headers(name);
    }

    public Optional<String> cookie(String name) {
        return Optional.ofNullable(exchange.cookies().get(name));
    }

    /**
     * Whether the cookie was sent. Unlike {@link #cookie}, asking for one that is absent leaves the response
     * {@linkplain #isPersonal impersonal}, so global middleware can look for a sign-in at no cost to strangers.
     */
    public boolean hasCookie(String name) {
        boolean before = exchange.personal;
        boolean sent =
                !exchange.incoming.headers("Cookie").isEmpty() && cookie(name).isPresent();
        exchange.personal = before || sent;
        return sent;
    }

    /** A field of a URL-encoded or multipart form. */
    public Optional<String> form(String name) {
        return first(form().fields(), name);
    }

    public List<String> formValues(String name) {
        return all(form().fields(), name);
    }

    public Optional<Upload> upload(String name) {
        return first(form().uploads(), name);
    }

    public List<Upload> uploads(String name) {
        return all(form().uploads(), name);
    }

    /**
     * The JSON body as a record or another type. A record's components are required unless they are {@code Optional}
     * or {@code @Nullable}; unknown fields are ignored.
     *
     * @throws HttpException 400 naming the field that is missing or wrong, or 415 if the content type is not JSON
     */
    public <T> T json(Class<T> type) {
        return JsonBody.read(this, type);
    }

    /**
     * A record from the JSON body, from a form that comes from this site, or from the query of a GET. It is checked by
     * its Jakarta Validation annotations, as a controller's argument is.
     *
     * @throws HttpException 422 with each wrong {@linkplain HttpException#fields field}. JSON for a record with no such
     *     annotation is refused as by {@link #json}
     */
    public <T extends Record> T bind(Class<T> type) {
        if (exchange.services == null) {
            throw new VelourException("A request is bound only inside an application. Send it with TestApp.send.");
        }
        return new Binder(exchange.services).bind(this, type);
    }

    /** The body as UTF-8 text. */
    public String text() {
        return new String(exchange.body(), UTF_8);
    }

    /** A copy of the body. */
    public byte[] bytes() {
        return exchange.body().clone();
    }

    /** The client's IP address, as told by trusted proxies if it came through them. */
    public String clientAddress() {
        return exchange.proxies.client(exchange.incoming).getHostAddress();
    }

    /** Whether the client used HTTPS, to this server or to a trusted proxy. */
    public boolean isSecure() {
        return exchange.proxies.isSecure(exchange.incoming);
    }

    /**
     * The visitor's session.
     *
     * @throws VelourException if no {@code session} or {@code csrf} middleware is in front of the caller
     */
    public Session session() {
        exchange.personal = true;
        return attribute(Session.class)
                .orElseThrow(() -> new VelourException(
                        this + " has no session. Add .middleware(\"session\") to its route or group."));
    }

    /** Whether the session or a cookie has been looked at, so that the response must not be shared between visitors. */
    public boolean isPersonal() {
        return exchange.personal;
    }

    /** A copy that carries a value, such as the signed-in user, to the middleware and handler further in. */
    public <T> Request withAttribute(Class<T> type, T value) {
        Map<Class<?>, Object> more = new HashMap<>(attributes);
        more.put(type, value);
        return new Request(exchange, more);
    }

    public <T> Optional<T> attribute(Class<T> type) {
        return Optional.ofNullable(type.cast(attributes.get(type)));
    }

    /** The method and path. The query is left out, as it may hold secrets. */
    @Override
    public String toString() {
        return method() + " " + path();
    }

    boolean isRead() {
        return method().equals("GET") || method().equals("HEAD");
    }

    Exchange exchange() {
        return exchange;
    }

    Incoming incoming() {
        return exchange.incoming;
    }

    Map<Class<?>, Object> attributes() {
        return attributes;
    }

    byte[] body() {
        return exchange.body();
    }

    Form form() {
        if (exchange.form == null) {
            exchange.form = Form.of(this);
        }
        return exchange.form;
    }

    private static <T> Optional<T> first(Map<String, List<T>> values, String name) {
        List<T> found = values.get(name);
        return found == null ? Optional.empty() : Optional.of(found.get(0));
    }

    private static <T> List<T> all(Map<String, List<T>> values, String name) {
        return List.copyOf(values.getOrDefault(name, List.of()));
    }
}
