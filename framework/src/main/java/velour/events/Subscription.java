package velour.events;

/** One registered listener or filter. */
public interface Subscription {
    /** Removes it. Calling this again does nothing. */
    void cancel();
}
