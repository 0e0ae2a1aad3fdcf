package velour.theme;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A function that templates call. Its result is escaped like any other value, and is cached with the page. */
@FunctionalInterface
public interface TemplateFunction {
    /** A null argument arrives as the empty string. */
    @Nullable
    Object call(List<Object> arguments);
}
