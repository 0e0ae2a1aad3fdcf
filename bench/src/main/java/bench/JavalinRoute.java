package bench;

import io.javalin.Javalin;

/** The JSON route in Javalin. Takes a port. */
public final class JavalinRoute {
    private JavalinRoute() {}

    public static void main(String[] args) {
        Greetings greetings = new Greetings();
        Javalin.create(config -> config.routes.get(
                        "/greetings/{id}",
                        context -> context.json(greetings.show(Integer.parseInt(context.pathParam("id"))))))
                .start("127.0.0.1", Integer.parseInt(args[0]));
    }
}
