package velour.app.admin;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import velour.content.Page;
import velour.content.PageService;
import velour.content.Target;

/**
 * The paths at which people sign in and manage the site. A page wins over Velour's routes there, so with one an editor
 * could mislead an admin or shut them out.
 */
record ReservedPaths(PageService pages) {
    static final List<String> PATHS = List.of("/login", "/admin");

    /** One that the page has or is below, by its URL, its file or an alias, and that the site does not use already. */
    Optional<String> claimedBy(Page page) {
        Stream<String> aliases = pages.previewForAuthor(page).aliases().entrySet().stream()
                .filter(alias -> alias.getValue().source().equals(page.source()))
                .map(Map.Entry::getKey);
        return Stream.concat(Stream.of(page.path(), "/" + page.source()), aliases)
                .map(path ->
                        "/" + FileNames.stem(path.substring(1).split("/", 2)[0]).toLowerCase(Locale.ROOT))
                .filter(top -> PATHS.contains(top) && pages.index().resolve(top) instanceof Target.Missing)
                .findFirst();
    }
}
