package velour.app.export;

import java.io.IOException;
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
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import velour.app.export.Destination.Outcome;
import velour.app.export.Fetcher.Answer;
import velour.app.internal.ExportedSearch;
import velour.app.internal.WebText;
import velour.console.Terminal;
import velour.content.SiteIndex;
import velour.http.Response;
import velour.kernel.SiteUrl;

/** One run of the export: fetches each URL as a visitor would, and gives the answer a file. */
final class Export {
    // Neighbours link to each other, and so would be fetched twice if different threads took them at once.
    private static final int RUN = 64;
    private static final long BATCH_BYTES = 1 << 20;
    private static final Pattern XML = Pattern.compile("(application|text)/((atom|rss)\\+)?xml\\b");

    private static final String PERSONAL =
            "is for one visitor only (its Cache-Control says no-store or private), so it is left out.";

    /** The reasons are by URL. After a failure the copy is incomplete. */
    record Result(int files, Map<String, String> warnings, Map<String, String> failures) {}

    private record Copy(String url, String name, Response body) {}

    private final List<String> urls;
    private final SiteIndex index;
    private final Fetcher fetcher;
    private final SiteUrl site;
    private final Destination destination;
    private final FileLayout layout;
    private final HostedLinks links;
    private final LinkRewriter.Shared rewriting;
    private final OnDemandAssets onDemand = new OnDemandAssets();
    /** The URLs whose own answer was copied, and not one that middleware gave in its place. */
    private final Set<String> copied = ConcurrentHashMap.newKeySet();

    private final Set<String> otherCases = new HashSet<>();
    private final Map<String, String> tagsByName = new ConcurrentHashMap<>();
    private final Map<String, String> redirects = new ConcurrentSkipListMap<>();
    private final Map<String, Copy> blocked = new ConcurrentSkipListMap<>();
    private final Set<String> spared = ConcurrentHashMap.newKeySet();
    private final Map<String, String> warnings = new ConcurrentSkipListMap<>();
    private final Map<String, String> failures = new ConcurrentSkipListMap<>();
    private final AtomicInteger files = new AtomicInteger();

    Export(List<String> urls, SiteIndex index, Fetcher fetcher, SiteUrl site, Destination destination) {
        this.urls = urls;
        this.index = index;
        this.fetcher = fetcher;
        this.site = site;
        this.destination = destination;
        this.layout = new FileLayout(urls, index, fetcher);
        this.links = new HostedLinks(layout, site);
        this.rewriting = new LinkRewriter.Shared(links, new ConcurrentHashMap<>());
    }

    /** Whatever could compete for a file comes after the parallel part, so that the winner is always the same. */
    Result run(Supplier<List<String>> derived, ExportedSearch search, Terminal.Progress progress) throws IOException {
        search.begin(urls);
        List<String> independent = new ArrayList<>();
        List<String> rivals = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        for (String url : urls) {
            if (onDemand.holdBack(url)) {
                progress.step();
                continue;
            }
            boolean first = seen.add(WebText.decodeUrl(url).toLowerCase(Locale.ROOT));
            if (!first) {
                otherCases.add(url);
            }
            (first && !url.endsWith("/" + FileLayout.INDEX) ? independent : rivals).add(url);
        }
        AtomicInteger next = new AtomicInteger();
        IntStream.range(0, Runtime.getRuntime().availableProcessors())
                .parallel()
                .forEach(worker -> {
                    for (int i = next.getAndAdd(RUN); i < independent.size(); i = next.getAndAdd(RUN)) {
                        int end = Math.min(independent.size(), i + RUN);
                        for (int at = i; at < end; ) {
                            for (String url : copySome(independent.subList(at, end))) {
                                if (copied.contains(url)) {
                                    search.copied(url);
                                }
                                progress.step();
                                at++;
                            }
                        }
                    }
                });
        for (String url : rivals) {
            copy(url);
            progress.step();
        }
        addHostFiles();
        derived.get().parallelStream().forEach(this::copyDerived);
        search.write(
                url -> copied.contains(url) && !failures.containsKey(url) ? links.of(site.to(url), null) : null,
                (url, json) -> place(url, Response.bytes("application/json", json)));
        for (List<String> needed = onDemand.release(); !needed.isEmpty(); needed = onDemand.release()) {
            needed.forEach(this::copy);
        }
        if (!failures.isEmpty()) {
            // The earlier copy of a page that failed may need them.
            onDemand.unused().forEach(url -> spared.add(url.substring(1)));
            destination.earlierNames().stream()
                    .filter(name -> copied.contains(originalOf("/" + name)))
                    .forEach(spared::add);
        }
        redirects.forEach(this::addRedirect);
        for (String name : destination.sweep(spared)) {
            if (!blocked.containsKey(name)) {
                warnings.put("/" + name, "is no longer part of the site, but was changed by hand. Delete it yourself.");
            }
        }
        // What was in the way may have been an earlier export's, and be gone now.
        blocked.values().forEach(copy -> write(copy, true));
        // Where the file system ignores case, the page itself answers for an alias that differs only in case.
        otherCases.stream().filter(redirects::containsKey).forEach(failures::remove);
        destination.finish();
        return new Result(files.get(), warnings, failures);
    }

    private void copy(String url) {
        copySome(List.of(url));
    }

    /**
     * Copies the first URLs, as many as fit a batch, and returns them. Each step is taken for all before the next, which
     * keeps its code in the processor's caches and saves a sixth of the time.
     */
    private List<String> copySome(List<String> waiting) {
        List<Answer> answers = new ArrayList<>();
        for (long bytes = 0; answers.size() < waiting.size() && bytes < BATCH_BYTES; ) {
            Answer answer = layout.take(waiting.get(answers.size()));
            answers.add(answer);
            bytes += answer.response().length() < 0
                    ? BATCH_BYTES
                    : answer.response().length();
        }
        List<Copy> copies = new ArrayList<>();
        for (int i = 0; i < answers.size(); i++) {
            sort(waiting.get(i), answers.get(i), copies::add);
        }
        copies.forEach(copy -> write(copy, false));
        return waiting.subList(0, answers.size());
    }

    private void sort(String url, Answer answer, Consumer<Copy> copies) {
        int status = answer.response().status();
        if (answer.reached() && (answer.kind() == Fetcher.Kind.PAGE || answer.kind() == Fetcher.Kind.FILE)) {
            copied.add(url);
        }
        switch (answer.kind()) {
            case PAGE, FILE -> claim(url, answer.response()).ifPresent(copies);
            case MOVED -> redirects.put(url, answer.location());
            case PERSONAL -> warnings.put(url, PERSONAL);
            case REFUSED -> warnings.put(url, "answers " + status + " to a visitor, so it is left out.");
            case FAILED -> {
                failures.put(url, "answers " + status + ". Any earlier copy is kept; the log has the cause.");
                spared.addAll(List.of(url.substring(1), FileLayout.indexOf(url)));
            }
        }
    }

    /** A guard that knows only the original's path keeps its derived files out too. */
    private void copyDerived(String url) {
        if (copied.contains(originalOf(url)) && !copied.contains(url)) {
            copy(url);
        }
    }

    /** Empty for a URL that cannot be a derived file's. */
    private static String originalOf(String url) {
        int ending = url.lastIndexOf('.', url.lastIndexOf('.') - 1);
        return ending > url.lastIndexOf('/') ? url.substring(0, ending) : "";
    }

    private void place(String url, Response response) {
        claim(url, response).ifPresent(copy -> write(copy, false));
    }

    /** Takes the name of the URL's file. Empty if it cannot be had, or has this content already. */
    private Optional<Copy> claim(String url, Response response) {
        String name = Fetcher.isHtml(response) ? layout.pageName(url) : url.substring(1);
        String tag = response.header("ETag").orElse(url);
        String holder = tagsByName.putIfAbsent(name, tag);
        if (!Destination.canHold(name)) {
            failures.put(url, "cannot be the name of a file. Give it another URL.");
        } else if (layout.isFolder(name) || (holder != null && !holder.equals(tag))) {
            failures.put(url, "needs the name " + name + ", and so does another URL. Rename one of them.");
        } else if (holder == null) {
            Response body = forHost(url, response);
            onDemand.read(body);
            return Optional.of(new Copy(url, name, body));
        }
        return Optional.empty();
    }

    /** What the site generates gets the links of the copy. A stored file is copied as it is. */
    private Response forHost(String url, Response response) {
        String type = response.header("Content-Type").orElse("text/plain");
        boolean stored = response.header("Accept-Ranges").isPresent();
        if (!stored && Fetcher.isHtml(response)) {
            return Response.bytes(type, LinkRewriter.html(response.bytes(), rewriting, url));
        }
        if (!stored && XML.matcher(type).lookingAt()) {
            return Response.bytes(type, LinkRewriter.xml(response.bytes(), rewriting));
        }
        return response.length() < 0 ? Response.bytes(type, response.bytes()) : response;
    }

    private void write(Copy copy, boolean last) {
        String name = copy.name();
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

    /**
     * Static hosts show 404.html for a missing page, some of them the nearest one, and with .nojekyll they leave
     * {@code _velour} alone.
     */
    private void addHostFiles() {
        for (SiteIndex language : index.languages()) {
            addErrorPage(language.equals(index.at("/")) ? "" : language.root().url());
        }
        place("/.nojekyll", Response.empty(200));
    }

    private void addErrorPage(String prefix) {
        String url = prefix + "/404.html";
        Response missing = fetcher.fetch(url).response();
        if (missing.header("Location").equals(Optional.of(site.to(prefix + "/404")))) {
            missing = fetcher.fetch(prefix + "/404").response();
        }
        if (!tagsByName.containsKey(url.substring(1)) && (missing.status() == 404 || missing.status() == 200)) {
            if (Fetcher.isPersonal(missing)) {
                warnings.put(url, PERSONAL);
            } else {
                place(url, missing);
            }
        }
    }

    private void addRedirect(String url, String location) {
        String name = layout.pageName(url);
        if (tagsByName.containsKey(name) || layout.isFolder(name)) {
            return;
        }
        if (links.isWithheld(location)) {
            warnings.put(url, "leads to a URL that is left out, so it is left out too.");
            return;
        }
        // A refresh alone would drop the visitor's #fragment.
        place(url, Response.html("""
                <!doctype html>
                <meta charset="utf-8">
                <title>Moved</title>
                <meta name="robots" content="noindex">
                <link rel="canonical" href="%1$s">
                <script>
                const to = document.querySelector("link").href;
                location.replace(to.includes("#") ? to : to + location.hash);
                </script>
                <meta http-equiv="refresh" content="0; url=%1$s">
                <p>This page has moved to <a href="%1$s">%1$s</a>.</p>
                """.formatted(WebText.escapeHtml(location))));
    }
}
