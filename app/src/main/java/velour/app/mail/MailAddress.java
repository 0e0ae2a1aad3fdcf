package velour.app.mail;

import jakarta.validation.Constraint;
import jakarta.validation.Payload;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * A constraint for text that {@link Mail} takes as an address, or null. {@code @Email} lets more through, such as the
 * empty string.
 */
@Documented
@Constraint(validatedBy = MailAddressCheck.class)
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD, ElementType.PARAMETER, ElementType.TYPE_USE})
public @interface MailAddress {
    /** What a wrong value is told; by default what {@code @Email} says, in the visitor's language. */
    String message() default "{jakarta.validation.constraints.Email.message}";

    /** As in every Jakarta Validation constraint. */
    Class<?>[] groups() default {};

    /** As in every Jakarta Validation constraint. */
    Class<? extends Payload>[] payload() default {};
}
