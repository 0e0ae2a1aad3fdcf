package velour.db;

import velour.kernel.Application;
import velour.kernel.ServiceProvider;

public final class DatabaseProvider implements ServiceProvider {
    @Override
    public void register(Application app) {}
}
