package velour.app.mail;

import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import org.jspecify.annotations.Nullable;

/** Decides {@link MailAddress}. */
final class MailAddressCheck implements ConstraintValidator<MailAddress, String> {
    @Override
    public boolean isValid(@Nullable String text, ConstraintValidatorContext context) {
        return text == null || Mail.isAddress(text);
    }
}
