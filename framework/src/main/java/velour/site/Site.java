package velour.site;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import velour.content.Page;
import velour.content.PageService;
import velour.content.SiteIndex;
import velour.content.Target;
import velour.http.Handler;
import velour.http.Request;
import velour.http.Response;
import velour.http.Route;
import velour.http.Router;
import velour.support.VelourException;
import velour.support.internal.Hints;
import velour.support.internal.Reads;
import velour.support.internal.Urls;
import velour.theme.Theme;
import velour.theme.Words;

/**
 * The site as visitors see it, and the way for a feature to add to it. Add routes while booting.
 *
 * <p>A route added here yields to a page or a public file at the same path, and to an ordinary route with the same
 * pattern. It is given the index for whoever is asking, so it has no private page to hide. While content
 * has taken its path it answers under {@code /_velour}, where {@link #link} then leads.
 */
public final class Site {
    /** Makes a response that depends on nothing but the content, the theme and the route's parameters. */
    @FunctionalInterface
    public interface Generator {
        Response generate(SiteIndex index, Map<String, String> parameters);

        /**
         * Says that a generator keeps nothing between calls, and reads pages only on the calling thread. Its responses
         * then stay cached until something that it read changes, and not just until any page does.
         */
        static Generator tracked(Generator generator) {
            return (Generator & Reads.Recorded) generator::generate;
        }
    }

    /**
     * Pages that are served from another folder.
     *
     * @param searched whether they have {@linkplain #addToSearch joined the site's search}
     */
    public record Mount(String basePath, PageService pages, boolean searched) {}

    private final PageController.Services services;
    private final List<Mount> mounts = new CopyOnWriteArrayList<>();
    private final Router router;
    private final CurrentSite current;
    private final PageController main;
    private final List<PageController> controllers = new ArrayList<>();
    private final SiteRoutes routes;

    Site(PageController.Services services, Supplier<PageService> pages, Router router) {
        this.services = services;
        this.router = router;
        this.current = services.current();
        this.main = new PageController(services, pages);
        this.routes = new SiteRoutes(router, current, main, services.theme());
        controllers.add(main);
        current.additions().routed = path -> router.match("GET", path).isPresent();
    }

    /**
     * Adds a GET route whose responses are kept in the page cache, and copied by {@code export}.
     *
     * @param paths the decoded paths that the generator answers for an index
     */
    public void generate(String pattern, Generator generator, Function<SiteIndex, ? extends Collection<String>> paths) {
        routes.generate(
                pattern,
                (site, parameters) -> {
                    Reads.noteCall(generator);
                    return generator.generate(site.index(), parameters);
                },
                paths);
    }

    /** Adds a GET route that runs for each request, such as search. An export has no such routes. */
    public void route(String pattern, Handler handler) {
        routes.declare(pattern, false, request -> PageViews.revalidated(handler.handle(request)));
    }

    /**
     * Has routes that were added here answer in each language too: {@code /fr/feed.xml} beside {@code /feed.xml}. They
     * are then given that language's index, and still name their paths without the language.
     */
    public void inEachLanguage(String... patterns) {
        for (String pattern : patterns) {
            current.additions().inEachLanguage.addAll(List.of(pattern, TakenPaths.SPARE + pattern));
        }
        current.invalidate();
    }

    /** The index for a request's reader, in the language of its path. */
    public SiteIndex index(Request request) {
        return current.viewFor(request).index();
    }

    /** The site-relative URL that reaches a generated path such as {@code /feed.xml}; null if nothing generates it. */
    public @Nullable String link(String path) {
        return current.view().link(path);
    }

    /** The same for the language and the readers of an index. */
    public @Nullable String link(String path, SiteIndex index) {
        return current.view().in(index).link(path);
    }

    /** Whether a page, a folder, a redirect or a file answers at this decoded path, for the readers of an index. */
    public boolean has(String path, SiteIndex index) {
        return index.has(path)
                || index.resolve(path) instanceof Target.Redirect
                || services.files().has(path)
                || services.files().has(path + "/index.html");
    }

    /** {@code app.name} if it is set, and else what the content calls the site in an index's language. */
    public String name(SiteIndex index) {
        return services.settings().nameOf(index);
    }

    /** The same for {@code app.description}; empty if there is none. */
    public String description(SiteIndex index) {
        return services.settings().descriptionOf(index);
    }

    /** The theme's words in an index's language. */
    public Words words(SiteIndex index) {
        return current.view().in(index).wording();
    }

    /**
     * Shows a view in a slot of the theme: {@code head}, {@code header}, {@code page.before}, {@code page.after} or
     * {@code footer}. It sees the variables of the template around it, and is cached with that.
     */
    public void fill(String slot, String view) {
        add(new Additions.Filling(slot, view, null));
    }

    /** The same, only for the pages that pass a test, which must depend on nothing but the page. */
    public void fill(String slot, String view, Predicate<Page> pages) {
        add(new Additions.Filling(slot, view, pages));
    }

    /**
     * Takes a form on the pages that pass a test, which must depend on nothing but the page. The form is posted to its
     * own page, with {@code action="?_form=NAME"}, and refused if it comes from another site. The controller's method
     * may take that {@link Page}. When a field is wrong the page comes back, with the messages and what was typed in the
     * template variable {@code forms.NAME}. That is null on other pages, and in an export.
     */
    public synchronized Route form(String name, Predicate<Page> pages, Class<?> controller, String method) {
        PageForms forms = main.views().forms;
        if (forms == null) {
            forms = new PageForms(router, current);
            main.views().forms = forms;
            router.postFallback(forms::handlerFor);
        }
        return forms.add(name, pages, controller, method);
    }

    /**
     * Names the sign-in page. A stranger's 404 links to it, and a wholly private site redirects to it, each with the
     * site-relative URL that was asked for as the parameter {@code next}.
     */
    public void signInAt(String path) {
        signInAt(() -> path);
    }

    /** The same for a page that moves aside when the site {@linkplain #has has} something at its path. */
    public void signInAt(Supplier<String> path) {
        current.additions().signIn = path;
        current.invalidate();
    }

    /**
     * Serves other pages, from {@link PageService#open}, with this view as their default layout.
     *
     * @param basePath the same as was given to {@code open}
     */
    public void mount(String basePath, PageService pages, String view) {
        PageController controller = new PageController(services, pages, view);
        controllers.add(controller);
        current.alsoWatch(pages);
        router.get(basePath + "/{path*}", controller).exportable();
        mounts.add(new Mount(basePath, pages, false));
    }

    /**
     * Has search find mounted pages too, in every language. It honours their {@code readers}, but knows nothing of
     * middleware that guards their path.
     */
    public void addToSearch(PageService mounted) {
        if (mounts.stream().noneMatch(mount -> mount.pages().equals(mounted))) {
            throw new VelourException("These pages are not served, so search cannot lead to them. Call mount first.");
        }
        mounts.replaceAll(mount -> mount.pages().equals(mounted) ? new Mount(mount.basePath(), mounted, true) : mount);
    }

    /** All that {@link #mount} has been given, in order. */
    public List<Mount> mounts() {
        return List.copyOf(mounts);
    }

    /** Serves files that are made from those beside the pages, to just those who may have the original. */
    public void derive(Deriver deriver) {
        current.additions().derived.derivers.add(deriver);
    }

    /**
     * The site-relative URL of a derived file. An export copies each one whose URL is asked for while it renders.
     *
     * @param path the original's site path
     * @param ending as the {@link Deriver} is to be given it, such as {@code 800w.jpg}
     */
    public String derivedUrl(String path, String ending) {
        if (!ending.matches(DerivedFiles.ENDING)) {
            throw new VelourException(
                    "\"" + ending
                            + "\" cannot end a derived file's name. Give two words of lower-case letters and digits, as in 800w.jpg.");
        }
        String url = Urls.encodePath(path) + "." + ending;
        if (current.isExporting()) {
            current.additions().derived.named.add(url);
        }
        return url;
    }

    /** The URLs that {@link #derivedUrl} has given since {@link #prepareExport}, in order. */
    public List<String> derivedUrls() {
        return List.copyOf(current.additions().derived.named);
    }

    /** Empties the page cache. Call it when something other than content and theme changes what a page shows. */
    public void invalidate() {
        current.invalidate();
    }

    /**
     * Drops one page from this server's cache, for all readers, with what its shortcodes gave. Call it once a change to
     * what a module shows with that page is committed. A rendering that is under way is not kept either.
     */
    public void invalidate(Page page) {
        current.additions().shown.changed(page.source());
    }

    /**
     * Turns the site over to making a static copy: from now on nothing is cached or watched, and templates link to no
     * route that needs a server. Returns the site-relative, percent-encoded URL of all there is to copy.
     */
    public List<String> prepareExport() {
        current.startExport();
        // A page that was rendered earlier must name its derived files again.
        services.events().fire(Theme.CHANGED, services.theme());
        SiteView site = current.view();
        Set<String> urls = new LinkedHashSet<>();
        services.files().names().forEach(name -> urls.add(Urls.encodePath("/" + name)));
        controllers.forEach(controller -> urls.addAll(controller.urls()));
        urls.addAll(routes.generatedUrls(site));
        urls.addAll(services.theme().assets());
        urls.addAll(routes.otherUrls());
        return List.copyOf(urls);
    }

    /** Reads the pages and sets up their cache, as the first request would. Returns how many there are. */
    int open() {
        return main.index().size();
    }

    PageViews views() {
        return main.views();
    }

    SiteRoutes routes() {
        return routes;
    }

    private void add(Additions.Filling filling) {
        if (!Additions.SLOTS.contains(filling.slot())) {
            throw new VelourException(
                    "There is no slot \"" + filling.slot() + "\"." + Hints.didYouMean(filling.slot(), Additions.SLOTS)
                            + " The slots are " + String.join(", ", Additions.SLOTS) + ".");
        }
        current.additions().fillings.add(filling);
        current.invalidate();
    }
}
