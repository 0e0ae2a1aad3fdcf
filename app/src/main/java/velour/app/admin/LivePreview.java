package velour.app.admin;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import velour.app.internal.WebText;
import velour.content.Page;
import velour.content.PageService;
import velour.content.Rendered;
import velour.content.SiteIndex;
import velour.content.Target;
import velour.http.Response;
import velour.http.Router;
import velour.kernel.SiteUrl;
import velour.site.PagePreviews;
import velour.site.Site;
import velour.support.VelourException;

/** Shows unsaved text through the theme, and finds what is wrong with it. */
record LivePreview(PageService pages, SourceFiles files, PagePreviews previews, Site site, Router router, SiteUrl url) {
    /**
     * The theme's script files run, for math and diagrams. Nothing in the text can: no script can be uploaded, and
     * inline scripts, handlers, frames and forms are off.
     */
    private static final String POLICY =
            "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline' https:; "
                    + "img-src * data:; media-src *; font-src * data:; form-action 'none'; base-uri 'none'; frame-ancestors 'self'";

    /**
     * @param refused whether it stops a save
     * @param target the text to mark on that line, if any
     * @param href of a broken link, as the preview has it
     */
    record Remark(
            int line,
            String message,
            boolean refused,
            @Nullable String target,
            @Nullable String href) {
        static Remark refusal(int line, String message) {
            return new Remark(line, message, true, null, null);
        }
    }

    /** @param assets the URL that gives an editor any asset, when its encoded site path is added */
    Response html(Page page, String assets) {
        SiteIndex index = pages.previewForAuthor(page);
        SiteIndex open = pages.index();
        String html = previews.html(page, index);
        List<Rendered.Link> links = pages.render(page, index).links();
        Map<String, String> standIns = new LinkedHashMap<>();
        links.stream()
                .filter(link -> link.path() != null
                        && index.resolve(link.path()) instanceof Target.ToAsset
                        && !open.has(link.path()))
                .map(link -> Objects.requireNonNull(link.url()))
                .forEach(file -> standIns.put(url.to(file), assets + file));
        for (Rendered.Link link : links) {
            heldBack(page, link)
                    .ifPresent(name -> standIns.put(
                            url.to(Objects.requireNonNull(link.url())),
                            assets + "/" + FileNames.encode(name) + "?beside=" + FileNames.encode(page.source())));
        }
        for (Map.Entry<String, String> file : standIns.entrySet()) {
            // The file itself also stands in for its smaller copies, whose names have a further ending.
            html = html.replaceAll(
                    "(?<=[\"' ])" + Pattern.quote(file.getKey()) + "(?:\\.[\\w.-]++)?(?=[\"'#? ,])",
                    Matcher.quoteReplacement(file.getValue()));
        }
        return Response.html(html).withHeader("Content-Security-Policy", POLICY);
    }

    List<Remark> remarks(Page page) {
        SiteIndex index = pages.previewForAuthor(page);
        Rendered body = pages.render(page, index);
        List<Remark> remarks = new ArrayList<>();
        for (Rendered.Link link : body.links()) {
            String fault = fault(link, page, body, index);
            if (fault != null) {
                String href = link.url() == null ? null : url.to(link.url());
                remarks.add(new Remark(link.line(), link.target() + fault, false, link.target(), href));
            }
        }
        body.problems().stream()
                .filter(problem -> problem.source().equals(page.source()))
                .forEach(problem -> remarks.add(new Remark(problem.line(), problem.message(), false, null, null)));
        body.unknownShortcodes()
                .forEach(tag -> remarks.add(new Remark(
                        tag.line(),
                        "there is no shortcode " + tag.name() + ", so it stays text.",
                        false,
                        tag.name(),
                        null)));
        return remarks;
    }

    private @Nullable String fault(Rendered.Link link, Page page, Rendered body, SiteIndex index) {
        String path = link.path();
        if (link.external() || heldBack(page, link).isPresent()) {
            return null;
        }
        if (path == null) {
            String other = link.url() == null ? null : WebText.decodeLink(link.url());
            return other != null && answers(other, index)
                    ? null
                    : " leads to nothing that this page's readers can see.";
        }
        String fragment = link.fragment();
        Page target = fragment == null || fragment.equals("top")
                ? null
                : index.at(path).page(path).orElse(null);
        try {
            return target == null
                            || (target.equals(page) ? body : pages.render(target))
                                    .anchors()
                                    .contains(fragment)
                    ? null
                    : " names a heading that the page does not have.";
        } catch (VelourException targetIsBroken) {
            return " leads to a page that cannot be shown.";
        }
    }

    /** The name of the upload that a link leads to, if the project's tool serves it only once the page is published. */
    private Optional<String> heldBack(Page page, Rendered.Link link) {
        String folder = FileNames.folder(page.source());
        return Optional.of(FileNames.resolve(folder, WebText.decodeLink(link.target())))
                .filter(source -> link.url() != null
                        && link.path() == null
                        && FileNames.folder(source).equals(folder))
                .map(FileNames::name)
                .filter(name -> files.heldBack(page.source(), name).isPresent());
    }

    private boolean answers(String path, SiteIndex index) {
        SiteIndex language = index.at(path);
        String home = language.root().path();
        String rest = home.equals("/") || !path.startsWith(home) ? path : path.substring(home.length());
        return site.has(path, language)
                || (rest.startsWith("/") && router.match("GET", rest).isPresent());
    }
}
