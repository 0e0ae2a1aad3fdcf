package velour.app.feeds;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import velour.content.Page;
import velour.content.PageQuery;
import velour.content.PageService;
import velour.content.SiteIndex;
import velour.content.Term;
import velour.http.Response;
import velour.kernel.SiteUrl;
import velour.support.Srcset;
import velour.support.UnavailableException;
import velour.support.VelourException;

/** The Atom feed of the newest dated pages, with their whole text as far as it fits a budget. */
record Feed(String name, String description, SiteUrl site, PageService pages) {
    private static final Logger LOG = LoggerFactory.getLogger(Feed.class);
    private static final int ENTRIES = 20;
    private static final int MOST_CONTENT_BYTES = 2 << 20;
    private static final int LONGEST_LABEL = 1000;
    private static final int MOST_CATEGORIES = 100;
    private static final Comparator<ZonedDateTime> BY_TIME = Comparator.comparing(ZonedDateTime::toInstant);

    /** @param self the site-relative URL of the feed */
    Response of(SiteIndex index, String self) {
        List<Page> newest = index.list(PageQuery.all()
                .dated()
                .where(page -> !page.isUntranslated())
                .orderBy(PageQuery.Order.NEWEST)
                .limit(ENTRIES));
        // Never the present time, so that the same pages always give the same bytes and the same ETag.
        ZonedDateTime updated =
                newest.stream().map(Feed::updated).max(BY_TIME).orElse(Instant.EPOCH.atZone(ZoneOffset.UTC));
        String home = site.absolute(index.root().url());
        Xml xml = new Xml("feed", "http://www.w3.org/2005/Atom").element("title", name);
        if (!description.isEmpty()) {
            xml.element("subtitle", description);
        }
        xml.element("id", home).element("updated", Xml.date(updated));
        xml.open("link", "rel", "alternate", "href", home).close();
        xml.open("link", "rel", "self", "href", site.absolute(self)).close();
        xml.open("author").element("name", name).close();
        long room = MOST_CONTENT_BYTES;
        for (Page page : newest) {
            room -= entry(xml, index, page, room);
        }
        return xml.response("application/atom+xml");
    }

    /** Writes an entry, and returns how much of the room its text took. */
    private long entry(Xml xml, SiteIndex index, Page page, long room) {
        String url = site.absolute(page.url());
        xml.open("entry").element("title", label(page.title())).element("id", url);
        xml.open("link", "rel", "alternate", "href", url).close();
        xml.element("published", Xml.date(published(page))).element("updated", Xml.date(updated(page)));
        Stream.concat(page.categories().stream(), page.tags().stream())
                .map(Term::name)
                .distinct()
                .limit(MOST_CATEGORIES)
                .forEach(term -> xml.open("category", "term", label(term)).close());
        long taken = 0;
        try {
            if (!page.summary().isEmpty()) {
                xml.element("summary", page.summary());
            }
            String body = pages.render(page, index).html();
            // What is too long already is not worth parsing.
            String html = body.length() > room ? body : absolute(body, url);
            long size = Xml.size(html);
            if (size <= room) {
                xml.open("content", "type", "html").text(html).close();
                taken = size;
            }
        } catch (UnavailableException e) {
            throw e;
        } catch (VelourException e) {
            LOG.warn("The feed has only the summary of {}: {}", page.source(), e.getMessage());
        }
        xml.close();
        return taken;
    }

    private static String label(String text) {
        return text.codePointCount(0, text.length()) <= LONGEST_LABEL
                ? text
                : text.substring(0, text.offsetByCodePoints(0, LONGEST_LABEL)) + "…";
    }

    /** Feed readers show the HTML far from the site, and few of them honour xml:base. */
    private static String absolute(String html, String base) {
        Document document = Jsoup.parseBodyFragment(html, base);
        document.outputSettings().prettyPrint(false);
        for (String name : List.of("href", "src", "poster", "data", "cite", "action")) {
            for (Element element : document.getElementsByAttribute(name)) {
                element.attr(name, resolve(base, element.attr(name)));
            }
        }
        for (Element element : document.getElementsByAttribute("srcset")) {
            element.attr("srcset", Srcset.rewrite(element.attr("srcset"), url -> resolve(base, url)));
        }
        return document.body().html();
    }

    private static String resolve(String base, String url) {
        Element link = new Element("a").attr("href", url);
        link.setBaseUri(base);
        String resolved = link.absUrl("href");
        return resolved.isEmpty() ? url : resolved;
    }

    private static ZonedDateTime published(Page page) {
        return Objects.requireNonNull(page.date());
    }

    private static ZonedDateTime updated(Page page) {
        ZonedDateTime updated = page.updated();
        return updated != null && updated.isAfter(published(page)) ? updated : published(page);
    }
}
