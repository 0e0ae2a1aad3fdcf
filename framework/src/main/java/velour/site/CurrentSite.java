package velour.site;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import velour.content.PageService;
import velour.support.internal.ChangeFlag;
import velour.support.internal.Reads;
import velour.theme.Theme;

/** Gives the {@link SiteView} of the present state of the content, the theme and the public files. */
final class CurrentSite {
    private final Supplier<PageService> pages;
    private final Supplier<Theme> theme;
    private final Supplier<PublicFiles> files;
    private final Supplier<SiteSettings> settings;
    private final AtomicLong invalidations = new AtomicLong();
    private final AtomicReference<ChangeFlag> surroundings = new AtomicReference<>(new ChangeFlag());
    private final Map<String, Boolean> exportableByPattern = new ConcurrentHashMap<>();
    private final List<PageService> mounted = new CopyOnWriteArrayList<>();
    private volatile boolean watching;
    private volatile boolean exporting;
    private volatile @Nullable State latest;

    private record State(PageService pages, Reads.Tracked<SiteView> view) {
        boolean isCurrent() {
            return view.isCurrent() && pages.isCurrent(view.value().index());
        }
    }

    /** Nothing is asked for until a page is. */
    CurrentSite(
            Supplier<PageService> pages,
            Supplier<Theme> theme,
            Supplier<PublicFiles> files,
            Supplier<SiteSettings> settings) {
        this.pages = pages;
        this.theme = theme;
        this.files = files;
        this.settings = settings;
    }

    /** Counts as reading the facts of all pages, the theme and the public files, but no body. */
    SiteView view() {
        State known = latest;
        return (known != null && known.isCurrent() ? known : next()).view().use();
    }

    /** Never blocks. */
    boolean isCurrent(SiteView site) {
        State known = latest;
        return known != null && known.view().value() == site && known.isCurrent();
    }

    /** Tells of a change to something other than the content. */
    void invalidate() {
        invalidations.incrementAndGet();
        surroundings.getAndSet(new ChangeFlag()).raise();
    }

    long invalidations() {
        return invalidations.get();
    }

    void generates(String pattern, boolean exportable) {
        exportableByPattern.put(pattern, exportable);
        invalidate();
    }

    synchronized void alsoWatch(PageService others) {
        mounted.add(others);
        if (watching) {
            others.watch();
        }
    }

    void startExport() {
        exporting = true;
        invalidate();
    }

    boolean isExporting() {
        return exporting;
    }

    private boolean isGenerated(String path) {
        Boolean exportable = exportableByPattern.get(path);
        return exportable != null && (exportable || !exporting);
    }

    // Watching starts with the first view, so a command that shows no page starts no thread.
    private synchronized State next() {
        PageService own = pages.get();
        if (!watching && !exporting) {
            theme.get().watch();
            files.get().watch();
            own.watch();
            mounted.forEach(PageService::watch);
            watching = true;
        }
        State known = latest;
        if (known == null || !known.isCurrent()) {
            known = new State(own, Reads.track(List.of(), () -> {
                Reads.note(surroundings.get());
                return new SiteView(settings.get(), own.index(), files.get(), this::isGenerated);
            }));
            latest = known;
        }
        return known;
    }
}
