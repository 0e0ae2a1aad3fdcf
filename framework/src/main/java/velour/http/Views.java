package velour.http;

import java.util.Map;

/** Renders named templates. Error pages use the view {@code error}, with {@code status}, {@code title} and {@code message}. */
public interface Views {
    Response render(String view, Map<String, ?> model, Request request);

    boolean exists(String view);
}
