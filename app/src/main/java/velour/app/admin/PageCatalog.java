package velour.app.admin;

import java.util.Collections;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import velour.content.Page;
import velour.content.PageService;
import velour.content.SiteIndex;

/** All pages by source, whoever may see them. It is made again on the first use after a change. Thread-safe. */
final class PageCatalog {
    private final PageService pages;
    private @Nullable SiteIndex madeFor;
    private NavigableMap<String, Page> bySource = Collections.emptyNavigableMap();

    PageCatalog(PageService pages) {
        this.pages = pages;
    }

    synchronized NavigableMap<String, Page> all() {
        if (madeFor == null || !pages.isCurrent(madeFor)) {
            SiteIndex index = pages.index();
            NavigableMap<String, Page> found = new TreeMap<>();
            pages.all().forEach(page -> found.put(page.source(), page));
            bySource = Collections.unmodifiableNavigableMap(found);
            madeFor = index;
        }
        return bySource;
    }

    Optional<Page> find(String source) {
        return Optional.ofNullable(all().get(source));
    }

    NavigableMap<String, Page> below(String folder) {
        // '0' is the character after '/'.
        return folder.isEmpty() ? all() : all().subMap(folder + "/", true, folder + "0", false);
    }
}
