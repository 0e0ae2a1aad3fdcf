package velour.http;

import velour.kernel.Application;
import velour.kernel.ServiceProvider;

public final class HttpProvider implements ServiceProvider {
    @Override
    public void register(Application app) {}
}
