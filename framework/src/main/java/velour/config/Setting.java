package velour.config;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import velour.support.internal.Convert;

/**
 * The definition of a key, for {@link Config#define}. Immutable: each method returns a changed copy. A setting with no
 * default is optional, unless it is {@link #required()}.
 */
public final class Setting {
    final String key;
    final String description;
    final @Nullable Object fallback;
    final boolean required;
    final boolean secret;
    private final Consumer<Object> validator;

    private Setting(
            String key,
            String description,
            @Nullable Object fallback,
            boolean required,
            boolean secret,
            Consumer<Object> validator) {
        this.key = key;
        this.description = description;
        this.fallback = fallback;
        this.required = required;
        this.secret = secret;
        this.validator = validator;
    }

    /** Starts the definition of a dotted key such as {@code shop.page_size}, whose variable is SHOP_PAGE_SIZE. */
    public static Setting of(String key, String description) {
        return new Setting(key, description, null, false, false, value -> {});
    }

    /** Gives the default. Values must then be of its kind: a number, a boolean, a duration, a list or a map. */
    public Setting defaultTo(Object value) {
        Class<?> type = value instanceof List ? List.class : value instanceof Map ? Map.class : value.getClass();
        Setting changed = new Setting(key, description, value, required, secret, validator);
        return type == String.class ? changed : changed.type(type);
    }

    /** Boot fails unless the key has a value. */
    public Setting required() {
        return new Setting(key, description, fallback, true, secret, validator);
    }

    /** The value never shows in listings or errors. */
    public Setting secret() {
        return new Setting(key, description, fallback, required, true, validator);
    }

    /** Values must convert to this type. */
    public Setting type(Class<?> type) {
        return and(value -> Convert.to(value, type));
    }

    /** Values must be sizes such as {@code 10MB}, for {@link Config#getSize}. */
    public Setting size() {
        return and(Convert::size);
    }

    /** Values must be one of these words. */
    public Setting oneOf(String... words) {
        return check("one of " + String.join(", ", words), String.class, List.of(words)::contains);
    }

    /** Values must convert to the type and pass the test. {@code expected} ends the sentence "It is not ...". */
    public <T> Setting check(String expected, Class<T> type, Predicate<? super T> test) {
        return and(value -> {
            if (!test.test(Convert.to(value, type))) {
                throw new IllegalArgumentException("is not " + expected);
            }
        });
    }

    /** What is wrong with the value, as the rest of a sentence, or null. */
    @Nullable
    String problemWith(Object value) {
        try {
            validator.accept(value);
            return null;
        } catch (IllegalArgumentException e) {
            return String.valueOf(e.getMessage());
        }
    }

    private Setting and(Consumer<Object> next) {
        return new Setting(key, description, fallback, required, secret, validator.andThen(next));
    }
}
