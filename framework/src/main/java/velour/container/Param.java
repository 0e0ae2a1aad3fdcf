package velour.container;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Injects the container parameter, setting or environment variable of this name (the first that exists), converted to
 * the declared type. With no value and no default it is an error, unless the type is {@code Optional}.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.PARAMETER, ElementType.FIELD})
public @interface Param {
    String value();

    /** The text to convert when there is no value: {@code orElse = "5432"}. At most one. */
    String[] orElse() default {};
}
