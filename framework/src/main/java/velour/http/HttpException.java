package velour.http;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;
import velour.http.internal.Headers;

/** Ends a request with an error status. Unlike that of any other exception, its message is shown to the visitor. */
public final class HttpException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int status;
    private final String[] headers;
    private final LinkedHashMap<String, String> fields = new LinkedHashMap<>();

    /** An error with the usual message for its status. */
    public HttpException(int status) {
        this(status, Statuses.explanation(status));
    }

    public HttpException(int status, String message) {
        this(status, message, new String[0]);
    }

    private HttpException(int status, String message, String[] headers) {
        // These are answers rather than faults, and a 404 is common: skip the cost of a stack trace.
        super(message, null, false, false);
        if (status < 400 || status > 599) {
            throw new IllegalArgumentException("An error status is between 400 and 599, not " + status);
        }
        this.status = status;
        this.headers = headers;
    }

    /**
     * A 422 for input that is wrong. A form is shown again with these messages, and JSON gets them as {@code fields}.
     *
     * @param fields a message for each field's name, such as "is taken"; under the empty name, a sentence on the whole
     */
    public static HttpException invalid(Map<String, String> fields) {
        if (fields.isEmpty()) {
            throw new IllegalArgumentException("Name at least one field that is wrong");
        }
        StringJoiner all = new StringJoiner(" ");
        fields.forEach((name, message) ->
                all.add((name.isEmpty() ? "" : name + ": ") + message + (message.matches("(?s).*[.!?。]") ? "" : ".")));
        HttpException invalid = new HttpException(422, all.toString());
        invalid.fields.putAll(fields);
        return invalid;
    }

    /** The messages of {@link #invalid}; empty for any other error. */
    public Map<String, String> fields() {
        return Collections.unmodifiableMap(fields);
    }

    public int status() {
        return status;
    }

    /** The English name of its status, such as "Page not found". */
    public String title() {
        return Statuses.title(status);
    }

    /** The same error, with a header such as Retry-After for whichever response is rendered. */
    public HttpException withHeader(String name, String value) {
        Headers.check(name, value);
        String[] more = Arrays.copyOf(headers, headers.length + 2);
        more[headers.length] = name;
        more[headers.length + 1] = value;
        HttpException copy = new HttpException(status, String.valueOf(getMessage()), more);
        copy.fields.putAll(fields);
        return copy;
    }

    Headers headers() {
        return Headers.trusted(headers);
    }
}
