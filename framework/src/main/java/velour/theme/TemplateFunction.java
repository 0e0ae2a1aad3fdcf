package velour.theme;

import java.util.List;
import org.jspecify.annotations.Nullable;
import velour.support.internal.Reads;

/** A function that templates call. Its result is escaped like any other value, and is cached with the page. */
@FunctionalInterface
public interface TemplateFunction {
    /** A null argument arrives as the empty string. */
    @Nullable
    Object call(List<Object> arguments);

    /**
     * Says that a function keeps nothing between calls, and reads pages only on the calling thread. A page that calls
     * it then stays cached until something that it read changes, and not just until any page does.
     */
    static TemplateFunction tracked(TemplateFunction function) {
        return (TemplateFunction & Reads.Recorded) function::call;
    }
}
