package velour.app.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import velour.app.internal.WebText;
import velour.content.MenuItem;
import velour.content.PageService;
import velour.content.Problem;
import velour.content.SiteIndex;
import velour.content.SiteInfo;
import velour.content.Target;

/** Judges the URLs in menus, the top bar, the footer and redirects that no page stands at. A route or a public file may answer. */
record SiteFileLinks(Visitor visitor, PageService pages) {
    List<Problem> problems(SiteIndex top) {
        List<Problem> found = new ArrayList<>();
        for (SiteIndex index : top.languages()) {
            index.menu().items().forEach(item -> check(item, found));
            index.info().links().forEach(item -> check(item, found));
            index.info()
                    .logo()
                    .flatMap(this::fault)
                    .ifPresent(fault -> found.add(error("_site.yaml", 1, "the logo " + fault)));
            for (SiteInfo.Redirect old : index.info().redirects()) {
                if (index.resolve(old.path()) instanceof Target.Redirect redirect
                        && !index.has(WebText.decodeUrl(redirect.url()))) {
                    fault(redirect.url())
                            .ifPresent(fault -> found.add(error(
                                    old.source(), old.line(), "the redirect from " + old.path() + " to " + fault)));
                }
            }
            String footer = index.info()
                    .footer()
                    .map(text -> pages.renderMarkdown(text, null, index))
                    .orElse("");
            for (Element link : Jsoup.parseBodyFragment(footer).select("[href], [src]")) {
                fault(visitor.withoutMount(link.attr(link.hasAttr("href") ? "href" : "src")))
                        .ifPresent(fault -> found.add(error("_site.yaml", 1, "in the footer, " + fault)));
            }
        }
        return found;
    }

    private void check(MenuItem item, List<Problem> found) {
        String source = item.source();
        if (source != null && item.entry() == null && item.items().isEmpty()) {
            fault(item.url()).ifPresent(fault -> found.add(error(source, item.line(), fault)));
        }
        item.items().forEach(below -> check(below, found));
    }

    private Optional<String> fault(String url) {
        int status =
                url.matches("/(?!/).*") ? visitor.visit(url.split("[?#]", 2)[0]).status() : 200;
        return Optional.of(WebText.decodeUrl(url)
                        + (status == Visitor.LOOP ? " redirects in a circle." : " leads nowhere.")
                        + " Correct it, or remove it.")
                .filter(fault -> status != 200);
    }

    private static Problem error(String source, int line, String message) {
        return new Problem(source, line, message, Problem.Severity.ERROR);
    }
}
