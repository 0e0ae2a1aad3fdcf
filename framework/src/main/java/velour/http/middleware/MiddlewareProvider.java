package velour.http.middleware;

import velour.kernel.Application;
import velour.kernel.ServiceProvider;

public final class MiddlewareProvider implements ServiceProvider {
    @Override
    public void register(Application app) {}
}
