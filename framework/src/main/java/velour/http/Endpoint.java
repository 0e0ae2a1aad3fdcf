package velour.http;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A handler with the middleware of its route and groups composed around it.
 *
 * @param route null for the fallback and for refusals
 * @param mayBlock that middleware, less what never blocks
 */
record Endpoint(@Nullable Route route, Handler handler, Handler composed, List<Middleware> mayBlock) {
    boolean nonBlocking(Request request) {
        for (int i = 0; i < mayBlock.size(); i++) {
            if (!mayBlock.get(i).nonBlocking(request)) {
                return false;
            }
        }
        return true;
    }
}
