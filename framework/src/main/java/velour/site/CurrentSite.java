package velour.site;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import velour.content.PageService;
import velour.content.SiteIndex;
import velour.content.access.Reader;
import velour.http.Request;
import velour.support.internal.Changeable;
import velour.support.internal.Reads;
import velour.theme.Theme;

/** Gives the {@link SiteView} of the present state of the content, the theme and the public files. */
final class CurrentSite {
    private final Supplier<PageService> pages;
    private final Supplier<Theme> theme;
    private final Supplier<PublicFiles> files;
    private final Supplier<SiteSettings> settings;
    private final AtomicLong invalidations = new AtomicLong();
    private final Changeable surroundings = new Changeable();
    private final Additions additions;
    private final List<PageService> mounted = new CopyOnWriteArrayList<>();
    private volatile boolean watching;

    private volatile @Nullable State latest;

    private record State(
            PageService pages, Reads.Tracked<SiteView> view, Map<Set<String>, Reads.Tracked<SiteView>> byRoles) {
        boolean isCurrent() {
            return view.isCurrent() && pages.isCurrent(view.value().index());
        }
    }

    /** Nothing is asked for until a page is. */
    CurrentSite(
            Supplier<PageService> pages,
            Supplier<Theme> theme,
            Supplier<PublicFiles> files,
            Supplier<SiteSettings> settings,
            Additions additions) {
        this.additions = additions;
        this.pages = pages;
        this.theme = theme;
        this.files = files;
        this.settings = settings;
    }

    /** The stranger's, in the default language. It counts as reading all facts, the theme and the public files. */
    SiteView view() {
        return view(null);
    }

    /** The site for a request's reader, in the language of its path. */
    SiteView viewFor(Request request) {
        return view(Reader.of(request).orElse(null)).at(request.path());
    }

    SiteView view(@Nullable Reader reader) {
        State known = latest;
        State now = known != null && known.isCurrent() ? known : next();
        if (reader == null) {
            return now.view().use();
        }
        // Not made inside the map, whose lock must not be held while waiting for the index.
        Reads.Tracked<SiteView> view = now.byRoles().get(reader.roles());
        if (view == null) {
            view = make(() -> now.pages().index(reader), reader.roles());
            now.byRoles().put(reader.roles(), view);
        }
        return view.use();
    }

    Additions additions() {
        return additions;
    }

    /** Never blocks. */
    boolean isCurrent(SiteView site) {
        State known = latest;
        return known != null && known.view().value() == site && known.isCurrent();
    }

    /** Tells of a change to something other than the content. */
    void invalidate() {
        invalidations.incrementAndGet();
        surroundings.changed();
    }

    long invalidations() {
        return invalidations.get();
    }

    synchronized void alsoWatch(PageService others) {
        mounted.add(others);
        if (watching) {
            others.watch();
        }
    }

    void startExport() {
        additions.exporting = true;
        invalidate();
    }

    boolean isExporting() {
        return additions.exporting;
    }

    private Reads.Tracked<SiteView> make(Supplier<SiteIndex> index, @Nullable Set<String> roles) {
        return Reads.track(List.of(), () -> {
            surroundings.noteRead();
            return new SiteView(
                    new SiteView.Shared(settings.get(), files.get(), additions, theme.get(), pages.get()),
                    index.get(),
                    roles);
        });
    }

    // Watching starts with the first view, so a command that shows no page starts no thread.
    // The index is not waited for with this lock held: its listeners hold its own lock, and may ask for a view.
    private State next() {
        PageService own = pages.get();
        if (startsWatching()) {
            own.watch();
            mounted.forEach(PageService::watch);
        }
        return offer(new State(own, make(own::index, null), new ConcurrentHashMap<>()));
    }

    private synchronized boolean startsWatching() {
        if (watching || isExporting()) {
            return false;
        }
        theme.get().watch();
        files.get().watch();
        watching = true;
        return true;
    }

    private synchronized State offer(State made) {
        State known = latest;
        State kept = known != null && known.isCurrent() ? known : made;
        latest = kept;
        return kept;
    }
}
