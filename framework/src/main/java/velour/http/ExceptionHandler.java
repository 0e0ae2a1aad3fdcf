package velour.http;

/**
 * Deals with what handlers and middleware throw. Bind or decorate it to replace Velour's own. The exception events
 * fire whichever is bound, and if it throws, the visitor gets a plain 500.
 */
public interface ExceptionHandler {
    /** Records a fault. It is not called for an {@link HttpException} below 500. */
    void report(Throwable error, Request request);

    Response render(Throwable error, Request request);
}
