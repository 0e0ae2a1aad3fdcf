package velour.site;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import velour.content.Entry;
import velour.content.Folder;
import velour.content.Page;
import velour.content.PageService;
import velour.content.PageStatus;
import velour.content.Rendered;
import velour.content.SiteIndex;
import velour.content.internal.index.EntryOrder;
import velour.http.Request;
import velour.http.Response;
import velour.support.internal.Urls;
import velour.theme.Theme;

/** Gathers what a template knows about a page or a folder. No template here sees the request, so every visitor may share the result. */
final class PageViews {
    private static final int DEEPEST_IN_CONTENTS = 3;
    private static final int LATEST_POSTS = 10;

    private final Theme theme;
    private final Supplier<PageService> pages;
    /** Whether anything listens to the loading of pages. */
    private final BooleanSupplier hooked;

    private final String defaultView;
    private final int pageSize;

    /** Null until a module adds a form. */
    volatile @Nullable PageForms forms;

    PageViews(Theme theme, Supplier<PageService> pages, BooleanSupplier hooked, String defaultView, int pageSize) {
        this.hooked = hooked;
        this.theme = theme;
        this.pages = pages;
        this.defaultView = defaultView;
        this.pageSize = pageSize;
    }

    static Response html(byte[] html) {
        return revalidated(Response.prepared("text/html; charset=utf-8", html));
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
        return page(site, index, asked, null);
    }

    /** With the request of a form that has come back, the result is for that visitor alone. */
    Response page(SiteView site, SiteIndex index, Page asked, @Nullable Request returned) {
        // Loading raises the page events, and a filter of page.loading may pick another visible page.
        Page page = !hooked.getAsBoolean()
                ? asked
                : pages.get()
                        .load(asked.url())
                        .flatMap(loaded -> index.page(loaded.path()))
                        .orElse(asked);
        site.additions().shown.noteRead(page.source());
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
        PageForms taken = forms;
        if (taken != null) {
            taken.describe(page, returned, model);
        }
        boolean home = page.path().equals(site.home());
        boolean untitled = home && page.title().equals("Home") && !page.meta().containsKey("title");
        model.put("title", untitled ? site.wording().get("home") : page.title());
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
        if (page.isUntranslated()) {
            // The frame is in the reader's language, and only the text is not.
            String original = language != null ? language : site.at("/").language();
            model.put("textLanguage", original);
            model.put("textDirection", LanguageLink.directionOf(original));
        } else if (language != null) {
            model.put("language", language);
            model.put("direction", LanguageLink.directionOf(language));
        }
        boolean blog = site.look().blog();
        List<Page> listed = Listing.askedBy(page, index).orElse(null);
        if (listed != null) {
            model.put("listing", Listing.of(listed, page.url(), 1, pageSize));
        } else if (blog && home) {
            addFront(site, folder, model);
        } else if (opensFolder && showsListing(folder, rendered)) {
            model.put("listing", Listing.of(folder.entries(), folder.url(), 1, pageSize));
            // A written menu is an order of reading, which must not end at a folder's page.
            if (index.menuItem(page).filter(item -> item.source() != null).isPresent()) {
                addNeighbours(index, page, blog, model);
            }
        } else if (blog && page.date() != null) {
            addNeighboursInTime(index.posts(), page, model);
        } else if (!blog || folder.parent() != null) {
            addNeighbours(index, page, blog, model);
        }
        return html(theme.renderBytes(viewOf(site, page, model), model));
    }

    private String viewOf(SiteView site, Page page, Map<String, @Nullable Object> model) {
        String layout = page.layout();
        if (layout != null && theme.exists("layouts/" + layout)) {
            return "layouts/" + layout;
        }
        // Jekyll gives a blog's first page this layout too.
        if ("home".equals(layout)
                && !site.look().older()
                && (!site.look().blog()
                        || page.meta().containsKey("hero")
                        || page.meta().containsKey("features"))) {
            model.put("landing", Landing.of(site, page));
            model.put("isLanding", true);
            return "kinds/home";
        }
        return defaultView;
    }

    /** A blog's first page has the latest posts, wherever they lie. */
    private void addFront(SiteView site, Folder top, Map<String, @Nullable Object> model) {
        List<Page> posts = site.posts();
        boolean allHere = top.entries().stream().filter(Listing::isDated).count() == posts.size();
        Listing own = Listing.of(top.entries(), top.url(), 1, pageSize);
        List<Entry> latest = List.copyOf(posts.subList(0, Math.min(posts.size(), Math.min(pageSize, LATEST_POSTS))));
        // What a top bar of the author's own leaves out must still be within reach.
        Set<String> inBar = site.look().bar(false).flat(false).stream()
                .map(TopBar.Link::href)
                .collect(Collectors.toSet());
        List<Entry> rest = top.entries().stream()
                .filter(entry -> !Listing.isDated(entry) && !inBar.contains(site.mount() + entry.url()))
                .filter(entry -> site.index().menuItem(entry).isPresent())
                .filter(entry -> !(entry instanceof Folder folder
                        && folder.entries().stream().allMatch(Listing::isDated)))
                .limit(pageSize)
                .toList();
        model.put(
                "listing",
                allHere
                        ? new Listing(own.entries(), own.dated(), rest, 1, own.count(), null, own.nextUrl())
                        : new Listing(latest, latest, rest, 1, 1, null, null));
        model.put("isFront", true);
    }

    private static void addNeighbours(SiteIndex index, Page page, boolean blog, Map<String, @Nullable Object> model) {
        model.put(
                "previous",
                index.previous(page)
                        .filter(other -> !blog || other.date() == null)
                        .orElse(null));
        model.put(
                "next",
                index.next(page).filter(other -> !blog || other.date() == null).orElse(null));
    }

    private static void addNeighboursInTime(List<Page> posts, Page page, Map<String, @Nullable Object> model) {
        Comparator<Page> order = Comparator.comparing((Page post) -> post.date(), EntryOrder::newestFirst)
                .thenComparing(Page::path);
        int at = Collections.binarySearch(posts, page, order);
        if (at >= 0) {
            model.put("previous", at > 0 ? posts.get(at - 1) : null);
            model.put("next", at + 1 < posts.size() ? posts.get(at + 1) : null);
        }
    }

    /** One page of the list that a folder has, or that a page asks for. */
    Response listing(SiteView site, SiteIndex index, Entry owner, List<? extends Entry> entries, int number) {
        Map<String, @Nullable Object> model = place(site, index, owner);
        Folder top = owner instanceof Folder folder && folder.path().equals(site.home()) ? folder : null;
        model.put("title", top != null && top.page() == null ? site.name() : owner.title());
        model.put("canonical", site.absolute(Listing.url(owner.url(), number)));
        model.put("listing", Listing.of(entries, owner.url(), number, pageSize));
        if (number == 1 && top != null && site.look().blog()) {
            addFront(site, top, model);
        }
        return html(theme.renderBytes(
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
        if (index.languages().size() > 1) {
            model.put("languages", LanguageLink.of(index, entry));
        }
        return model;
    }

    private static @Nullable String image(SiteView site, Page page) {
        String image = page.image();
        if (image == null) {
            return null;
        }
        if (image.startsWith("https://") || image.startsWith("http://")) {
            return image;
        }
        String beside = "/" + page.source().substring(0, page.source().lastIndexOf('/') + 1);
        String path = image.startsWith("/") ? image : beside + image.replaceFirst("^\\./", "");
        return site.absolute(Urls.encodePath(Urls.decode(path).orElse(path)));
    }
}
