package velour.content.internal.index;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import velour.content.internal.read.MenuEntry;
import velour.content.internal.store.SitePaths;

/** What the {@code _folder.yaml} files say about the folders of one view, by site path. */
final class FolderPlans {
    private static final String REST = "...";

    private final IndexView view;
    private final Map<String, String> titles = new HashMap<>();
    private final Map<String, List<MenuEntry>> menus = new HashMap<>();
    private final Set<String> titledInLanguage = new HashSet<>();

    FolderPlans(IndexView view) {
        this.view = view;
        add("");
        if (!view.language().isEmpty()) {
            add(view.language());
        }
    }

    /** Whether this is the top of the site, in any language, and not of pages that are mounted in it. */
    boolean isHome(String path) {
        return path.equals("/" + view.language());
    }

    boolean hasMenus() {
        return !menus.isEmpty();
    }

    @Nullable
    List<MenuEntry> menu(String path) {
        return menus.get(path);
    }

    /** A translated page's own title says more than one that was written for the default language. */
    @Nullable
    String title(String path, @Nullable PlacedPage page) {
        boolean translated = page != null && !page.facts().name().language().isEmpty();
        return translated && !titledInLanguage.contains(path) ? null : titles.get(path);
    }

    /** The order of a folder's entries: as its menu names them, and then the usual one. */
    Comparator<TreeEntry> order(String path) {
        List<MenuEntry> menu = menus.get(path);
        if (menu == null) {
            return EntryOrder::compare;
        }
        Map<String, Integer> ranks = new HashMap<>();
        menu.stream().flatMap(MenuEntry::flatten).forEach(entry -> {
            Destinations.Destination found = view.destinations().of(entry);
            int rank = ranks.size();
            if (entry.isRest()) {
                ranks.putIfAbsent(REST, rank);
            }
            for (String at = found == null ? null : found.path();
                    at != null && !at.equals("/");
                    at = SitePaths.parent(at)) {
                ranks.putIfAbsent(at, rank);
            }
        });
        int rest = ranks.getOrDefault(REST, Integer.MAX_VALUE);
        return Comparator.comparingInt((TreeEntry entry) -> ranks.getOrDefault(entry.path(), rest))
                .thenComparing(EntryOrder::compare);
    }

    private void add(String language) {
        view.surroundings().files().folders(language).forEach((folder, file) -> {
            // The tree follows URLs, so a folder whose own page has moved has moved with it.
            String ofPage = folder.isEmpty() ? null : view.lookup().bySource("/" + folder + "/index", false);
            Stream.of(view.destinations().folderPath(folder), ofPage)
                    .filter(Objects::nonNull)
                    .forEach(path -> {
                        Optional.ofNullable(file.menu()).ifPresent(menu -> menus.put(path, menu));
                        if (file.title() != null) {
                            titles.put(path, file.title());
                            if (!language.isEmpty()) {
                                titledInLanguage.add(path);
                            }
                        }
                    });
        });
    }
}
