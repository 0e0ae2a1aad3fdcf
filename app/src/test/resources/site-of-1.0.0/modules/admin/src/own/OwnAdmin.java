package own;

import velour.http.Response;
import velour.http.Router;
import velour.kernel.Application;
import velour.module.BaseModule;

public class OwnAdmin extends BaseModule {
    @Override
    public void boot(Application app) {
        app.get(Router.class)
                .get(
                        "/admin/state",
                        request -> Response.text("on: " + app.config().getBoolean("admin.enabled")));
    }
}
