package velour.kernel;

/** A feature. Every provider registers before any provider boots. */
public interface ServiceProvider {
    /** Binds services and defines settings. Other providers may not have registered yet, so use nothing here. */
    void register(Application app);

    /** Uses services: adds routes, listeners and the like. */
    default void boot(Application app) {}
}
