package velour.http.internal;

/** One exchange of a running server, which starts on a thread that must not block. */
public interface Wire extends Incoming {
    /** The service to which a server hands its exchanges. */
    interface Receiver {
        void serve(Wire wire);
    }

    /** Whether the request line and headers are over the configured limit: 414, 431, or 0 when they fit. */
    int oversized();

    /** Goes on with the exchange on a thread that may block. */
    void dispatch(Runnable work);

    /** Ends the exchange. The body of an answer to HEAD gives the length but is not sent. */
    void send(int status, Headers headers, Body body);
}
