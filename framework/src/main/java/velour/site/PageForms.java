package velour.site;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import velour.content.Page;
import velour.content.SiteIndex;
import velour.content.Target;
import velour.http.FormState;
import velour.http.Handler;
import velour.http.HttpException;
import velour.http.Request;
import velour.http.Route;
import velour.http.Router;
import velour.http.SameOrigin;
import velour.support.VelourException;

/**
 * Forms that are posted to the page that they are on. Whatever guards a page's path, here or in a proxy, thereby
 * guards its forms, and the page that comes back with their mistakes.
 */
final class PageForms {
    private static final String PARAMETER = "_form";
    private static final String ROUTES = TakenPaths.SPARE + "/forms/";

    /** Marks a request that came through a page. */
    private record Admitted() {}

    private final Map<String, Predicate<Page>> forms = new ConcurrentHashMap<>();
    private final Router router;
    private final CurrentSite current;

    PageForms(Router router, CurrentSite current) {
        this.router = router;
        this.current = current;
    }

    Route add(String name, Predicate<Page> pages, Class<?> controller, String method) {
        if (!name.matches("[a-z][a-z0-9_]*")) {
            throw new VelourException(
                    "\"" + name + "\" cannot name a form. Use lower-case letters, digits and _, such as contact.");
        }
        if (forms.putIfAbsent(name, pages) != null) {
            throw new VelourException("Two forms are named " + name + ". Rename one.");
        }
        current.invalidate();
        return router.post(ROUTES + name, controller, method)
                .middleware((request, next) -> {
                    if (request.attribute(Admitted.class).isEmpty()) {
                        throw new HttpException(404);
                    }
                    return next.handle(request);
                })
                .middleware(SameOrigin.class);
    }

    /** The variable {@code forms} of a page. The request is null unless a form has come back. */
    void describe(Page page, @Nullable Request returned, Map<String, @Nullable Object> model) {
        if (forms.isEmpty() || current.isExporting()) {
            return;
        }
        Map<String, FormState> states = new HashMap<>();
        forms.forEach((name, pages) -> {
            if (pages.test(page)) {
                states.put(name, FormState.blank());
            }
        });
        if (returned != null) {
            returned.query(PARAMETER)
                    .ifPresent(name ->
                            returned.attribute(FormState.class).ifPresent(state -> states.replace(name, state)));
        }
        model.put("forms", states);
    }

    Optional<Handler> handlerFor(Request posted) {
        String name = posted.query(PARAMETER).orElse("");
        Predicate<Page> pages = forms.get(name);
        if (pages == null) {
            return Optional.empty();
        }
        return Optional.of(request -> {
            SiteIndex index = current.viewFor(request).index();
            if (!(index.resolve(request.path()) instanceof Target.ToPage found) || !pages.test(found.page())) {
                throw new HttpException(404);
            }
            return router.forward(
                    request.withAttribute(Page.class, found.page()).withAttribute(Admitted.class, new Admitted()),
                    ROUTES + name);
        });
    }
}
