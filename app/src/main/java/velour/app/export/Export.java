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
import java.util.stream.IntStream;
import velour.app.export.Fetcher.Answer;
import velour.app.export.Placement.Copy;
import velour.app.internal.ExportedSearch;
import velour.app.internal.WebText;
import velour.console.Terminal;
import velour.content.SiteIndex;
import velour.http.Response;
import velour.kernel.SiteUrl;

/** One run of the export: which URLs are fetched, in what order, and what becomes of each answer. */
final class Export {
    // Neighbours link to each other, and so would be fetched twice if different threads took them at once.
    private static final int RUN = 64;
    private static final long BATCH_BYTES = 1 << 20;

    private final List<String> urls;
    private final SiteIndex index;
    private final SiteUrl site;
    private final Destination destination;
    private final FileLayout layout;
    private final HostedLinks links;
    private final Placement placement;
    private final HostFiles hostFiles;
    private final OnDemandAssets onDemand = new OnDemandAssets();
    private final Report report = new Report();
    /** The URLs whose own answer was copied, and not one that middleware gave in its place. */
    private final Set<String> copied = ConcurrentHashMap.newKeySet();

    private final Set<String> otherCases = new HashSet<>();
    private final Map<String, String> redirects = new ConcurrentSkipListMap<>();

    Export(List<String> urls, SiteIndex index, Fetcher fetcher, SiteUrl site, Destination destination) {
        this.urls = urls;
        this.index = index;
        this.site = site;
        this.destination = destination;
        this.layout = new FileLayout(urls, index, fetcher);
        this.links = new HostedLinks(layout, site);
        this.placement = new Placement(layout, links, onDemand, destination, report);
        this.hostFiles = new HostFiles(fetcher, site, layout, links, placement, report);
    }

    /** Whatever could compete for a file comes after the parallel part, so that the winner is always the same. */
    Report run(Supplier<List<String>> derived, ExportedSearch search, Terminal.Progress progress) throws IOException {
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
        copyInParallel(independent, url -> {
            if (copied.contains(url)) {
                search.copied(url);
            }
            progress.step();
        });
        for (String url : rivals) {
            copy(url);
            progress.step();
        }
        hostFiles.addFor(index);
        derived.get().parallelStream().forEach(this::copyDerived);
        search.write(
                url -> copied.contains(url) && !report.failures().containsKey(url)
                        ? links.of(site.to(url), null)
                        : null,
                (url, json) -> placement.place(url, Response.bytes("application/json", json)));
        for (List<String> needed = onDemand.release(); !needed.isEmpty(); needed = onDemand.release()) {
            needed.forEach(this::copy);
        }
        if (!report.failures().isEmpty()) {
            spareWhatPagesLoad();
        }
        redirects.forEach(hostFiles::addRedirect);
        placement.finish();
        // Where the file system ignores case, the page itself answers for an alias that differs only in case.
        otherCases.stream().filter(redirects::containsKey).forEach(report::excuse);
        return report;
    }

    private void copyInParallel(List<String> all, Consumer<String> done) {
        AtomicInteger next = new AtomicInteger();
        IntStream.range(0, Runtime.getRuntime().availableProcessors())
                .parallel()
                .forEach(worker -> {
                    for (int i = next.getAndAdd(RUN); i < all.size(); i = next.getAndAdd(RUN)) {
                        copyInBatches(all.subList(i, Math.min(all.size(), i + RUN)), done);
                    }
                });
    }

    private void copy(String url) {
        accept(url, layout.take(url)).ifPresent(placement::write);
    }

    /**
     * Each step is taken for a whole batch before the next, which keeps its code in the processor's caches and saves a
     * sixth of the time.
     */
    private void copyInBatches(List<String> run, Consumer<String> done) {
        for (int from = 0; from < run.size(); ) {
            List<Answer> answers = fetchBatch(run.subList(from, run.size()));
            List<String> batch = run.subList(from, from + answers.size());
            List<Copy> copies = new ArrayList<>();
            for (int i = 0; i < batch.size(); i++) {
                accept(batch.get(i), answers.get(i)).ifPresent(copies::add);
            }
            copies.forEach(placement::write);
            batch.forEach(done);
            from += batch.size();
        }
    }

    /** The answers for the first URLs, as many as fit a batch. */
    private List<Answer> fetchBatch(List<String> waiting) {
        List<Answer> answers = new ArrayList<>();
        for (long bytes = 0; answers.size() < waiting.size() && bytes < BATCH_BYTES; ) {
            Answer answer = layout.take(waiting.get(answers.size()));
            answers.add(answer);
            bytes += answer.response().length() < 0
                    ? BATCH_BYTES
                    : answer.response().length();
        }
        return answers;
    }

    /** What to write for an answer. For one that gets no file now, it notes why. */
    private Optional<Copy> accept(String url, Answer answer) {
        int status = answer.response().status();
        switch (answer.kind()) {
            case PAGE, FILE -> {
                if (answer.reached()) {
                    copied.add(url);
                }
                return placement.claim(url, answer.response());
            }
            case MOVED -> redirects.put(url, answer.location());
            case PERSONAL -> report.warnPersonal(url);
            case REFUSED -> report.warn(url, "answers " + status + " to a visitor, so it is left out.");
            case FAILED -> {
                report.fail(url, "answers " + status + ". Any earlier copy is kept; the log has the cause.");
                destination.spare(url.substring(1));
                destination.spare(FileLayout.indexOf(url));
            }
        }
        return Optional.empty();
    }

    /** A guard that knows only the original's path keeps its derived files out too. */
    private void copyDerived(String url) {
        if (copied.contains(originalOf(url)) && !copied.contains(url)) {
            copy(url);
        }
    }

    /** The earlier copy of a page that failed may need assets and derived files that no other page names. */
    private void spareWhatPagesLoad() {
        onDemand.unused().forEach(url -> destination.spare(url.substring(1)));
        destination.earlierNames().stream()
                .filter(name -> copied.contains(originalOf("/" + name)))
                .forEach(destination::spare);
    }

    /** Empty for a URL that cannot be a derived file's. */
    private static String originalOf(String url) {
        int ending = url.lastIndexOf('.', url.lastIndexOf('.') - 1);
        return ending > url.lastIndexOf('/') ? url.substring(0, ending) : "";
    }
}
