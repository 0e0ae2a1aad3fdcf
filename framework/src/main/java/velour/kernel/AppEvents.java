package velour.kernel;

import velour.events.Event;

/** The events of start-up. */
public final class AppEvents {
    /** Settings are valid, and no provider has booted yet. */
    public static final Event<Application> BOOTING = new Event<>("app.booting", Application.class);

    /** Every provider has booted. */
    public static final Event<Application> BOOTED = new Event<>("app.booted", Application.class);

    private AppEvents() {}
}
