package velour.site;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import velour.content.Page;
import velour.content.PageService;
import velour.content.Rendered;
import velour.http.FormState;
import velour.http.HttpException;
import velour.http.Request;
import velour.http.Response;
import velour.http.Views;
import velour.support.internal.Urls;
import velour.theme.Theme;
import velour.theme.Words;

/** Renders the views of routes and errors with the theme. These are never cached, so they may see the request. */
record ThemedViews(Theme theme, CurrentSite current, Supplier<PageService> pages) implements Views {
    private static final int SUGGESTIONS = 4;
    private static final String NOTHING_THERE = String.valueOf(new HttpException(404).getMessage());

    @Override
    public Response render(String view, Map<String, ?> model, Request request) {
        SiteView site = current.viewFor(request);
        Map<String, Object> all = new HashMap<>();
        all.put("site", site);
        all.put("request", new RequestView(request));
        request.attribute(FormState.class).ifPresent(form -> all.put("form", form));
        boolean missing = view.equals("error") && Integer.valueOf(404).equals(model.get("status"));
        if (missing) {
            all.put("suggestions", site.index().similar(request.path(), SUGGESTIONS));
            Optional.ofNullable(site.signIn())
                    .ifPresent(path -> all.put("signIn", SiteRoutes.signInUrl(path, request)));
        } else if (!view.equals("error") && request.queryString().isEmpty()) {
            all.put("canonical", site.absolute(Urls.encodePath(request.path())));
        }
        all.putAll(model);
        if (view.equals("error") && model.get("status") instanceof Integer status && status >= 400 && status < 600) {
            translate(new HttpException(status), site.wording(), all);
        }
        // A route that has words of its own for what is missing keeps them.
        if (missing && NOTHING_THERE.equals(model.get("message"))) {
            site.index().notFoundPage().ifPresent(page -> addText(page, site, all));
        }
        return Visit.finish(request, Response.html(theme.render(view, all)));
    }

    @Override
    public boolean exists(String view) {
        return theme.exists(view);
    }

    /** Only the usual title and explanation of a status, and not what a route has said. */
    private static void translate(HttpException usual, Words words, Map<String, Object> model) {
        String own = "error_" + usual.status();
        String general = "error_" + usual.status() / 100 + "xx";
        String title = words.get(words.all().containsKey(own) ? own : general);
        model.replace("title", usual.title(), title);
        model.replace(
                "message",
                String.valueOf(usual.getMessage()),
                words.get((words.all().containsKey(own + "_text") ? own : general) + "_text", title));
    }

    private void addText(Page page, SiteView site, Map<String, Object> model) {
        Rendered rendered = pages.get().render(page, site.index());
        model.put("content", rendered.html());
        model.put("contentFeatures", rendered.features());
        if (!page.title().equals("404")) {
            model.put("title", page.title());
        }
        // For a theme that does not show the content.
        if (!page.summary().isEmpty()) {
            model.put("message", page.summary());
        }
    }

    /** The {@code request} of templates. */
    static final class RequestView {
        private final Request request;

        RequestView(Request request) {
            this.request = request;
        }

        public String path() {
            return request.path();
        }

        public Map<String, String> params() {
            return request.params();
        }

        public @Nullable String query(String name) {
            return request.query(name).orElse(null);
        }

        public String csrfToken() {
            return request.session().csrfToken();
        }
    }
}
