package velour.content;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import velour.content.internal.index.IndexView;
import velour.content.internal.index.PlacedPage;

/** Makes indexes that show more than their readers may see, for previews and for tools. */
final class WiderIndexes {
    private WiderIndexes() {}

    /** With one more page in place of any that has its path, and with some of the withheld assets. */
    static SiteIndex with(SiteIndex index, Page page, Predicate<String> alsoServed) {
        List<SiteIndex> languages = index.languages();
        List<IndexView> views = languages.stream()
                .map(each -> each.equals(index) ? each.view().showing(page.place(), alsoServed) : each.view())
                .toList();
        return SiteIndex.of(views, index.versions().with(Map.of(page.source(), new PageVersion(page.file()))))
                .languages()
                .get(languages.indexOf(index));
    }

    /** With a page, and of the withheld assets only those that it links to. */
    static SiteIndex withItsAssets(SiteIndex index, Page page, PageRenderer renderer) {
        if (index.page(page.path())
                .filter(shown -> shown.source().equals(page.source()))
                .isPresent()) {
            return index;
        }
        Set<String> needed = new HashSet<>();
        for (Rendered.Link link :
                renderer.render(page, with(index, page, path -> true)).links()) {
            if (link.path() != null) {
                needed.add(link.path());
            }
        }
        return with(index, page, needed::contains);
    }

    /** With all assets, and with these pages of the store wherever their paths are free. */
    static SiteIndex withAll(SiteIndex index, List<Page> hidden) {
        List<IndexView> views = new ArrayList<>();
        for (SiteIndex language : index.languages()) {
            Map<String, PlacedPage> added = new TreeMap<>();
            hidden.stream()
                    .filter(page -> index.at(page.path()).equals(language))
                    .filter(page -> language.page(page.path())
                            .filter(other -> !other.isUntranslated())
                            .isEmpty())
                    .forEach(page -> added.putIfAbsent(page.path(), page.place()));
            views.add(language.view().showing(added, path -> true));
        }
        return SiteIndex.of(views, index.versions());
    }
}
