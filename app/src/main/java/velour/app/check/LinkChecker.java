package velour.app.check;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import velour.app.internal.WebText;
import velour.content.Page;
import velour.content.PageService;
import velour.content.PageStatus;
import velour.content.Problem;
import velour.content.Rendered;
import velour.content.SiteIndex;
import velour.content.access.Reader;
import velour.support.VelourException;

/** Judges links within the site. The index settles most of them, and the running site the rest. Thread-safe. */
final class LinkChecker {
    private final PageService pages;
    private final SiteIndex index;
    private final Visitor visitor;
    private final boolean inProject;
    private final Map<String, Page> unpublished = new HashMap<>();

    /** @param inProject whether the pages are another tool's, whose shortcodes may have made ids there */
    LinkChecker(Visitor visitor, PageService pages, boolean inProject) {
        this.inProject = inProject;
        this.visitor = visitor;
        this.pages = pages;
        Set<String> roles = new HashSet<>();
        for (Page page : pages.all()) {
            roles.addAll(page.readers());
            if (page.status() != PageStatus.PUBLISHED) {
                unpublished.put(page.path(), page);
                unpublished.put("/" + page.source(), page);
            }
        }
        this.index = pages.index(new Reader("check", roles));
    }

    /** As for a reader with every role, since a link to a private page is good for some. */
    Rendered render(Page page) {
        return pages.render(page, index.at(page.path()));
    }

    List<Problem> ofSiteFiles() {
        return new SiteFileLinks(visitor, pages).problems(pages.index());
    }

    /** What is wrong with the link, if anything. Links to other sites are not followed. */
    Optional<String> fault(Rendered.Link link) {
        String url = link.url();
        if (url == null) {
            return Optional.empty();
        }
        int status = link.path() != null ? 200 : visitor.visit(url).status();
        if (status != 200) {
            return Optional.of("broken " + (link.image() ? "image " : "link ") + link.target() + ": "
                    + reason(url, status, link.image()));
        }
        String fragment = link.fragment();
        // What follows :~: is text for the browser to find.
        String id = fragment == null ? "" : fragment.split(":~:", 2)[0];
        if (id.isEmpty() || id.equalsIgnoreCase("top")) {
            return Optional.empty();
        }
        // A link to an alias has the URL of its page, and no path.
        Rendered body = bodyAt(link.path() != null ? link.path() : WebText.decodeUrl(url));
        Set<String> own = body == null ? null : body.anchors();
        if (body != null
                && (body.anchors().contains(id)
                        || (inProject && !body.unknownShortcodes().isEmpty()))) {
            return Optional.empty();
        }
        // The layout has ids too.
        Set<String> served = visitor.visit(url).ids();
        Set<String> ids = served != null ? served : own;
        if (ids == null || ids.contains(id)) {
            return Optional.empty();
        }
        String hint = ids.stream()
                .filter(other -> letters(other).equals(letters(id)))
                .sorted()
                .findFirst()
                .map(other -> " Did you mean #" + other + "?")
                .orElse("");
        return Optional.of("broken anchor " + link.target() + ": " + WebText.decodeUrl(url) + " has no heading or id \""
                + id + "\"." + hint);
    }

    private @Nullable Rendered bodyAt(String path) {
        try {
            return index.at(path).page(path).map(this::render).orElse(null);
        } catch (VelourException reportedForThatPage) {
            return null;
        }
    }

    private String reason(String url, int status, boolean image) {
        String path = WebText.decodeUrl(url);
        Page hidden = unpublished.get(path.replaceFirst("(?<=.)(/|\\.html)$", ""));
        if (hidden != null) {
            return hidden.source() + " is not published ("
                    + hidden.status().name().toLowerCase(Locale.ROOT) + ").";
        }
        if (status != 404) {
            return path + (status == Visitor.LOOP ? " redirects in a circle." : " answers " + status + ".");
        }
        if (path.contains("{{") || path.contains("{%")) {
            return "a page is not run as a template. Write the path out.";
        }
        String hint = image
                ? ""
                : near(path).map(page -> " Did you mean " + page.path() + "?").orElse("");
        return "nothing is at " + path + "." + hint;
    }

    /** Of pages with a similar name, one whose whole path ends the missing one, as when a leading slash is left out. */
    private Optional<Page> near(String path) {
        List<Page> similar = index.similar(path, 10);
        return similar.stream()
                .filter(page -> letters(path).endsWith(letters(page.path())))
                .findFirst()
                .or(() -> similar.stream().findFirst());
    }

    private static String letters(String id) {
        return id.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
    }
}
