package velour.app.search;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.inject.Provider;
import java.io.IOException;
import java.net.URLEncoder;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import velour.app.api.internal.Paging;
import velour.content.access.Reader;
import velour.http.Request;
import velour.http.Response;
import velour.http.Views;
import velour.kernel.SiteUrl;
import velour.site.Site;

/** Answers a search as a page of the theme, or as JSON. */
record SearchController(Search search, Site site, SiteUrl url, Provider<Views> views) {
    record Result(String url, String title, String snippet) {}

    Response json(Request request) throws IOException, InterruptedException {
        String query = query(request);
        Results found = find(request, Paging.of(request));
        List<Result> results = found.hits().stream()
                .map(hit -> new Result(url(hit), hit.page().title(), hit.snippet()))
                .toList();
        Map<String, Object> answer = new LinkedHashMap<>();
        answer.put("query", query);
        answer.put("total", found.total());
        answer.put("results", results);
        if (!found.complete()) {
            answer.put("incomplete", true);
            answer.put("notice", site.words(site.index(request)).get("search_incomplete"));
        }
        return Response.json(answer);
    }

    Response page(Request request) throws IOException, InterruptedException {
        String query = query(request);
        Paging paging = Paging.of(request);
        Results found = find(request, paging);
        Map<String, Object> model = new HashMap<>();
        model.put("title", site.words(site.index(request)).get(query.isEmpty() ? "search" : "search_title", query));
        model.put("query", query);
        model.put("total", found.total());
        model.put("incomplete", !found.complete());
        model.put("results", found.hits().stream().map(this::row).toList());
        // The route's own path, which is another than /search when a page has taken that.
        String link = request.path() + "?q=" + URLEncoder.encode(query, UTF_8)
                + (request.query("limit").isPresent() ? "&limit=" + paging.limit() : "") + "&page=";
        model.put("previousUrl", paging.page() > 1 ? link + (paging.page() - 1) : null);
        model.put("nextUrl", paging.end(found.total()) < found.total() ? link + (paging.page() + 1) : null);
        return views.get().render("search", model, request).withHeader("X-Robots-Tag", "noindex");
    }

    private Results find(Request request, Paging paging) throws IOException, InterruptedException {
        return search.find(query(request), paging, Reader.of(request).orElse(null), request.path());
    }

    private Map<String, String> row(Results.Hit hit) {
        return Map.of(
                "url", url(hit), "path", hit.page().path(), "title", hit.page().title(), "snippet", hit.snippet());
    }

    private String url(Results.Hit hit) {
        return url.to(hit.page().url());
    }

    private static String query(Request request) {
        return request.query("q").orElse("").strip();
    }
}
