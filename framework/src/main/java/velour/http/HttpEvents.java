package velour.http;

import velour.events.Event;

/** The events of the HTTP layer. Their listeners run on the thread that handles the request. */
public final class HttpEvents {
    /** A request has passed the global middleware, and goes to a route, a page, a file or a 404. */
    public static final Event<Request> ROUTE_MATCHING = new Event<>("router.matching", Request.class);

    /** A route took the request. It is fired after the global middleware and before the route's own. */
    public static final Event<Request> ROUTE_MATCHED = new Event<>("router.matched", Request.class);

    /** A fault is about to be logged. An {@link HttpException} below 500 is an answer, and is not reported. */
    public static final Event<Report> EXCEPTION_REPORTING = new Event<>("exception.reporting", Report.class);

    /** An error response is about to be sent; a filter may replace it. */
    public static final Event<Rendering> EXCEPTION_RENDERING = new Event<>("exception.rendering", Rendering.class);

    /** A fault, and the request that met it. */
    public record Report(Throwable error, Request request) {}

    /** An error, and the response that the visitor is to get for it. */
    public record Rendering(Throwable error, Request request, Response response) {
        public Rendering withResponse(Response other) {
            return new Rendering(error, request, other);
        }
    }

    private HttpEvents() {}
}
