package velour.site;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Clock;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import velour.content.Page;
import velour.content.PageService;
import velour.content.Rendered;
import velour.content.SiteIndex;
import velour.content.Target;
import velour.http.HttpException;
import velour.http.Request;
import velour.http.Response;
import velour.kernel.AppKey;
import velour.kernel.SiteUrl;
import velour.support.internal.Urls;

/** Signed links that show one unpublished page, and the files that it links to, until a set time. */
record Previews(PageService pages, AppKey key, Clock clock, SiteUrl url) {
    static boolean isAsked(Request request) {
        return request.queryString().contains("preview=");
    }

    String link(Page page, Instant expiry) {
        String claim = Base64.getUrlEncoder()
                        .withoutPadding()
                        .encodeToString(page.source().getBytes(UTF_8)) + "." + expiry.getEpochSecond();
        return url.absolute(page.url()) + "?preview=" + claim + "." + key.sign("preview " + claim);
    }

    /** Empty if the link is not a true one for this path, which then gets what any visitor would. */
    Optional<Response> respond(Request request, SiteView site, PageController controller) {
        String token = request.query("preview").orElse("");
        String[] parts = token.split("\\.", 3);
        if (parts.length < 3 || !key.verify("preview " + parts[0] + "." + parts[1], parts[2])) {
            return Optional.empty();
        }
        if (clock.instant().getEpochSecond() >= Long.parseLong(parts[1])) {
            if (site.paths().isTaken(request.path())) {
                return Optional.empty();
            }
            throw new HttpException(410, "This preview link has expired. Ask its author for a new one.");
        }
        String source = new String(Base64.getUrlDecoder().decode(parts[0]), UTF_8);
        return pages.all().stream()
                .filter(page -> page.source().equals(source))
                .findFirst()
                .flatMap(page -> show(page, request.path(), token, site, controller))
                .map(response -> response.withHeader("Cache-Control", "private, no-store")
                        .withHeader("X-Robots-Tag", "noindex, nofollow")
                        .withHeader("Referrer-Policy", "no-referrer"));
    }

    private Optional<Response> show(Page page, String path, String token, SiteView site, PageController controller) {
        SiteIndex index = pages.preview(page);
        List<String> files = pages.render(page, index).links().stream()
                .map(Rendered.Link::path)
                .filter(linked -> linked != null && index.resolve(linked) instanceof Target.ToAsset)
                .distinct()
                .toList();
        Target target = index.resolve(path);
        DerivedFiles.Wanted wanted = DerivedFiles.wanted(index, path, target);
        if (wanted != null && files.contains(wanted.original().path())) {
            return Optional.of(controller.asset(wanted));
        }
        if (!(target instanceof Target.ToPage found && found.page().source().equals(page.source()))) {
            return Optional.empty();
        }
        String html = controller.views().page(site, index, found.page()).text();
        for (String file : files) {
            String href = url.to(Urls.encodePath(file));
            html = html.replaceAll(
                    "(?<=[\"' ])" + Pattern.quote(href) + "(\\." + DerivedFiles.ENDING + ")?(?=[\"'# ,])",
                    "$0?preview=" + token);
        }
        return Optional.of(Response.html(html));
    }
}
