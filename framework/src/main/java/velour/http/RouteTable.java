package velour.http;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import velour.http.RoutePattern.Kind;
import velour.http.RoutePattern.Segment;
import velour.support.VelourException;

/** A tree of segments, so that a look-up costs the depth of the path and not the number of routes. */
final class RouteTable {
    /** Among constrained segments, more literal text is more specific. The shape only keeps the order stable. */
    private static final Comparator<Segment> SPECIFIC_FIRST = Comparator.comparing(Segment::kind)
            .thenComparing(segment -> -String.join("", segment.texts()).length())
            .thenComparing(Segment::shape);

    private final Node root = new Node();
    private final Set<String> methods = new HashSet<>();
    private final Set<Route> inForce = new HashSet<>();

    /** Of two routes that end at one node, the higher rank wins; an equal rank is a duplicate. */
    private record Entry(Endpoint endpoint, Route route, int rank) {}

    private static final class Node {
        final Map<String, Node> literals = new HashMap<>();
        final Map<Segment, Node> parameters = new TreeMap<>(SPECIFIC_FIRST);
        final Map<String, Entry> entries = new HashMap<>();
    }

    /** Routes must be added in the order of their standing, the strongest first. */
    @SuppressWarnings("EnumOrdinal")
    void add(Route route, Endpoint endpoint) {
        List<Segment> segments = route.parsed().segments();
        int rank = 2 * route.standing().ordinal();
        Node node = root;
        for (Segment segment : segments) {
            if (segment.optional()) {
                // Where the parameter is left out, a route for just that path is the more specific.
                put(node == root ? child(root, "") : node, new Entry(endpoint, route, rank));
            }
            node = segment.kind() == Kind.LITERAL
                    ? child(node, segment.shape())
                    : node.parameters.computeIfAbsent(segment, key -> new Node());
        }
        put(node, new Entry(endpoint, route, rank + 1));
    }

    boolean isInForce(Route route) {
        return inForce.contains(route);
    }

    @Nullable
    Endpoint find(String method, String path) {
        Entry entry = find(root, method, path, 1);
        return entry == null ? null : entry.endpoint;
    }

    /** The methods that have a route for this path. */
    Set<String> methodsFor(String path) {
        Set<String> found = new TreeSet<>(methods);
        found.removeIf(method -> find(method, path) == null);
        return found;
    }

    private static @Nullable Entry find(Node node, String method, String path, int start) {
        if (start > path.length()) {
            return entry(node, method);
        }
        int slash = path.indexOf('/', start);
        int end = slash < 0 ? path.length() : slash;
        String part = path.substring(start, end);
        Node literal = node.literals.get(part);
        Entry found = literal == null ? null : find(literal, method, path, end + 1);
        if (found != null || node.parameters.isEmpty()) {
            return found;
        }
        for (Map.Entry<Segment, Node> edge : node.parameters.entrySet()) {
            if (edge.getKey().kind() == Kind.REST) {
                return entry(edge.getValue(), method);
            }
            found = edge.getKey().accepts(part) ? find(edge.getValue(), method, path, end + 1) : null;
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    private static @Nullable Entry entry(Node node, String method) {
        Entry entry = node.entries.get(method);
        return entry == null && method.equals("HEAD") ? node.entries.get("GET") : entry;
    }

    private static Node child(Node node, String literal) {
        return node.literals.computeIfAbsent(literal, key -> new Node());
    }

    private void put(Node node, Entry entry) {
        for (String method : entry.route.methods()) {
            Entry other = node.entries.get(method);
            if (other != null && other.rank == entry.rank) {
                throw new VelourException(method + " " + entry.route.pattern() + " is a duplicate of " + method + " "
                        + other.route.pattern() + " at " + other.route.origin() + ". Remove or change one of them.");
            }
            if (other == null || other.rank < entry.rank) {
                node.entries.put(method, entry);
                methods.add(method);
                inForce.add(entry.route);
            }
        }
    }
}
