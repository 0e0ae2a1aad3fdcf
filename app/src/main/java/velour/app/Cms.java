package velour.app;

import velour.kernel.Application;
import velour.kernel.ServiceProvider;

/** The list of the CMS's features. */
public final class Cms implements ServiceProvider {
    @Override
    public void register(Application app) {}
}
