package velour.app.accounts.internal;

import io.pebbletemplates.pebble.PebbleEngine;
import io.pebbletemplates.pebble.loader.ClasspathLoader;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import velour.content.SiteIndex;
import velour.http.Handler;
import velour.http.Request;
import velour.http.Response;
import velour.http.Route;
import velour.http.Router;
import velour.http.SameOrigin;
import velour.kernel.SiteUrl;
import velour.site.Site;
import velour.theme.Theme;

/** The admin's routes, links and frame. It is bound only while the admin is on. Add to it while booting. */
public final class AdminArea {
    private record Tab(String label, String path, Access access) {}

    /** Apart, so that the engine starts with the first page. The theme's templates have no say in the admin. */
    private static final class Engine {
        static final PebbleEngine PEBBLE = build();

        private static PebbleEngine build() {
            ClasspathLoader loader = new ClasspathLoader(AdminArea.class.getClassLoader());
            loader.setSuffix(".peb");
            return new PebbleEngine.Builder().loader(loader).build();
        }
    }

    private final Site site;
    private final Theme theme;
    private final SiteUrl url;
    private final SameOrigin sameOrigin;
    private final Supplier<SiteIndex> strangers;
    private final YieldingPath admin;
    private final YieldingPath login;
    private final List<Tab> tabs = new ArrayList<>();
    private final Set<Route> files = new HashSet<>();

    public AdminArea(
            Router router, Site site, Theme theme, SiteUrl url, SameOrigin sameOrigin, Supplier<SiteIndex> strangers) {
        this.site = site;
        this.theme = theme;
        this.url = url;
        this.sameOrigin = sameOrigin;
        this.strangers = strangers;
        this.admin = new YieldingPath("/admin", router, site, url);
        this.login = new YieldingPath("/login", router, site, url);
    }

    /** Adds a route. The pattern starts at the admin, and is empty for its first page. */
    public void route(String method, String pattern, Access access, Handler handler) {
        admin.declare(method, pattern, new AdminGate(access, handler, this, sameOrigin));
    }

    /** Adds a route at the path of the sign-in form. */
    public void signInRoute(String method, Handler handler) {
        login.declare(method, "", new AdminGate(Access.ANYONE, handler, this, sameOrigin));
    }

    /** Serves the CSS, JavaScript and SVG below a folder of the class path, to anyone, at {@code prefix/NAME}. */
    public void files(String prefix, String folder) {
        files.addAll(admin.declare("GET", prefix + "/{file*}", new AdminFiles(folder)));
    }

    /** Whether the request is for one of {@link #files}, which are the same for all. */
    public boolean isForFile(Request request) {
        return request.route().filter(files::contains).isPresent();
    }

    /** Adds a link to the top bar, for those who may follow it. The bar is ordered by path. */
    public void menu(String label, String path, Access access) {
        tabs.add(new Tab(label, path, access));
        tabs.sort(Comparator.comparing(Tab::path));
    }

    /** The link to an encoded path in the admin, with the mount path. */
    public String url(Request request, String path) {
        return url.to(path(site.index(request).languages().get(0), path));
    }

    /** The same without the mount path, for the readers of an index. */
    public String path(SiteIndex index, String path) {
        return admin.path(index) + path;
    }

    /** The same as a whole URL, for a stranger. */
    public String absolute(String path) {
        return url.absolute(path(strangers.get(), path));
    }

    /** The site-relative path of the sign-in form. */
    public String signInPath() {
        return login.path(strangers.get());
    }

    public String signInUrl() {
        return url.to(signInPath());
    }

    /**
     * Renders a template of the class path, named without {@code .peb}. Beside the model it sees {@code title},
     * {@code admin} and {@code home} (links), {@code nonce}, and, after a sign-in, {@code me} and {@code token}.
     */
    public Response page(Request request, String template, String title, Map<String, ?> model) {
        String base = url(request, "");
        Map<String, Object> all = new HashMap<>(model);
        all.put("title", title);
        all.put("admin", base);
        all.put("home", url.to("/"));
        all.put("siteName", site.name(site.index(request)));
        all.put("themeStyle", url.to(theme.asset("site.css")));
        all.put("themeIcon", url.to(theme.asset("icon.svg")));
        all.put("nonce", request.attribute(AdminGate.Nonce.class).orElseThrow().value());
        SignIn.of(request).ifPresent(signIn -> {
            all.put("me", signIn.account().name());
            all.put("token", signIn.token());
            all.put("tabs", tabsFor(signIn.account(), base, url.to(request.path())));
        });
        StringWriter html = new StringWriter();
        try {
            Engine.PEBBLE.getTemplate(template).evaluate(html, all);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Response.html(html.toString());
    }

    private List<Map<String, Object>> tabsFor(Account account, String base, String here) {
        return tabs.stream()
                .filter(tab -> account.may(tab.access()))
                .map(tab -> Map.<String, Object>of(
                        "label", tab.label(), "url", base + tab.path(), "current", here.equals(base + tab.path())))
                .toList();
    }
}
