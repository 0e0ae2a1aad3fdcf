package velour.app.api;

import static java.time.format.DateTimeFormatter.ISO_OFFSET_DATE_TIME;

import jakarta.inject.Provider;
import java.time.ZonedDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import velour.app.api.internal.Paging;
import velour.config.Config;
import velour.content.Page;
import velour.content.PageQuery;
import velour.content.PageService;
import velour.content.SiteIndex;
import velour.content.Target;
import velour.content.Term;
import velour.http.HttpException;
import velour.http.Request;
import velour.http.Response;
import velour.kernel.SiteUrl;
import velour.site.Site;

/** Answers with pages as JSON. The names and types of the fields are promised; see docs/search.md. */
record PagesController(Provider<PageService> pageService, Site visited, SiteUrl site, Config config) {
    record Listing(int total, int page, int limit, List<Map<String, @Nullable Object>> pages) {}

    Response list(Request request) {
        Paging paging = Paging.of(request);
        PageQuery query = PageQuery.all().orderBy(PageQuery.Order.NEWEST);
        query = request.query("tag")
                .filter(tag -> !tag.isEmpty())
                .map(query::tag)
                .orElse(query);
        query = request.query("category")
                .filter(name -> !name.isEmpty())
                .map(query::category)
                .orElse(query);
        query = request.query("folder")
                .filter(path -> !path.isEmpty())
                .map(query::in)
                .orElse(query);
        List<Page> all = visited.index(request).list(query);
        return Response.json(new Listing(
                all.size(),
                paging.page(),
                paging.limit(),
                paging.slice(all).stream().map(this::fields).toList()));
    }

    Response show(Request request) {
        PageService pages = pageService.get();
        String path = "/" + request.param("url");
        SiteIndex index = visited.index(request).at(path);
        Target target = index.resolve(path);
        if (target instanceof Target.Redirect redirect && redirect.url().matches("/(?!/).*")) {
            String route = request.path().substring(0, request.path().length() - path.length());
            return Response.empty(301).withHeader("Location", site.to(route + redirect.url()));
        }
        if (!(target instanceof Target.ToPage found)) {
            throw new HttpException(404, "No page has this URL.");
        }
        Map<String, @Nullable Object> fields = fields(found.page());
        fields.put("html", pages.render(found.page(), index).html());
        return Response.json(fields);
    }

    private Map<String, @Nullable Object> fields(Page page) {
        Map<String, Object> meta = new LinkedHashMap<>();
        for (String key : config.getList("api.meta")) {
            Object value = page.meta().get(key);
            if (value != null) {
                meta.put(key, value);
            }
        }
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("url", site.to(page.url()));
        fields.put("title", page.title());
        fields.put("summary", page.summary());
        fields.put("date", format(page.date()));
        fields.put("updated", format(page.updated()));
        fields.put("tags", page.tags().stream().map(Term::name).toList());
        fields.put("categories", page.categories().stream().map(Term::name).toList());
        fields.put("meta", meta);
        return fields;
    }

    private static @Nullable String format(@Nullable ZonedDateTime date) {
        return date == null ? null : ISO_OFFSET_DATE_TIME.format(date);
    }
}
