package velour.site;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import velour.content.Page;
import velour.content.SiteIndex;
import velour.content.Term;
import velour.http.HttpException;
import velour.http.Response;
import velour.theme.Theme;

/** The pages of one taxonomy: /tags lists its terms, and /tags/java lists a term's pages. */
record TermPages(CurrentSite current, Theme theme, int pageSize, String taxonomy, String title) {
    void addTo(Site site) {
        String base = "/" + taxonomy;
        site.generate(
                base,
                Site.Generator.tracked((index, parameters) -> terms(index)),
                index -> index.terms(taxonomy).isEmpty() ? List.of() : List.of(base));
        site.generate(base + "/{slug}", Site.Generator.tracked(this::pages), this::paths);
        site.generate(base + "/{slug}/page/{number}", Site.Generator.tracked(this::pages), index -> List.of());
    }

    private Response terms(SiteIndex index) {
        if (index.terms(taxonomy).isEmpty()) {
            throw new HttpException(404);
        }
        SiteView site = current.view();
        Map<String, Object> model = Map.of(
                "site",
                site,
                "title",
                title,
                "taxonomy",
                taxonomy,
                "canonical",
                site.absolute(site.reach("/" + taxonomy)));
        return PageViews.html(theme.render("terms", model));
    }

    private Response pages(SiteIndex index, Map<String, String> parameters) {
        String slug = parameters.getOrDefault("slug", "");
        Term term = index.term(taxonomy, slug)
                .or(() -> index.term(taxonomy, slug.toLowerCase(Locale.ROOT)))
                .orElseThrow(() -> new HttpException(404));
        String given = parameters.getOrDefault("number", "1");
        int number = Listing.Place.of("/page/" + given)
                .orElseThrow(() -> new HttpException(404))
                .number();
        SiteView site = current.view();
        String url = site.termUrl(taxonomy, term);
        if (!term.slug().equals(slug) || (number == 1 && parameters.containsKey("number"))) {
            return Response.redirect(Listing.url(url, number)).withStatus(301);
        }
        List<Page> pages = index.pages(taxonomy, slug);
        return PageViews.html(theme.render(
                "listing",
                Map.of(
                        "site", site,
                        "title", term.name(),
                        "term", term,
                        "taxonomy", taxonomy,
                        "trail", List.of(Map.of("title", title, "url", site.reach("/" + taxonomy))),
                        "canonical", site.absolute(Listing.url(url, number)),
                        "listing", Listing.of(pages, url, number, pageSize))));
    }

    private List<String> paths(SiteIndex index) {
        List<String> paths = new ArrayList<>();
        for (Term term : index.terms(taxonomy)) {
            paths.addAll(Listing.urls(
                    "/" + taxonomy + "/" + term.slug(),
                    index.pages(taxonomy, term.slug()).size(),
                    pageSize));
        }
        return paths;
    }
}
