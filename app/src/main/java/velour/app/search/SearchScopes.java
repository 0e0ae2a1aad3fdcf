package velour.app.search;

import jakarta.inject.Provider;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import velour.content.PageService;
import velour.content.SiteIndex;
import velour.content.access.Reader;
import velour.site.Site;

/** The scopes that have been searched lately. Not thread-safe. */
final class SearchScopes {
    private static final int MOST = 64;

    private final Provider<PageService> pages;
    private final Provider<Site> site;
    private final KnownPages known;
    private final Map<SearchScope.Key, SearchScope> scopes = new LinkedHashMap<>(16, 0.75f, true);

    SearchScopes(Provider<PageService> pages, Provider<Site> site, KnownPages known) {
        this.pages = pages;
        this.site = site;
        this.known = known;
    }

    /** All that a reader searches in the language of a path, as it is now. */
    List<SearchScope> of(@Nullable Reader reader, String path) {
        List<SearchScope> found = new ArrayList<>(List.of(aligned(pages.get(), reader, path)));
        for (Site.Mount mount : site.get().mounts()) {
            if (mount.searched()) {
                found.add(aligned(mount.pages(), reader, "/"));
            }
        }
        return found;
    }

    /** Brings all up to date, and opens those of strangers before anybody asks. */
    void alignAll() {
        Iterator<SearchScope> eldest = scopes.values().iterator();
        while (scopes.size() > MOST) {
            eldest.next().close();
            eldest.remove();
        }
        scopes.values().forEach(SearchScope::align);
        pages.get().index().languages().forEach(language -> of(null, homeOf(language)));
    }

    private SearchScope aligned(PageService owner, @Nullable Reader reader, String path) {
        SiteIndex stranger = owner.index();
        Reader roles =
                reader == null || owner.index(reader).equals(stranger) ? null : new Reader("search", reader.roles());
        SearchScope scope = scopes.computeIfAbsent(
                new SearchScope.Key(owner, roles, homeOf(stranger.at(path))), key -> new SearchScope(key, known));
        scope.align();
        return scope;
    }

    private static String homeOf(SiteIndex index) {
        return index.equals(index.at("/")) ? "/" : "/" + index.language();
    }
}
