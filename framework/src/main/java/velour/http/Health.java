package velour.http;

import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.LoggerFactory;

/** The checks behind {@code /health}, which answers 200 when all pass and 503 when one does not. */
public final class Health implements Handler {
    private final Map<String, Callable<Boolean>> checks = new ConcurrentHashMap<>();

    Health() {}

    /**
     * Adds a check, in place of any of that name. It runs for each request, so it must be quick. It fails by returning
     * false or by throwing; the name is public, and the reason goes only to the log.
     */
    public void add(String name, Callable<Boolean> check) {
        checks.put(name, check);
    }

    @Override
    public Response handle(Request request) {
        Map<String, String> results = new TreeMap<>();
        checks.forEach((name, check) -> results.put(name, passes(name, check) ? "ok" : "failing"));
        boolean well = !results.containsValue("failing");
        Map<String, Object> report = new TreeMap<>(Map.of("status", well ? "ok" : "failing", "checks", results));
        return Response.json(report).withStatus(well ? 200 : 503).withHeader("Cache-Control", "no-store");
    }

    private static boolean passes(String name, Callable<Boolean> check) {
        try {
            return check.call();
        } catch (Exception e) {
            LoggerFactory.getLogger(Health.class).warn("The health check {} failed: {}", name, e.toString());
            return false;
        }
    }
}
