package velour.site;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import velour.content.SiteIndex;
import velour.content.Term;
import velour.http.Response;
import velour.support.internal.Urls;
import velour.theme.Theme;

/** The lists of the tags and categories of mounted pages, such as {@code /docs/tags/java}. */
record MountedTerms(Theme theme, int pageSize) {
    private static final List<String> TAXONOMIES = List.of("tags", "categories");
    private static final Pattern PATH = Pattern.compile(".*/(tags|categories)/([^/]+)");

    /** A list gives way to a page at its path. */
    static String path(SiteIndex index, String taxonomy, Term term) {
        String base = index.root().path().replaceFirst("/$", "");
        String rest = "/" + taxonomy + "/" + term.slug();
        return index.has(base + rest) ? base + TakenPaths.SPARE + rest : base + rest;
    }

    /** Empty unless the path is that of such a list, or of one of its later pages. */
    Optional<Supplier<Response>> at(SiteView site, SiteIndex index, String path) {
        Listing.Place place = Listing.Place.of(path).orElse(new Listing.Place(path, 1));
        Matcher named = PATH.matcher(place.path());
        if (!named.matches() || !Listing.url(place.path(), place.number()).equals(path)) {
            return Optional.empty();
        }
        String taxonomy = named.group(1);
        return index.term(taxonomy, named.group(2))
                .filter(term -> path(index, taxonomy, term).equals(place.path()))
                .map(term -> () -> list(site, index, taxonomy, term, place.number()));
    }

    List<String> urls(SiteIndex index) {
        List<String> urls = new ArrayList<>();
        for (String taxonomy : TAXONOMIES) {
            for (Term term : index.terms(taxonomy)) {
                String url = Urls.encodePath(path(index, taxonomy, term));
                urls.addAll(Listing.urls(url, index.pages(taxonomy, term.slug()).size(), pageSize));
            }
        }
        return urls;
    }

    private Response list(SiteView site, SiteIndex index, String taxonomy, Term term, int number) {
        Map<String, String> above =
                Map.of("title", index.root().title(), "url", index.root().url());
        return new TermPages(theme, pageSize, taxonomy).listing(site, index, term, number, above);
    }
}
