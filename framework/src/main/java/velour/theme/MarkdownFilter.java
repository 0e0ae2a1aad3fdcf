package velour.theme;

import io.pebbletemplates.pebble.error.PebbleException;
import io.pebbletemplates.pebble.extension.Filter;
import io.pebbletemplates.pebble.extension.Function;
import io.pebbletemplates.pebble.extension.escaper.SafeString;
import io.pebbletemplates.pebble.template.EvaluationContext;
import io.pebbletemplates.pebble.template.EvaluationContextImpl;
import io.pebbletemplates.pebble.template.PebbleTemplate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import velour.support.VelourException;
import velour.theme.internal.SiteState;

/** {@code text | markdown}, and the same as a function. */
final class MarkdownFilter implements Filter, Function {
    @Override
    public @Nullable List<String> getArgumentNames() {
        return null;
    }

    @Override
    public Object execute(Map<String, Object> given, PebbleTemplate self, EvaluationContext context, int line) {
        if (!given.keySet().equals(Set.of("0"))) {
            throw new PebbleException(null, "markdown takes one text. Write text | markdown.", line, self.getName());
        }
        return apply(given.get("0"), Map.of(), self, context, line);
    }

    @Override
    public Object apply(
            @Nullable Object text,
            Map<String, Object> given,
            PebbleTemplate self,
            EvaluationContext context,
            int line) {
        if (!(variable(context, "site") instanceof SiteState site)) {
            throw new PebbleException(
                    null, "markdown needs Velour's variable site. Give yours another name.", line, self.getName());
        }
        try {
            return new SafeString(text == null ? "" : site.markdown(text.toString(), variable(context, "page")));
        } catch (VelourException e) {
            throw new PebbleException(e, "the filter markdown failed.", line, self.getName());
        }
    }

    // A macro's own scope hides the view's variables.
    private static @Nullable Object variable(EvaluationContext context, String name) {
        return ((EvaluationContextImpl) context)
                .getScopeChain().getGlobalScopes().stream()
                        .map(scope -> scope.get(name))
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null);
    }
}
