package velour.theme.internal;

import java.util.List;
import java.util.Optional;

/** The replaceable template functions, even those that have given way to a site's own. */
@FunctionalInterface
public interface OriginalFunctions {
    /** The function's answer as text; empty if none was added under this name. */
    Optional<String> call(String name, List<Object> arguments);
}
