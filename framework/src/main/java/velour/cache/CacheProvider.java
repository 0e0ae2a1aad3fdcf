package velour.cache;

import velour.kernel.Application;
import velour.kernel.ServiceProvider;

public final class CacheProvider implements ServiceProvider {
    @Override
    public void register(Application app) {}
}
