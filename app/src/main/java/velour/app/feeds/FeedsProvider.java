package velour.app.feeds;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import velour.content.PageService;
import velour.content.SiteIndex;
import velour.http.Response;
import velour.kernel.Application;
import velour.kernel.ServiceProvider;
import velour.kernel.SiteUrl;
import velour.site.Site;

/** Adds {@code /feed.xml}, {@code /sitemap.xml} and {@code /robots.txt}, which are cached and exported like pages. */
public final class FeedsProvider implements ServiceProvider {
    private static final String FEED = "/feed.xml";
    private static final String SITEMAP = "/sitemap.xml";

    @Override
    public void register(Application app) {}

    @Override
    public void boot(Application app) {
        Site site = app.get(Site.class);
        SiteUrl url = app.get(SiteUrl.class);
        add(
                site,
                FEED,
                index -> new Feed(site.name(index), site.description(index), url, app.get(PageService.class))
                        .of(index, Objects.requireNonNullElse(site.link(FEED, index), FEED)));
        site.inEachLanguage(FEED);
        add(site, SITEMAP, index -> new Sitemap(url).whole(index));
        site.generate(
                "/sitemap-{number:[1-9][0-9]{0,3}}.xml",
                Site.Generator.tracked((index, parameters) ->
                        new Sitemap(url).part(index, Integer.parseInt(parameters.get("number")))),
                Sitemap::parts);
        add(
                site,
                "/robots.txt",
                index -> Response.text("User-agent: *\nAllow: /\n\nSitemap: " + url.absolute(SITEMAP) + "\n"));
    }

    private static void add(Site site, String path, Function<SiteIndex, Response> response) {
        site.generate(
                path, Site.Generator.tracked((index, parameters) -> response.apply(index)), index -> List.of(path));
    }
}
