package velour.theme;

import velour.kernel.Application;
import velour.kernel.ServiceProvider;

public final class ThemeProvider implements ServiceProvider {
    @Override
    public void register(Application app) {}
}
