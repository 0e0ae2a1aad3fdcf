package velour.theme;

import io.pebbletemplates.pebble.attributes.AttributeResolver;
import io.pebbletemplates.pebble.attributes.ResolvedAttribute;
import io.pebbletemplates.pebble.error.PebbleException;
import io.pebbletemplates.pebble.extension.AbstractExtension;
import io.pebbletemplates.pebble.node.ArgumentsNode;
import io.pebbletemplates.pebble.template.EvaluationContextImpl;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Makes it an error to read from {@code request} where there is none, which would otherwise print nothing. The variable
 * itself stays null, so a template that is shared with routes can still test for it.
 */
final class AbsentRequest extends AbstractExtension implements AttributeResolver {
    private final UnaryOperator<String> sources;

    /** @param sources gives a template's text by its name */
    AbsentRequest(UnaryOperator<String> sources) {
        this.sources = sources;
    }

    @Override
    public List<AttributeResolver> getAttributeResolver() {
        return List.of(this);
    }

    @Override
    public @Nullable ResolvedAttribute resolve(
            @Nullable Object target,
            Object attribute,
            @Nullable Object @Nullable [] arguments,
            ArgumentsNode node,
            EvaluationContextImpl context,
            String file,
            int line) {
        if (target != null || context.getVariable("request") != null || !isOfRequest(attribute, file, line)) {
            return null;
        }
        throw new PebbleException(
                null,
                "request." + attribute + " has no value here, since a cached page is the same for every visitor. A form"
                        + " on such a page needs no token: give its route the middleware same-origin in place of csrf."
                        + " In a template that routes use too, put this inside {% if request is not null %}.",
                line,
                file);
    }

    // Pebble does not say which expression gave the null.
    private boolean isOfRequest(Object attribute, String file, int line) {
        Pattern use = Pattern.compile(
                "(?<![\\w.])request\\s*(\\.\\s*|\\[\\s*[\"'])" + Pattern.quote(String.valueOf(attribute)) + "\\b");
        return sources.apply(file).lines().skip(Math.max(0, line - 1)).limit(1).anyMatch(use.asPredicate());
    }
}
