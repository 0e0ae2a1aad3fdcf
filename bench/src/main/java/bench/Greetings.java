package bench;

/** The service behind the JSON route, in Velour and in Javalin alike. */
public final class Greetings {
    /** The answer. */
    public record Greeting(int id, String message) {}

    public Greeting show(int id) {
        return new Greeting(id, "Hello, number " + id);
    }
}
