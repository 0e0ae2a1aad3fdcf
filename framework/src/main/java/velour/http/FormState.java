package velour.http;

import java.util.AbstractMap;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a template knows of a form. When a form is refused, the address that it was posted to is asked for again with
 * one of these as an attribute of the request. That answer is sent only if it has read {@link #errors} or
 * {@link #message}; otherwise the error page is. Errors that it has not read are then added to the message.
 */
public final class FormState {
    private final Map<String, List<String>> typed;
    private final Map<String, String> errors;
    private final String message;
    private final Set<String> read = new HashSet<>();
    private boolean messageRead;

    FormState(Map<String, List<String>> typed, HttpException refusal) {
        this.typed = typed;
        this.errors = new LinkedHashMap<>(refusal.fields());
        String whole = errors.remove("");
        this.message = whole != null ? whole : errors.isEmpty() ? String.valueOf(refusal.getMessage()) : "";
    }

    private FormState(Map<String, List<String>> typed, Map<String, String> errors, String message) {
        this.typed = typed;
        this.errors = errors;
        this.message = message;
    }

    /**
     * That of a form which has not been sent: no values, no errors and no message. With it, one view can show a form
     * for the first time and again: {@code request.attribute(FormState.class).orElseGet(FormState::blank)}.
     */
    public static FormState blank() {
        return new FormState(Map.of(), Map.of(), "");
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
        return new AbstractMap<>() {
            @Override
            public @Nullable String get(Object field) {
                String error = errors.get(field);
                if (error != null) {
                    read.add(field.toString());
                }
                return error;
            }

            @Override
            public boolean containsKey(Object field) {
                return get(field) != null;
            }

            @Override
            public int size() {
                return errors.size();
            }

            @Override
            public Set<Entry<String, String>> entrySet() {
                read.addAll(errors.keySet());
                return Collections.unmodifiableMap(errors).entrySet();
            }
        };
    }

    /** What is wrong with the form as a whole, or the empty string. */
    public String message() {
        messageRead = true;
        return message;
    }

    boolean wasShown() {
        return !read.isEmpty() || (messageRead && !message.isEmpty());
    }

    /** The state to render with instead, if the view has a place for the message and none for some field's error. */
    Optional<FormState> withUnreadInMessage() {
        Map<String, String> unread = new LinkedHashMap<>(errors);
        unread.keySet().removeAll(read);
        if (!messageRead || unread.isEmpty()) {
            return Optional.empty();
        }
        String all = message + " " + HttpException.invalid(unread).getMessage();
        return Optional.of(new FormState(typed, errors, all.strip()));
    }
}
