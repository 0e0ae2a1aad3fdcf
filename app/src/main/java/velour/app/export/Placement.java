package velour.app.export;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.regex.Pattern;
import velour.app.export.Destination.Outcome;
import velour.http.Response;

/** Gives each answer its file: takes the name, fits the links to a static host, and writes. Thread-safe. */
final class Placement {
    private static final Pattern XML = Pattern.compile("(application|text)/((atom|rss)\\+)?xml\\b");

    /** An answer that has a name, and is ready to be written. */
    record Copy(String url, String name, Response body) {}

    private final FileLayout layout;
    private final LinkRewriter.Shared rewriting;
    private final OnDemandAssets onDemand;
    private final Destination destination;
    private final Report report;
    private final Map<String, String> tagsByName = new ConcurrentHashMap<>();
    private final Map<String, Copy> blocked = new ConcurrentSkipListMap<>();

    Placement(FileLayout layout, HostedLinks links, OnDemandAssets onDemand, Destination destination, Report report) {
        this.layout = layout;
        this.rewriting = new LinkRewriter.Shared(links, new ConcurrentHashMap<>());
        this.onDemand = onDemand;
        this.destination = destination;
        this.report = report;
    }

    void place(String url, Response response) {
        claim(url, response).ifPresent(this::write);
    }

    /** Takes the name of the URL's file. Empty if it cannot be had, or has this content already. */
    Optional<Copy> claim(String url, Response response) {
        String name = Fetcher.isHtml(response) ? layout.pageName(url) : url.substring(1);
        String tag = response.header("ETag").orElse(url);
        String holder = tagsByName.putIfAbsent(name, tag);
        if (!Destination.canHold(name)) {
            report.fail(url, "cannot be the name of a file. Give it another URL.");
        } else if (layout.isFolder(name) || (holder != null && !holder.equals(tag))) {
            report.fail(url, "needs the name " + name + ", and so does another URL. Rename one of them.");
        } else if (holder == null) {
            Response body = forHost(url, response);
            onDemand.read(body);
            return Optional.of(new Copy(url, name, body));
        }
        return Optional.empty();
    }

    boolean isTaken(String name) {
        return tagsByName.containsKey(name);
    }

    void write(Copy copy) {
        write(copy, false);
    }

    /** Removes what earlier exports wrote and this one has not, and then writes what such a file may have blocked. */
    void finish() throws IOException {
        for (String name : destination.sweep()) {
            if (!blocked.containsKey(name)) {
                report.warn("/" + name, "is no longer part of the site, but was changed by hand. Delete it yourself.");
            }
        }
        blocked.values().forEach(copy -> write(copy, true));
        destination.finish();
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
                report.countFile();
            } else if (last) {
                report.fail(
                        copy.url(),
                        "needs " + name + ", where there is a file that export did not write, or whose"
                                + " name differs only in case. Move that away.");
            } else {
                blocked.put(name, copy);
            }
        } catch (IOException e) {
            report.fail(copy.url(), "cannot be written: " + e.getMessage() + ". Check the folder's rights and space.");
            destination.spare(name);
        }
    }
}
