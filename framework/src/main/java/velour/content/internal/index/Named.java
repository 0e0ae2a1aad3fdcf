package velour.content.internal.index;

import java.util.List;
import java.util.function.BiConsumer;
import velour.content.internal.store.SitePaths;
import velour.content.internal.store.SourceNames;

/**
 * A file that a wiki name may mean.
 *
 * @param source folded, with a leading slash, and a page's without its ending
 * @param rank a file's own name has a lower one than an alias, and that than a title
 */
record Named(String source, String path, int rank) {
    static String fold(String name) {
        return SitePaths.fold(SitePaths.normal(name));
    }

    static void rowsOf(PlacedPage page, BiConsumer<String, Named> add) {
        String stem = fold("/" + SourceNames.stem(page.facts().name().neutral()));
        String name = SourceNames.name(stem);
        add.accept(name, new Named(stem, page.path(), 0));
        for (String alias : page.facts().keys().aliases()) {
            add.accept(fold(SitePaths.clean(alias).substring(1)), new Named(stem, page.path(), 1));
        }
        for (String other : List.of(page.facts().address().name(), page.title())) {
            if (!other.equalsIgnoreCase(name)) {
                add.accept(fold(other), new Named(stem, page.path(), 2));
            }
        }
    }
}
