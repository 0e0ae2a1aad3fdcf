package velour.http;

import org.jspecify.annotations.Nullable;

/**
 * A handler with the middleware of its route and groups composed around it.
 *
 * @param route null for the fallback and for refusals
 * @param nonBlocking whether all of that middleware is
 */
record Endpoint(@Nullable Route route, Handler handler, Handler composed, boolean nonBlocking) {}
