package velour.http.undertow;

import velour.kernel.Application;
import velour.kernel.ServiceProvider;

public final class UndertowProvider implements ServiceProvider {
    @Override
    public void register(Application app) {}
}
