package velour.site;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import velour.config.Config;
import velour.content.Asset;
import velour.content.Folder;
import velour.content.Page;
import velour.content.PageService;
import velour.content.SiteIndex;
import velour.content.Target;
import velour.http.Handler;
import velour.http.HttpException;
import velour.http.Request;
import velour.http.Response;
import velour.http.internal.MediaTypes;
import velour.kernel.Application;
import velour.kernel.SiteUrl;
import velour.site.PageCache.Shelf;
import velour.support.internal.Urls;

/** Answers for a path that no route takes: a public file, a page, a listing, a file beside a page, or a redirect. */
final class PageController implements Handler {
    private static final Set<String> URL_KEYS = Set.of("url", "permalink", "path", "aliases", "redirect_from");

    private final Application app;
    private final @Nullable PageService mounted;
    private final PageCache cache;
    private final PublicFiles files;
    private final PageViews views;
    private final boolean sanitize;

    PageController(Application app, Editions editions, @Nullable PageService mounted, String defaultView) {
        Config config = app.config();
        long capacity = config.has("cache.pages_size")
                ? config.getSize("cache.pages_size")
                : Runtime.getRuntime().maxMemory() / 4;
        this.app = app;
        this.mounted = mounted;
        this.sanitize = config.getString("content.html").equals("sanitize");
        this.cache = new PageCache(editions, mounted, config.getBoolean("cache.pages") ? capacity : 0);
        this.files = app.get(PublicFiles.class);
        this.views = new PageViews(app, this::pages, defaultView);
    }

    @Override
    public @Nullable Response ready(Request request) {
        return Previews.isAsked(request) ? null : cache.peek(request.path());
    }

    @Override
    public Response handle(Request request) {
        Response hit = ready(request);
        if (hit != null) {
            return hit;
        }
        Shelf shelf = cache.current();
        if (mounted == null && Previews.isAsked(request)) {
            Optional<Response> preview = app.make(Previews.class).respond(request, shelf.site(), this);
            if (preview.isPresent()) {
                return preview.get();
            }
        }
        return files.find(request.path()).orElseGet(() -> content(request, shelf));
    }

    /** A generated response, from the cache if it is there. */
    Response cached(String path, Function<SiteIndex, Response> generate) {
        Shelf shelf = cache.current();
        return cache.get(shelf, path, () -> PageViews.revalidated(generate.apply(shelf.index())));
    }

    /** Every URL that {@link #content} answers, less the other spellings of each. */
    List<String> urls() {
        SiteIndex index = index();
        List<String> urls = new ArrayList<>();
        index.pages().forEach(page -> urls.add(page.url()));
        for (Folder folder : index.folders()) {
            urls.addAll(Listing.urls(folder.url(), folder.entries().size(), views.pageSize()));
        }
        index.assets().forEach(path -> urls.add(Urls.encodePath(path)));
        index.aliases().keySet().forEach(path -> urls.add(Urls.encodePath(path)));
        index.pages().forEach(page -> urls.addAll(oldFileUrls(index, page)));
        return urls;
    }

    /** The index drops the ending of {@code permalink: /a.html}, but a file server must still answer there. */
    private static List<String> oldFileUrls(SiteIndex index, Page page) {
        return page.meta().entrySet().stream()
                .filter(key -> URL_KEYS.contains(key.getKey().toLowerCase(Locale.ROOT)))
                .flatMap(key -> key.getValue() instanceof List<?> all ? all.stream() : Stream.of(key.getValue()))
                .map(String::valueOf)
                .filter(url -> url.endsWith(".html") || url.endsWith(".htm"))
                .map(url -> Urls.decode(url).orElse(url))
                .flatMap(path -> Stream.of("/" + path, page.path().replaceFirst("[^/]*$", "") + path))
                .map(path -> path.replaceFirst("^/+", "/"))
                .filter(path -> !path.contains("/.") && !path.contains("//"))
                .filter(path -> index.resolve(path).equals(new Target.Redirect(page.url())))
                .map(Urls::encodePath)
                .toList();
    }

    SiteIndex index() {
        return cache.current().index();
    }

    PageViews views() {
        return views;
    }

    Response asset(Target.ToAsset target) {
        Asset asset = pages().asset(target).orElseThrow(() -> new HttpException(404));
        Path file = asset.file();
        Response response = file != null
                ? Response.file(file)
                : Response.sized("application/octet-stream", asset.size(), () -> open(asset, target))
                        .withHeader("ETag", "\"" + asset.revision() + "\"");
        String type = MediaTypes.of(target.path());
        response = PageViews.revalidated(response.withHeader("Content-Type", type));
        // An SVG that is opened by itself runs its scripts as the site.
        return sanitize && type.contains("xml") ? response.withHeader("Content-Security-Policy", "sandbox") : response;
    }

    // The length and the ETag are settled by now, and must not go out with the bytes of a later save.
    private InputStream open(Asset asset, Target.ToAsset target) throws IOException {
        InputStream in = asset.open();
        if (!pages().asset(target).map(Asset::revision).equals(Optional.of(asset.revision()))) {
            in.close();
            throw new IOException(target.path() + " changed as it was about to be sent");
        }
        return in;
    }

    private Response content(Request request, Shelf shelf) {
        Target target = shelf.index().resolve(request.path());
        if (target instanceof Target.ToPage found) {
            Page page = found.page();
            return cache.get(shelf, page.path(), () -> views.page(shelf.site(), shelf.index(), page));
        }
        if (target instanceof Target.ToAsset asset) {
            return asset(asset);
        }
        // A folder's own index.html in public/ says more than a listing would, but less than a page.
        boolean slash = request.path().endsWith("/");
        Optional<Response> home = files.find(request.path() + (slash ? "index.html" : "/index.html"));
        if (home.isPresent() && !isPage(shelf.index(), request.path())) {
            return slash ? home.get() : redirect(request, Urls.encodePath(request.path()) + "/");
        }
        if (target instanceof Target.Redirect redirect) {
            return redirect(request, redirect.url());
        }
        if (target instanceof Target.ToFolder found) {
            Folder folder = found.folder();
            return cache.get(shelf, folder.path(), () -> views.folder(shelf.site(), shelf.index(), folder, 1));
        }
        Listing.Place place = Listing.Place.of(request.path()).orElseThrow(() -> new HttpException(404));
        Folder folder = shelf.index().folder(place.path()).orElseThrow(() -> new HttpException(404));
        if (place.number() == 1 || slash) {
            return redirect(request, Listing.url(folder.url(), place.number()));
        }
        String path = Listing.url(folder.path(), place.number());
        return cache.get(shelf, path, () -> views.folder(shelf.site(), shelf.index(), folder, place.number()));
    }

    private static boolean isPage(SiteIndex index, String path) {
        return index.page(path.replaceFirst("(?<=.)/$", "")).isPresent();
    }

    private Response redirect(Request request, String url) {
        String query = request.queryString().isEmpty() ? "" : "?" + request.queryString();
        // Set again as a plain header, which is not mounted a second time.
        Response moved =
                Response.redirect(app.get(SiteUrl.class).to(url) + query).withStatus(301);
        return moved.withHeader("Location", moved.header("Location").orElseThrow());
    }

    private PageService pages() {
        return mounted != null ? mounted : app.get(PageService.class);
    }
}
