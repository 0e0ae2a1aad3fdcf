package velour.site;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import velour.content.SiteIndex;
import velour.content.Term;
import velour.http.HttpException;
import velour.http.Response;
import velour.theme.Theme;

/** The pages of one taxonomy: /tags lists its terms, and /tags/java lists a term's pages. */
record TermPages(Theme theme, int pageSize, String taxonomy) {
    void addTo(Site site) {
        String base = "/" + taxonomy;
        site.routes()
                .generate(
                        base,
                        (view, parameters) -> terms(view),
                        index -> index.terms(taxonomy).isEmpty() ? List.of() : List.of(base));
        site.routes().generate(base + "/{slug}", this::pages, this::paths);
        site.routes().generate(base + "/{slug}/page/{number}", this::pages, index -> List.of());
        site.inEachLanguage(base, base + "/{slug}", base + "/{slug}/page/{number}");
    }

    private Response terms(SiteView site) {
        SiteIndex index = site.index();
        if (index.terms(taxonomy).isEmpty()) {
            throw new HttpException(404);
        }
        Map<String, Object> model = Map.of(
                "site",
                site,
                "title",
                site.wording().get(taxonomy),
                "taxonomy",
                taxonomy,
                "canonical",
                site.absolute(site.paths().reach("/" + taxonomy)));
        return PageViews.html(theme.renderBytes("terms", model));
    }

    private Response pages(SiteView site, Map<String, String> parameters) {
        SiteIndex index = site.index();
        String slug = parameters.getOrDefault("slug", "");
        Term term = index.term(taxonomy, slug)
                .or(() -> index.term(taxonomy, slug.toLowerCase(Locale.ROOT)))
                .orElseThrow(() -> new HttpException(404));
        String given = parameters.getOrDefault("number", "1");
        int number = Listing.Place.of("/page/" + given)
                .orElseThrow(() -> new HttpException(404))
                .number();

        String url = site.termUrl(taxonomy, term);
        if (!term.slug().equals(slug) || (number == 1 && parameters.containsKey("number"))) {
            return Response.redirect(Listing.url(url, number)).withStatus(301);
        }
        Map<String, String> above = Map.of(
                "title", site.wording().get(taxonomy), "url", site.paths().reach("/" + taxonomy));
        return listing(site, index, term, number, above);
    }

    /** One page of a term's list, with the title and URL of the one step in its trail. */
    Response listing(SiteView site, SiteIndex index, Term term, int number, Map<String, String> above) {
        String url = site.termUrl(taxonomy, term);
        return PageViews.html(theme.renderBytes(
                "listing",
                Map.of(
                        "site", site,
                        "title", term.name(),
                        "term", term,
                        "taxonomy", taxonomy,
                        "trail", List.of(above),
                        "canonical", site.absolute(Listing.url(url, number)),
                        "listing", Listing.of(index.pages(taxonomy, term.slug()), url, number, pageSize))));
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
