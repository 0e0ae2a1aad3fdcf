package velour.app.images;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import velour.app.internal.WebText;
import velour.content.Page;
import velour.content.PageService;
import velour.content.Target;
import velour.kernel.SiteUrl;
import velour.site.Site;
import velour.support.VelourException;

/** {@code image(path, width)} in templates. It gives a link, and for what has no copy that is the link to the original. */
record ImageFunction(ImageMarkup markup, PageService pages, Site site, SiteUrl url) {
    String call(List<Object> arguments) {
        if (arguments.size() != 2 || !String.valueOf(arguments.get(1)).matches("[1-9]\\d{0,4}")) {
            throw new VelourException(
                    "Give a path or a page, and a width in pixels, as in image(\"/blog/cup.jpg\", 480).");
        }
        int width = Integer.parseInt(String.valueOf(arguments.get(1)));
        Page page = arguments.get(0) instanceof Page given ? given : null;
        String written = page == null ? arguments.get(0).toString() : Objects.requireNonNullElse(page.image(), "");
        String home = url.absolute("");
        written = written.startsWith(home + "/") ? written.substring(home.length()) : written;
        if (written.isEmpty() || written.matches("(?s)(//|[A-Za-z][\\w+.-]*:).*")) {
            return written.matches("(?is)(https?:)?//.*") ? written : "";
        }
        try {
            URI original = resolve(written, page);
            String path = original.getPath();
            return ownerOf(path)
                    .asset(new Target.ToAsset(path))
                    .flatMap(file -> markup.copy(path, file, width))
                    .orElseGet(() -> url.to(original.toASCIIString()));
        } catch (URISyntaxException e) {
            return "";
        }
    }

    /** A page's picture is looked for beside that page, and any other path from the top. */
    private URI resolve(String written, @Nullable Page page) throws URISyntaxException {
        String name = WebText.decodeUrl(written);
        String folder =
                page == null ? "" : page.source().substring(0, page.source().lastIndexOf('/') + 1);
        // A folder such as _posts is served without its underscore.
        String beside = page == null
                ? "/"
                : mountOf(page.path()).map(Site.Mount::basePath).orElse("") + ("/" + folder).replace("/_", "/");
        String path = (name.startsWith("/") ? name : beside + name).replaceAll("/+", "/");
        return new URI(null, null, path, null).normalize();
    }

    private PageService ownerOf(String path) {
        return mountOf(path).map(Site.Mount::pages).orElse(pages);
    }

    private Optional<Site.Mount> mountOf(String path) {
        return site.mounts().stream()
                .filter(mount -> (path + "/").startsWith(mount.basePath() + "/"))
                .max(Comparator.comparingInt(mount -> mount.basePath().length()));
    }
}
