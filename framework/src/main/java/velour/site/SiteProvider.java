package velour.site;

import velour.kernel.Application;
import velour.kernel.ServiceProvider;

public final class SiteProvider implements ServiceProvider {
    @Override
    public void register(Application app) {}
}
