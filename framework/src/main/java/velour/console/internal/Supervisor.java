package velour.console.internal;

import java.util.function.Consumer;
import velour.config.Config;
import velour.kernel.Application;

/** Serves a site with a new application after each edit to its code or settings. */
public interface Supervisor {
    /** How {@code serve} runs one application. */
    interface Starter {
        /** Boots it and starts its server. The result stops that server, and leaves the application to the caller. */
        Runnable start(Application app, boolean first) throws Exception;
    }

    /** Returns when the process stops. {@code flags} are applied to each application's settings. */
    void serve(Consumer<Config> flags, Starter starter) throws Exception;
}
