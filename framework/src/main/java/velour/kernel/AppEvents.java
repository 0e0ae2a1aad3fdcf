package velour.kernel;

import velour.events.Event;

/** The events of an application's life. */
public final class AppEvents {
    /** Settings are valid, and no provider has booted yet. */
    public static final Event<Application> BOOTING = new Event<>("app.booting", Application.class);

    /** Every provider has booted. */
    public static final Event<Application> BOOTED = new Event<>("app.booted", Application.class);

    /** The server has started, and takes requests. Only {@code serve} gets here, so start background work now. */
    public static final Event<Application> SERVING = new Event<>("app.serving", Application.class);

    /** The server is about to stop. Every service is still open, and stays so until the listeners return. */
    public static final Event<Application> STOPPING = new Event<>("app.stopping", Application.class);

    private AppEvents() {}
}
