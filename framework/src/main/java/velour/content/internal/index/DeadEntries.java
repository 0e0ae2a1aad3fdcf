package velour.content.internal.index;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import velour.content.internal.read.Fault;
import velour.content.internal.read.FolderFile;
import velour.content.internal.read.MenuEntry;
import velour.content.internal.read.SiteFiles;
import velour.support.internal.Lazy;
import velour.support.internal.Table;

/** Finds the entries of site files that lead nowhere. One that leads to a hidden page is only waiting for it. */
public final class DeadEntries {
    private DeadEntries() {}

    public static List<Fault> in(IndexView view, Table<PlacedPage> hidden) {
        SiteFiles files = view.surroundings().files();
        Lazy<Set<String>> unseen = new Lazy<>(
                () -> hidden.values().stream().flatMap(Destinations::namesOf).collect(Collectors.toSet()));
        return Stream.concat(
                        view.site().entries(),
                        files.folders(view.language()).values().stream().flatMap(FolderFile::entries))
                .filter(entry ->
                        files.languages().split(entry.source()).language().equals(view.language()))
                .filter(entry -> entry.target() != null
                        && !entry.isRest()
                        && view.destinations().of(entry) == null)
                .filter(entry -> {
                    String source = view.destinations().sourceOf(entry);
                    return !unseen.get().contains(Destinations.bare(source))
                            && view.assets().anySource(source).isEmpty();
                })
                .map(entry -> Fault.error(
                        entry.source(),
                        entry.line(),
                        entry.target() + " leads nowhere, so it is left out." + hint(view, entry)))
                .toList();
    }

    private static String hint(IndexView view, MenuEntry entry) {
        return view.similar(view.destinations().sourceOf(entry), 1).stream()
                .map(page -> " Did you mean " + page.source() + "?")
                .findFirst()
                .orElse(" Paths start at this file's folder.");
    }
}
