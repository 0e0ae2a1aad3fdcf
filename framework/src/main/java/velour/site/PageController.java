package velour.site;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import velour.content.Asset;
import velour.content.Entry;
import velour.content.Folder;
import velour.content.Page;
import velour.content.PageEvents;
import velour.content.PageService;
import velour.content.SiteIndex;
import velour.content.Target;
import velour.events.EventDispatcher;
import velour.http.FormState;
import velour.http.Handler;
import velour.http.HttpException;
import velour.http.Request;
import velour.http.Response;
import velour.http.internal.MediaTypes;
import velour.support.internal.Urls;
import velour.theme.Theme;

/** Answers for a path that no route takes: a public file, a page, a listing, a file beside a page, or a redirect. */
final class PageController implements Handler {
    /** What the controllers of all folders of pages share. */
    record Services(
            CurrentSite current,
            SiteSettings settings,
            Theme theme,
            PublicFiles files,
            Supplier<Previews> previews,
            EventDispatcher events) {}

    private final Supplier<PageService> pages;
    private final @Nullable Supplier<Previews> previews;
    private final PageCache cache;
    private final PublicFiles files;
    private final PageViews views;
    private final SiteSettings settings;
    private final DerivedFiles derived;
    private final @Nullable MountedTerms terms;

    /** For the site's own pages. */
    PageController(Services services, Supplier<PageService> pages) {
        this(services, pages, null, "page");
    }

    /** For pages that a module has mounted. */
    PageController(Services services, PageService mounted, String defaultView) {
        this(services, () -> mounted, mounted, defaultView);
    }

    private PageController(
            Services services, Supplier<PageService> pages, @Nullable PageService mounted, String defaultView) {
        this.pages = pages;
        this.previews = mounted == null ? services.previews() : null;
        this.settings = services.settings();
        this.cache = new PageCache(services.current(), mounted, settings.cacheBytes());
        this.files = services.files();
        this.terms = mounted == null ? null : new MountedTerms(services.theme(), settings.pageSize());
        this.derived = services.current().additions().derived;
        EventDispatcher events = services.events();
        BooleanSupplier hooked =
                () -> events.hasListeners(PageEvents.LOADING) || events.hasListeners(PageEvents.LOADED);
        this.views = new PageViews(services.theme(), pages, hooked, defaultView, settings.pageSize());
    }

    @Override
    public @Nullable Response ready(Request request) {
        return Previews.isAsked(request) || request.attribute(FormState.class).isPresent()
                ? null
                : ready(request, request.path());
    }

    /** What the cache has under a key. */
    @Nullable
    Response ready(Request request, String key) {
        Response hit = cache.peek(request, key);
        return hit == null ? null : Visit.finish(request, hit);
    }

    @Override
    public Response handle(Request request) {
        Response hit = ready(request);
        if (hit != null) {
            return hit;
        }
        PageCache.Use state = cache.use(request);
        if (previews != null && Previews.isAsked(request)) {
            Optional<Response> preview = previews.get().respond(request, state.site(), this);
            if (preview.isPresent()) {
                return preview.get();
            }
        }
        return files.find(request.path()).orElseGet(() -> Visit.finish(request, content(request, state)));
    }

    /** A generated response, from the cache if it is there. */
    Response cached(Request request, String key, BiFunction<SiteView, SiteIndex, Response> generate) {
        PageCache.Use state = cache.use(request);
        return state.get(key, () -> PageViews.revalidated(generate.apply(state.site(), state.index())));
    }

    /** Every URL that {@link #content} answers for a stranger, less the other spellings of each. */
    List<String> urls() {
        List<String> urls = new ArrayList<>();
        for (SiteIndex index : index().isLocked() ? List.<SiteIndex>of() : index().languages()) {
            index.pages().forEach(page -> urls.add(page.url()));
            index.unlisted().forEach(page -> urls.add(page.url()));
            for (Folder folder : index.folders()) {
                urls.addAll(Listing.urls(folder.url(), folder.entries().size(), views.pageSize()));
            }
            Stream.concat(index.pages().stream(), index.unlisted().stream())
                    .forEach(page -> Listing.askedBy(page, index)
                            .ifPresent(
                                    listed -> urls.addAll(Listing.urls(page.url(), listed.size(), views.pageSize()))));
            urls.addAll(terms == null ? List.of() : terms.urls(index));
            index.assets().forEach(path -> urls.add(Urls.encodePath(path)));
            index.oldPaths().forEach(path -> urls.add(Urls.encodePath(path)));
        }
        return urls;
    }

    SiteIndex index() {
        return cache.index();
    }

    PageViews views() {
        return views;
    }

    Response asset(DerivedFiles.Wanted wanted) {
        Target.ToAsset target = wanted.original();
        Asset asset = pages.get().asset(target).orElseThrow(() -> new HttpException(404));
        String ending = wanted.ending();
        if (ending != null) {
            return PageViews.revalidated(derived.derive(asset, ending));
        }
        Path file = asset.file();
        String type = MediaTypes.of(target.path());
        Response response = file != null ? Response.file(file) : asset.response(type);
        response = PageViews.revalidated(response.withHeader("Content-Type", type));
        // An SVG that is opened by itself runs its scripts as the site.
        return settings.sanitize() && type.contains("xml")
                ? response.withHeader("Content-Security-Policy", "sandbox")
                : response;
    }

    private Response content(Request request, PageCache.Use state) {
        Target target = state.index().resolve(request.path());
        DerivedFiles.Wanted file = DerivedFiles.wanted(state.index(), request.path(), target);
        if (file != null) {
            return asset(file);
        }
        if (state.index().isLocked()) {
            return SiteRoutes.toSignIn(request, state.site());
        }
        if (target instanceof Target.ToPage found) {
            Page page = found.page();
            return request.attribute(FormState.class).isPresent()
                    ? views.page(state.site(), state.index(), page, request)
                    : state.get(page.path(), () -> views.page(state.site(), state.index(), page));
        }

        // A folder's own index.html in public/ says more than a listing would, but less than a page.
        boolean slash = request.path().endsWith("/");
        Optional<Response> home = files.find(request.path() + (slash ? "index.html" : "/index.html"));
        if (home.isPresent() && !isPage(state.index(), request.path())) {
            return slash ? home.get() : redirect(request, Urls.encodePath(request.path()) + "/");
        }
        Optional<Response> later = laterPage(request, state);
        if (later.isPresent()) {
            return later.get();
        }
        if (target instanceof Target.Redirect redirect) {
            return redirect(request, redirect.url());
        }
        if (target instanceof Target.ToFolder found) {
            Folder folder = found.folder();
            return state.get(
                    folder.path(), () -> views.listing(state.site(), state.index(), folder, folder.entries(), 1));
        }
        Optional<Supplier<Response>> list =
                terms == null ? Optional.empty() : terms.at(state.site(), state.index(), request.path());
        return state.get(request.path(), list.orElseThrow(() -> new HttpException(404)));
    }

    /** Empty unless the path is such as {@code /blog/page/2}, and the list is that long. */
    private Optional<Response> laterPage(Request request, PageCache.Use state) {
        SiteIndex index = state.index();
        Listing.Place place = Listing.Place.of(request.path()).orElse(null);
        if (place == null || index.has(request.path())) {
            return Optional.empty();
        }
        Page page = index.page(place.path()).orElse(null);
        List<Page> asked = page == null ? null : Listing.askedBy(page, index).orElse(null);
        Folder folder = index.folder(place.path()).orElse(null);
        List<? extends Entry> entries = asked != null ? asked : folder != null ? folder.entries() : null;
        Entry owner = asked != null ? page : folder;
        if (owner == null || entries == null || place.number() > Listing.count(entries.size(), views.pageSize())) {
            return Optional.empty();
        }
        if (place.number() == 1 || request.path().endsWith("/")) {
            return Optional.of(redirect(request, Listing.url(owner.url(), place.number())));
        }
        return Optional.of(state.get(
                Listing.url(owner.path(), place.number()),
                () -> views.listing(state.site(), index, owner, entries, place.number())));
    }

    private static boolean isPage(SiteIndex index, String path) {
        return index.page(path.replaceFirst("(?<=.)/$", "")).isPresent();
    }

    private Response redirect(Request request, String url) {
        String[] parts = url.split("(?=#)", 2);
        String query = request.queryString().isEmpty() || url.contains("?") ? "" : "?" + request.queryString();
        String target =
                url.startsWith("/") && !url.startsWith("//") ? settings.url().to(parts[0]) : parts[0];
        // The target is mounted already, or is another site that the site's own files name.
        return Response.redirectAway(target + query + (parts.length > 1 ? parts[1] : ""))
                .withStatus(301);
    }
}
