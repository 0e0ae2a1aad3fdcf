package velour.http;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a template knows of a form. When a form is refused, the address that it was posted to is asked for again with
 * one of these as an attribute of the request. That answer is sent only if it has read {@link #errors} or
 * {@link #message}; otherwise the error page is.
 */
public final class FormState {
    private final Map<String, List<String>> typed;
    private final Map<String, String> errors;
    private final String message;
    private boolean shown;

    FormState(Map<String, List<String>> typed, HttpException refusal) {
        this.typed = typed;
        this.errors = new LinkedHashMap<>(refusal.fields());
        String whole = errors.remove("");
        this.message = whole != null ? whole : errors.isEmpty() ? String.valueOf(refusal.getMessage()) : "";
    }

    private FormState() {
        this.typed = Map.of();
        this.errors = Map.of();
        this.message = "";
    }

    /** That of a form which has not been sent. */
    public static FormState blank() {
        return new FormState();
    }

    /** What was typed, by field. */
    public Map<String, String> values() {
        Map<String, String> first = new LinkedHashMap<>();
        typed.forEach((name, values) -> first.put(name, values.get(0)));
        return first;
    }

    /** Every value of a field, such as the ticked ones of several checkboxes. */
    public List<String> all(String field) {
        return List.copyOf(typed.getOrDefault(field, List.of()));
    }

    /** The message for each field that is wrong. */
    public Map<String, String> errors() {
        shown |= !errors.isEmpty();
        return new LinkedHashMap<>(errors);
    }

    /** What is wrong with the form as a whole, or the empty string. */
    public String message() {
        shown |= !message.isEmpty();
        return message;
    }

    boolean wasShown() {
        return shown;
    }
}
