package velour.site;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import velour.content.PageService;
import velour.content.SiteIndex;
import velour.kernel.Application;
import velour.theme.Theme;

/**
 * Says which state of the site is the present one. An edition, seen as a {@link SiteView}, lasts until the content, the
 * theme or the public files change.
 */
final class Editions {
    private final Application app;
    private final AtomicLong epoch = new AtomicLong();
    private final Map<String, Boolean> exportableByPattern = new ConcurrentHashMap<>();
    private final List<PageService> mounted = new CopyOnWriteArrayList<>();
    private volatile boolean watching;
    private volatile boolean exporting;
    private volatile @Nullable Edition latest;

    private record Edition(PageService pages, long epoch, SiteView site) {}

    Editions(Application app) {
        this.app = app;
    }

    SiteView current() {
        Edition known = latest;
        return known != null && isCurrent(known.site()) ? known.site() : next();
    }

    /** Never blocks. */
    boolean isCurrent(SiteView site) {
        Edition known = latest;
        return known != null
                && known.site() == site
                && known.epoch() == epoch.get()
                && known.pages().isCurrent(site.index());
    }

    void invalidate() {
        epoch.incrementAndGet();
    }

    /** How many times something other than the main content has changed. */
    long epoch() {
        return epoch.get();
    }

    void generates(String pattern, boolean exportable) {
        exportableByPattern.put(pattern, exportable);
        invalidate();
    }

    boolean isGenerated(String path) {
        Boolean exportable = exportableByPattern.get(path);
        return exportable != null && (exportable || !exporting);
    }

    synchronized void alsoWatch(PageService pages) {
        mounted.add(pages);
        if (watching) {
            pages.watch();
        }
    }

    void startExport() {
        exporting = true;
        invalidate();
    }

    boolean isExporting() {
        return exporting;
    }

    // Watching starts with the first edition, so a command that shows no page starts no thread.
    private synchronized SiteView next() {
        PageService pages = app.get(PageService.class);
        if (!watching && !exporting) {
            app.get(Theme.class).watch();
            app.get(PublicFiles.class).watch();
            pages.watch();
            mounted.forEach(PageService::watch);
            watching = true;
        }
        long now = epoch.get();
        SiteIndex index = pages.index();
        Edition known = latest;
        if (known == null || known.epoch() != now || known.site().index() != index) {
            known = new Edition(pages, now, new SiteView(app, this, index));
            latest = known;
        }
        return known.site();
    }
}
