package velour.site;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import velour.content.MenuItem;
import velour.content.Page;

/** The links at the top of a page: those of {@code _site.yaml}, or else, where no sidebar shows, the top of the menu. */
final class TopBar {
    private static final int MOST_SHOWN = 6;

    /** {@code href} has the mount path. One with items is a group, and leads nowhere itself. */
    record Link(String title, String href, boolean external, List<Link> items) {}

    private final SiteView site;
    private final List<Link> links;

    private TopBar(SiteView site, List<Link> links) {
        this.site = site;
        this.links = links;
    }

    static TopBar of(SiteView site, boolean forTheMenu) {
        List<MenuItem> written = site.index().info().links();
        if (!written.isEmpty() || !forTheMenu) {
            return new TopBar(
                    site, written.stream().map(item -> link(site, item, true)).toList());
        }
        boolean blog = site.look().blog();
        List<Link> links = site.index().menu().items().stream()
                .filter(item -> !blog || item.source() != null || !Listing.isDated(item.entry()))
                .limit(Menu.WHOLE)
                .map(item -> link(site, item, true))
                .collect(Collectors.toCollection(ArrayList::new));
        String archive = site.look().archive();
        if (archive != null && !archive.contains(TakenPaths.SPARE)) {
            Link link = new Link(site.wording().get("archive"), site.mount() + archive, false, List.of());
            links.add(Math.min(links.size(), MOST_SHOWN - 2), link);
        }
        if (links.size() > MOST_SHOWN) {
            List<Link> rest = links.subList(MOST_SHOWN - 1, links.size());
            Link more = new Link(site.wording().get("more_links"), "", false, flat(rest));
            rest.clear();
            links.add(more);
        }
        return new TopBar(site, List.copyOf(links));
    }

    public List<Link> links() {
        return links;
    }

    /** Without the groups, for a narrow screen. Beside the site's menu, also without what that has at its top. */
    public List<Link> flat(boolean besideTheMenu) {
        Set<String> shown = !besideTheMenu || links.isEmpty()
                ? Set.of()
                : site.menu().stream().map(Menu.Item::href).collect(Collectors.toSet());
        return flat(links).stream().filter(link -> !shown.contains(link.href())).toList();
    }

    /** The {@code href} of the link that a page, or else a canonical URL, lies under; empty if there is none. */
    public String current(@Nullable Object page, @Nullable Object canonical) {
        if (links.isEmpty()) {
            return "";
        }
        String top = site.absolute("");
        String path = page instanceof Page shown
                ? shown.url()
                : canonical instanceof String url && url.startsWith(top) ? url.substring(top.length()) : "";
        String href = site.mount() + path;
        String home = site.mount() + site.home();
        return flat(links).stream()
                .map(Link::href)
                .filter(link -> href.equals(link) || (href.startsWith(link + "/") && !link.equals(home)))
                .max(Comparator.comparingInt(String::length))
                .orElse("");
    }

    private static List<Link> flat(List<Link> links) {
        return links.stream()
                .flatMap(link -> link.items().isEmpty() ? Stream.of(link) : link.items().stream())
                .toList();
    }

    private static Link link(SiteView site, MenuItem item, boolean top) {
        List<Link> items = top && item.entry() == null
                ? item.items().stream().map(inner -> link(site, inner, false)).toList()
                : List.of();
        boolean external = item.isExternal();
        return new Link(item.title(), external ? item.url() : site.mount() + item.url(), external, items);
    }
}
