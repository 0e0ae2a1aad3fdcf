package shop;

import org.jspecify.annotations.NullMarked;
import velour.Velour;
import velour.http.Response;
import velour.http.Router;
import velour.kernel.Application;
import velour.kernel.ServiceProvider;

/** A provider, and the whole of a program that serves it. */
@NullMarked
public final class Shop implements ServiceProvider {
    public static void main(String[] args) {
        System.exit(Velour.run(args, new Shop()));
    }

    @Override
    public void register(Application app) {}

    @Override
    public void boot(Application app) {
        app.get(Router.class).get("/hello/{name}", request -> Response.text("Hi " + request.param("name")));
    }
}
