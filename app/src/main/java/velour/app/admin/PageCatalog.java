package velour.app.admin;

import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import velour.content.Page;
import velour.content.PageService;
import velour.content.PageStatus;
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

    /** Who may see each page now. The answers stay while files are written, which would make each one costly. */
    Function<String, Visibility> visibilities() {
        Map<String, Page> now = all();
        return source ->
                Optional.ofNullable(now.get(source)).map(Visibility::of).orElse(Visibility.ANYONE);
    }

    /** Whether most pages in a folder itself pass a test. Drafts and the folder's own page have no say. */
    boolean mostIn(String folder, Predicate<Page> test) {
        Map<Boolean, Long> votes = below(folder).values().stream()
                .filter(page -> page.status() != PageStatus.DRAFT
                        && FileNames.folder(page.source()).equals(folder))
                .filter(page -> !FileNames.isIndex(page.source()))
                .collect(Collectors.partitioningBy(test, Collectors.counting()));
        return votes.getOrDefault(true, 0L) > votes.getOrDefault(false, 0L);
    }

    /** Whether pages are published by Obsidian's {@code publish: true}. The first such mark would hide all the others. */
    boolean usesMarks() {
        return all().values().stream()
                .anyMatch(page -> "true".equals(String.valueOf(page.meta().get("publish"))));
    }

    NavigableMap<String, Page> below(String folder) {
        // '0' is the character after '/'.
        return folder.isEmpty() ? all() : all().subMap(folder + "/", true, folder + "0", false);
    }
}
