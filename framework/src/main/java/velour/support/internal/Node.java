package velour.support.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A YAML value that remembers its line and the text as it was typed. */
public sealed interface Node {
    /** Counted from 1. */
    int line();

    /** As unmodifiable maps and lists of strings, numbers, booleans and nulls. */
    @Nullable
    Object value();

    /** {@code plain} is false for quoted and block text, which is always a string. */
    record Scalar(String text, boolean plain, int line) implements Node {
        private static final Pattern NUMBER = Pattern.compile("-?\\d{1,18}(\\.\\d{1,17})?");

        /** A number only if it prints as it was typed, so {@code 01234} and {@code 1.10} stay text. */
        @Override
        public @Nullable Object value() {
            if (!plain) {
                return text;
            }
            return switch (text) {
                case "", "~", "null", "Null", "NULL" -> null;
                case "true", "True", "TRUE" -> true;
                case "false", "False", "FALSE" -> false;
                default -> NUMBER.matcher(text).matches() ? number() : text;
            };
        }

        private Object number() {
            Object number;
            if (text.contains(".")) {
                number = Double.valueOf(text);
            } else if (text.length() < 10) {
                number = Integer.valueOf(text);
            } else {
                number = Long.valueOf(text);
            }
            return number.toString().equals(text) ? number : text;
        }
    }

    /** A list. */
    record Sequence(List<Node> items, int line) implements Node {
        @Override
        public List<@Nullable Object> value() {
            List<@Nullable Object> values = new ArrayList<>();
            items.forEach(item -> values.add(item.value()));
            return Collections.unmodifiableList(values);
        }
    }

    /** Keys with their values, in the order written. */
    record Mapping(Map<String, Node> entries, int line) implements Node {
        @Override
        public Map<String, @Nullable Object> value() {
            Map<String, @Nullable Object> values = new LinkedHashMap<>();
            entries.forEach((key, node) -> values.put(key, node.value()));
            return Collections.unmodifiableMap(values);
        }
    }
}
