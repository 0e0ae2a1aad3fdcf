package velour.content;

import velour.kernel.Application;
import velour.kernel.ServiceProvider;

public final class ContentProvider implements ServiceProvider {
    @Override
    public void register(Application app) {}
}
