package own;

import velour.http.Response;
import velour.http.Router;
import velour.kernel.Application;
import velour.module.BaseModule;

public class OwnMail extends BaseModule {
    @Override
    public void register(Application app) {
        app.instance("mailer", "the post office");
    }

    @Override
    public void boot(Application app) {
        app.get(Router.class)
                .get(
                        "/post",
                        request -> Response.text(
                                app.get("mailer") + " " + app.config().getString("mail.url")));
    }
}
