package velour.app.validation;

import jakarta.validation.MessageInterpolator;
import jakarta.validation.constraints.Size;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hibernate.validator.messageinterpolation.ParameterMessageInterpolator;
import org.jspecify.annotations.Nullable;

/**
 * Words a constraint's message in the page's language. It only ever fills in the annotation's attributes, so a
 * visitor's text that gets into a message is never run.
 */
final class ConstraintMessages extends ParameterMessageInterpolator {
    /** The one expression in the library's own messages, which DecimalMin and DecimalMax have. */
    private static final Pattern INCLUSIVE = Pattern.compile("\\$\\{inclusive == true \\? '(.*)' : '(.*)'}");

    /** @param words the theme's, which a message names as {@code {key}} */
    record Wording(String language, Map<String, String> words) {}

    MessageInterpolator in(Wording wording) {
        Locale locale = Locale.forLanguageTag(wording.language());
        return new MessageInterpolator() {
            @Override
            public String interpolate(String template, Context context) {
                return interpolate(template, context, locale);
            }

            @Override
            public String interpolate(String template, Context context, Locale asked) {
                String key = template.matches("\\{[^{}]+}") ? template.substring(1, template.length() - 1) : "";
                String word = wording.words().get(key);
                if (word == null && asked.getLanguage().equals("en")) {
                    word = plainer(key, context);
                }
                return ConstraintMessages.this.interpolate(word == null ? template : word, context, asked);
            }
        };
    }

    /** The library would say "size must be between 2 and 2147483647". */
    private static @Nullable String plainer(String key, Context context) {
        if (!key.equals(Size.class.getName() + ".message")
                || !(context.getConstraintDescriptor().getAnnotation() instanceof Size size)) {
            return null;
        }
        String unit = context.getValidatedValue() instanceof CharSequence ? " character" : " item";
        boolean open = size.max() == Integer.MAX_VALUE;
        String range = open
                ? "at least {min}"
                : size.min() == 0 ? "at most {max}" : size.min() == size.max() ? "{max}" : "{min} to {max}";
        return "must have " + range + unit + ((open ? size.min() : size.max()) == 1 ? "" : "s");
    }

    @Override
    protected String interpolate(Context context, Locale locale, String term) {
        Matcher choice = INCLUSIVE.matcher(term);
        if (choice.matches()) {
            Object inclusive = context.getConstraintDescriptor().getAttributes().get("inclusive");
            return choice.group(Boolean.TRUE.equals(inclusive) ? 1 : 2);
        }
        return super.interpolate(context, locale, term);
    }
}
