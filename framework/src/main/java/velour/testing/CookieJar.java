package velour.testing;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import velour.http.Response;
import velour.http.internal.HeaderValue;

/** Keeps cookies by name, path and Max-Age, as a browser would, but on the test's clock and whatever the scheme. */
final class CookieJar {
    private record Key(String name, String path) {
        boolean covers(String target) {
            return target.equals(path) || target.startsWith(path.endsWith("/") ? path : path + "/");
        }
    }

    private record Kept(String pair, Instant expires) {}

    private final Map<Key, Kept> cookies = new LinkedHashMap<>();

    synchronized void keep(Response response, Instant now) {
        for (String header : response.headers().getOrDefault("Set-Cookie", List.of())) {
            String pair = header.split(";", 2)[0];
            Map<String, String> attributes = HeaderValue.parse(header).parameters();
            String age = attributes.get("max-age");
            cookies.put(
                    new Key(pair.split("=", 2)[0], attributes.getOrDefault("path", "/")),
                    new Kept(pair, age == null ? Instant.MAX : now.plusSeconds(Long.parseLong(age))));
        }
    }

    /** The Cookie header for a path; empty if there is nothing to send. */
    synchronized String header(String path, Instant now) {
        return cookies.entrySet().stream()
                .filter(cookie -> cookie.getKey().covers(path) && now.isBefore(cookie.getValue().expires))
                .map(cookie -> cookie.getValue().pair)
                .collect(Collectors.joining("; "));
    }

    synchronized void clear() {
        cookies.clear();
    }
}
