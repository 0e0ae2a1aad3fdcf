package bench;

import java.util.concurrent.atomic.AtomicLong;
import velour.http.Response;
import velour.http.Router;
import velour.kernel.Application;
import velour.kernel.ServiceProvider;

/** The JSON route as a controller that the container builds for each request, and a count of pages rendered. */
public final class VelourRoutes implements ServiceProvider {
    @Override
    public void register(Application app) {}

    @Override
    public void boot(Application app) {
        AtomicLong renders = new AtomicLong();
        app.events().listen("page.loaded", page -> renders.incrementAndGet());
        Router router = app.get(Router.class);
        router.get("/greetings/{id}", Greetings.class, "show");
        router.get("/renders", request -> Response.text(renders.toString()));
    }
}
