package velour.app.export;

import java.util.Optional;
import velour.app.internal.WebText;
import velour.content.SiteIndex;
import velour.http.Response;
import velour.kernel.SiteUrl;

/** The files that do on a static host what the server does itself: error pages and redirects. */
final class HostFiles {
    private final Fetcher fetcher;
    private final SiteUrl site;
    private final FileLayout layout;
    private final HostedLinks links;
    private final Placement placement;
    private final Report report;

    HostFiles(Fetcher fetcher, SiteUrl site, FileLayout layout, HostedLinks links, Placement placement, Report report) {
        this.fetcher = fetcher;
        this.site = site;
        this.layout = layout;
        this.links = links;
        this.placement = placement;
        this.report = report;
    }

    /**
     * Static hosts show 404.html for a missing page, some of them the nearest one, and with .nojekyll they leave
     * {@code _velour} alone.
     */
    void addFor(SiteIndex index) {
        for (SiteIndex language : index.languages()) {
            addErrorPage(language.equals(index.at("/")) ? "" : language.root().url());
        }
        placement.place("/.nojekyll", Response.empty(200));
    }

    void addRedirect(String url, String location) {
        String name = layout.pageName(url);
        if (placement.isTaken(name) || layout.isFolder(name)) {
            return;
        }
        if (links.isWithheld(location)) {
            report.warn(url, "leads to a URL that is left out, so it is left out too.");
            return;
        }
        // A refresh alone would drop the visitor's #fragment.
        placement.place(url, Response.html("""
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

    private void addErrorPage(String prefix) {
        String url = prefix + "/404.html";
        Response missing = fetcher.fetch(url).response();
        if (missing.header("Location").equals(Optional.of(site.to(prefix + "/404")))) {
            missing = fetcher.fetch(prefix + "/404").response();
        }
        if (!placement.isTaken(url.substring(1)) && (missing.status() == 404 || missing.status() == 200)) {
            if (Fetcher.isPersonal(missing)) {
                report.warnPersonal(url);
            } else {
                placement.place(url, missing);
            }
        }
    }
}
