package velour.app.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import velour.app.export.Destination.Outcome;
import velour.console.Terminal;
import velour.http.HttpKernel;
import velour.http.Request;
import velour.http.RequestBuilder;
import velour.http.Response;
import velour.http.Route;
import velour.http.Router;
import velour.kernel.Application;
import velour.kernel.SiteUrl;

/** One run of the export: fetches each URL as a visitor would, and gives the answer a file. */
final class Export {
    private static final String INDEX = "index.html";

    /** The reasons are by URL. After a failure the copy is incomplete. */
    record Result(int files, Map<String, String> warnings, Map<String, String> failures) {}

    private record Copy(String url, Response body) {}

    private final HttpKernel kernel;
    private final Router router;
    private final SiteUrl site;
    private final URI home;
    private final Destination destination;
    private final Set<String> folders = new HashSet<>();
    private final Set<String> otherCases = new HashSet<>();
    private final Map<String, String> tagsByName = new ConcurrentHashMap<>();
    private final Map<String, String> redirects = new ConcurrentSkipListMap<>();
    private final Map<String, Copy> blocked = new ConcurrentSkipListMap<>();
    private final Set<String> spared = ConcurrentHashMap.newKeySet();
    private final Map<String, String> warnings = new ConcurrentSkipListMap<>();
    private final Map<String, String> failures = new ConcurrentSkipListMap<>();
    private final AtomicInteger files = new AtomicInteger();

    Export(Application app, Destination destination) {
        this.kernel = app.get(HttpKernel.class);
        this.router = app.get(Router.class);
        this.site = app.get(SiteUrl.class);
        this.home = URI.create(site.absolute("/"));
        this.destination = destination;
    }

    /** Whatever could compete for a file comes after the parallel part, so that the winner is always the same. */
    Result run(List<String> urls, Terminal.Progress progress) throws IOException {
        List<String> independent = new ArrayList<>();
        List<String> rivals = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        for (String url : urls) {
            for (int slash = url.indexOf('/', 1); slash > 0; slash = url.indexOf('/', slash + 1)) {
                folders.add(url.substring(1, slash));
            }
            boolean first = seen.add(decode(url).toLowerCase(Locale.ROOT));
            if (!first) {
                otherCases.add(url);
            }
            (first && !url.endsWith("/" + INDEX) ? independent : rivals).add(url);
        }
        AtomicInteger next = new AtomicInteger();
        IntStream.range(0, Runtime.getRuntime().availableProcessors())
                .parallel()
                .forEach(worker -> {
                    for (int i = next.getAndIncrement(); i < independent.size(); i = next.getAndIncrement()) {
                        copy(independent.get(i));
                        progress.step();
                    }
                });
        for (String url : rivals) {
            copy(url);
            progress.step();
        }
        addHostFiles();
        redirects.forEach(this::addRedirect);
        for (String name : destination.sweep(spared)) {
            if (!blocked.containsKey(name)) {
                warnings.put("/" + name, "is no longer part of the site, but was changed by hand. Delete it yourself.");
            }
        }
        // What was in the way may have been an earlier export's, and be gone now.
        blocked.forEach((name, copy) -> write(name, copy, true));
        // Where the file system ignores case, the page itself answers for an alias that differs only in case.
        otherCases.stream().filter(redirects::containsKey).forEach(failures::remove);
        destination.finish();
        return new Result(files.get(), warnings, failures);
    }

    private void copy(String url) {
        Response response = fetch(url);
        int status = response.status();
        String location = response.header("Location").orElse("");
        if (status == 200) {
            place(url, response);
        } else if (status / 100 == 3 && !location.isEmpty() && isMove(url, status)) {
            redirects.put(url, location);
        } else if (status >= 500 || status == 429) {
            failures.put(url, "answers " + status + ". Any earlier copy is kept; the log has the cause.");
            spared.addAll(List.of(url.substring(1), indexOf(url)));
        } else {
            warnings.put(url, "answers " + status + " to a visitor, so it is left out.");
        }
    }

    // Any other redirect is a guard's, such as to a login form.
    private boolean isMove(String url, int status) {
        return status == 301
                || status == 308
                || router.match("GET", decode(url)).filter(Route::isExportable).isPresent();
    }

    private void place(String url, Response response) {
        boolean html = response.header("Content-Type").orElse("").startsWith("text/html");
        String name = html ? pageName(url) : url.substring(1);
        String tag = response.header("ETag").orElse(url);
        String holder = tagsByName.putIfAbsent(name, tag);
        if (!Destination.canHold(name)) {
            failures.put(url, "cannot be the name of a file. Give it another URL.");
        } else if (folders.contains(name) || (holder != null && !holder.equals(tag))) {
            failures.put(url, "needs the name " + name + ", and so does another URL. Rename one of them.");
        } else if (holder == null) {
            Response body = response.length() < 0 ? Response.bytes("text/plain", response.bytes()) : response;
            write(name, new Copy(url, body), false);
        }
    }

    private void write(String name, Copy copy, boolean last) {
        try {
            Outcome outcome = destination.write(name, copy.body());
            if (outcome == Outcome.WRITTEN || (last && outcome == Outcome.PRESENT)) {
                files.incrementAndGet();
            } else if (last) {
                failures.put(
                        copy.url(),
                        "needs " + name + ", where there is a file that export did not write, or whose"
                                + " name differs only in case. Move that away.");
            } else {
                blocked.put(name, copy);
            }
        } catch (IOException e) {
            failures.put(copy.url(), "cannot be written: " + e.getMessage() + ". Check the folder's rights and space.");
            spared.add(name);
        }
    }

    /** Static hosts show 404.html for a missing page, and with .nojekyll they leave {@code _velour} alone. */
    private void addHostFiles() {
        Response missing = fetch("/404.html");
        if (missing.header("Location").equals(Optional.of(site.to("/404")))) {
            missing = fetch("/404");
        }
        if (!tagsByName.containsKey("404.html") && (missing.status() == 404 || missing.status() == 200)) {
            place("/404.html", missing);
        }
        place("/.nojekyll", Response.empty(200));
    }

    private void addRedirect(String url, String location) {
        String name = pageName(url);
        if (tagsByName.containsKey(name) || folders.contains(name)) {
            return;
        }
        String target = location.replace("&", "&amp;").replace("\"", "&quot;").replace("<", "&lt;");
        place(url, Response.html("""
                <!doctype html>
                <meta charset="utf-8">
                <title>Moved</title>
                <meta name="robots" content="noindex">
                <link rel="canonical" href="%1$s">
                <meta http-equiv="refresh" content="0; url=%1$s">
                <p>This page has moved to <a href="%1$s">%1$s</a>.</p>
                """.formatted(target)));
    }

    private Response fetch(String url) {
        RequestBuilder request = Request.builder("GET", site.to(url))
                .header("Host", home.getRawAuthority())
                .header("Accept", "text/html");
        return kernel.handle((home.getScheme().equals("https") ? request.secure() : request).build());
    }

    private String pageName(String url) {
        String name = url.substring(1);
        String lower = name.toLowerCase(Locale.ROOT);
        return (lower.endsWith(".html") || lower.endsWith(".htm")) && !folders.contains(name) ? name : indexOf(url);
    }

    private static String indexOf(String url) {
        return url.substring(1) + (url.endsWith("/") ? "" : "/") + INDEX;
    }

    private static String decode(String url) {
        return URLDecoder.decode(url.replace("+", "%2B"), UTF_8);
    }
}
