package velour.site;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import velour.http.Request;
import velour.http.Response;
import velour.http.Views;
import velour.support.internal.Urls;
import velour.theme.Theme;

/** Renders the views of routes and errors with the theme. These are never cached, so they may see the request. */
record ThemedViews(Theme theme, Editions editions) implements Views {
    private static final int SUGGESTIONS = 4;

    @Override
    public Response render(String view, Map<String, ?> model, Request request) {
        SiteView site = editions.current();
        Map<String, Object> all = new HashMap<>();
        all.put("site", site);
        all.put("request", new RequestView(request));
        if (view.equals("error") && Integer.valueOf(404).equals(model.get("status"))) {
            all.put("suggestions", site.index().similar(request.path(), SUGGESTIONS));
        } else if (!view.equals("error") && request.queryString().isEmpty()) {
            all.put("canonical", site.absolute(Urls.encodePath(request.path())));
        }
        all.putAll(model);
        return Response.html(theme.render(view, all));
    }

    @Override
    public boolean exists(String view) {
        return theme.exists(view);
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
