package velour.app.feeds;

import java.time.ZonedDateTime;
import java.util.List;
import java.util.stream.IntStream;
import velour.content.Page;
import velour.content.SiteIndex;
import velour.http.HttpException;
import velour.http.Response;
import velour.kernel.SiteUrl;

/** Lists the pages that want it for crawlers. Past the protocol's limit, /sitemap.xml lists numbered parts instead. */
record Sitemap(SiteUrl site) {

    private static final int MOST_URLS = 50_000;
    private static final String NAMESPACE = "http://www.sitemaps.org/schemas/sitemap/0.9";

    /** None while one file holds all. Parts lie at the top, as a sitemap may list only what is below its folder. */
    static List<String> parts(SiteIndex index) {
        int count = (listed(index).size() + MOST_URLS - 1) / MOST_URLS;
        return IntStream.rangeClosed(1, count > 1 ? count : 0)
                .mapToObj(number -> "/sitemap-" + number + ".xml")
                .toList();
    }

    Response whole(SiteIndex index) {
        if (parts(index).isEmpty()) {
            return urls(listed(index));
        }
        Xml xml = new Xml("sitemapindex", NAMESPACE);
        parts(index)
                .forEach(part ->
                        xml.open("sitemap").element("loc", site.absolute(part)).close());
        return xml.response("application/xml");
    }

    Response part(SiteIndex index, int number) {
        if (number > parts(index).size()) {
            throw new HttpException(404);
        }
        List<Page> pages = listed(index);
        return urls(pages.subList((number - 1) * MOST_URLS, Math.min(pages.size(), number * MOST_URLS)));
    }

    private static List<Page> listed(SiteIndex index) {
        return index.languages().stream()
                .flatMap(language -> language.pages().stream())
                .filter(Page::isInSitemap)
                .toList();
    }

    private Response urls(List<Page> pages) {
        // Worked out once: it may read settings.
        String base = site.absolute("");
        Xml xml = new Xml("urlset", NAMESPACE);
        for (Page page : pages) {
            xml.open("url").element("loc", base + page.url());
            ZonedDateTime changed = page.updated() != null ? page.updated() : page.date();
            if (changed != null) {
                xml.element("lastmod", Xml.date(changed));
            }
            xml.close();
        }
        return xml.response("application/xml");
    }
}
