package velour.site;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import velour.content.Entry;
import velour.content.Folder;
import velour.content.Page;
import velour.content.PageService;
import velour.content.PageStatus;
import velour.content.Rendered;
import velour.content.SiteIndex;
import velour.http.Response;
import velour.support.internal.Urls;
import velour.theme.Theme;

/** Gathers what a template knows about a page or a folder. No request reaches here, so every visitor may share the result. */
final class PageViews {
    private static final int DEEPEST_IN_CONTENTS = 3;

    private final Theme theme;
    private final Supplier<PageService> pages;
    /** Whether anything listens to the loading of pages. */
    private final BooleanSupplier hooked;

    private final String defaultView;
    private final int pageSize;

    PageViews(Theme theme, Supplier<PageService> pages, BooleanSupplier hooked, String defaultView, int pageSize) {
        this.hooked = hooked;
        this.theme = theme;
        this.pages = pages;
        this.defaultView = defaultView;
        this.pageSize = pageSize;
    }

    static Response html(String html) {
        return revalidated(Response.prepared("text/html; charset=utf-8", html.getBytes(UTF_8)));
    }

    /** Has browsers ask again before each use, since an edit is live at once. The ETag makes that cheap. */
    static Response revalidated(Response response) {
        return response.header("Cache-Control").isPresent()
                ? response
                : response.withHeader("Cache-Control", "no-cache");
    }

    int pageSize() {
        return pageSize;
    }

    Response page(SiteView site, SiteIndex index, Page asked) {
        // Loading raises the page events, and a filter of page.loading may pick another visible page.
        Page page = !hooked.getAsBoolean()
                ? asked
                : pages.get()
                        .load(asked.url())
                        .flatMap(loaded -> index.page(loaded.path()))
                        .orElse(asked);
        site.additions().noteShown(page);
        Rendered rendered = pages.get().render(page, index);
        Folder folder = index.folderOf(page);
        boolean opensFolder = page.equals(folder.page());
        Map<String, @Nullable Object> model = place(site, index, opensFolder ? folder : page);
        if (page.isUntranslated()) {
            // Search engines are to count the text once.
            index.at("/")
                    .counterpart(page)
                    .ifPresent(original -> model.put("canonical", site.absolute(original.url())));
        }
        model.put("page", page);
        model.put("title", page.title());
        model.put("titleId", rendered.titleId());
        model.put("description", page.summary());
        model.put("content", rendered.html());
        model.put("contentFeatures", rendered.features());
        model.put(
                "toc",
                rendered.toc().stream()
                        .filter(heading -> heading.level() <= DEEPEST_IN_CONTENTS)
                        .toList());
        model.put("unpublished", page.status() != PageStatus.PUBLISHED);
        model.put("image", image(site, page));
        if (!page.isListed()) {
            // With none, a theme asks search engines to stay away.
            model.remove("canonical");
        }
        String language = page.language();
        if (language != null) {
            model.put("language", language);
            model.put("direction", LanguageLink.directionOf(language));
        }
        if (opensFolder && showsListing(folder, rendered)) {
            model.put("listing", Listing.of(folder.entries(), folder.url(), 1, pageSize));
        } else {
            model.put("previous", index.previous(page).orElse(null));
            model.put("next", index.next(page).orElse(null));
        }
        String layout = "layouts/" + page.layout();
        return html(theme.render(page.layout() != null && theme.exists(layout) ? layout : defaultView, model));
    }

    Response folder(SiteView site, SiteIndex index, Folder folder, int number) {
        Map<String, @Nullable Object> model = place(site, index, folder);
        model.put("title", folder.path().equals(site.home()) && folder.page() == null ? site.name() : folder.title());
        model.put("canonical", site.absolute(Listing.url(folder.url(), number)));
        model.put("listing", Listing.of(folder.entries(), folder.url(), number, pageSize));
        return html(theme.render(
                index.size() == 0
                                && index.unlisted().isEmpty()
                                && index.languages().size() == 1
                        ? "welcome"
                        : "listing",
                model));
    }

    // A home page with words of its own stands alone, unless it fronts posts or more than the menu can hold.
    private static boolean showsListing(Folder folder, Rendered rendered) {
        List<Entry> entries = folder.entries();
        return !entries.isEmpty()
                && (folder.parent() != null
                        || rendered.html().isBlank()
                        || entries.size() > Menu.WHOLE
                        || entries.stream().anyMatch(Listing::isDated));
    }

    private Map<String, @Nullable Object> place(SiteView site, SiteIndex index, Entry entry) {
        Menu menu = new Menu(site, index, entry, pageSize);
        Map<String, @Nullable Object> model = new HashMap<>(32);
        model.put("site", site);
        model.put("canonical", site.absolute(entry.url()));
        model.put("trail", menu.trail());
        model.put("menu", menu.items());
        model.put("languages", LanguageLink.of(index, entry));
        return model;
    }

    private static @Nullable String image(SiteView site, Page page) {
        String image = page.image();
        if (image == null) {
            return null;
        }
        if (image.matches("https?://.*")) {
            return image;
        }
        String beside = "/" + page.source().substring(0, page.source().lastIndexOf('/') + 1);
        String path = image.startsWith("/") ? image : beside + image.replaceFirst("^\\./", "");
        return site.absolute(Urls.encodePath(Urls.decode(path).orElse(path)));
    }
}
