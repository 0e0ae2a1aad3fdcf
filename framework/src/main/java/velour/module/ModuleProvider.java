package velour.module;

import velour.kernel.Application;
import velour.kernel.ServiceProvider;

public final class ModuleProvider implements ServiceProvider {
    @Override
    public void register(Application app) {}
}
