package velour.content.internal.index;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import velour.content.internal.read.Address;
import velour.content.internal.read.PageKeys;
import velour.content.internal.store.SitePaths;
import velour.support.internal.Urls;

/**
 * An old path of a page.
 *
 * @param guess whether it was written with no leading slash and is read from the root, which yields to all others
 */
record Alias(String path, PlacedPage page, boolean guess) {
    static final Comparator<Alias> PRECEDENCE = Comparator.comparing(Alias::path)
            .thenComparing(Alias::guess)
            .thenComparing(Alias::page, PlacedPage.BY_SOURCE);

    // Hugo reads an alias without a leading slash from the page's folder, and Zola from the root. Both work.
    static List<Alias> of(PlacedPage page, String base) {
        List<Alias> aliases = new ArrayList<>(0);
        for (String written : page.facts().keys().aliases()) {
            boolean relative = !written.startsWith("/");
            String path = Address.written(written);
            boolean prefixed = !page.facts().name().language().isEmpty() && SitePaths.isUnder(base, path);
            aliases.add(new Alias(prefixed ? path : SitePaths.under(base, path), page, relative));
            if (relative) {
                String beside = Address.written(Urls.encodePath(SitePaths.parent(page.path())) + "/" + written);
                aliases.add(new Alias(beside, page, false));
            }
        }
        aliases.removeIf(alias -> !SitePaths.isUnder(base, alias.path()));
        return aliases;
    }

    /** The paths that a page's front matter may mean by the URLs that it writes with an ending such as .html. */
    static List<String> fileNames(PlacedPage page) {
        PageKeys keys = page.facts().keys();
        if (keys.url() == null && keys.aliases().isEmpty()) {
            return List.of();
        }
        return Stream.concat(Stream.ofNullable(keys.url()), keys.aliases().stream())
                .filter(url -> url.endsWith(".html") || url.endsWith(".htm"))
                .map(SitePaths::decode)
                .flatMap(path -> Stream.of("/" + path, SitePaths.child(SitePaths.parent(page.path()), path)))
                .map(path -> path.replaceFirst("^/+", "/"))
                .filter(path -> !path.contains("/.") && !path.contains("//"))
                .toList();
    }
}
