package velour.content.internal.read;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import velour.content.internal.store.SourceNames;
import velour.content.internal.store.Store;
import velour.content.internal.store.StoredFile;

/** What a store holds at and below some paths, sorted by kind. No file is opened. */
final class Survey implements Store.Guide {
    /** The paths, less those that lie below another. */
    final List<String> tops;

    final Map<String, StoredFile> pages = new LinkedHashMap<>();

    final Map<String, StoredFile> siteFiles = new HashMap<>();

    /** The {@code _folder.yaml} files that are there, or may be, but are out of reach. */
    final Set<String> unopened = new HashSet<>();

    /** From source to revision. */
    final Map<String, String> assets = new HashMap<>();

    final Map<String, List<Fault>> faults = new HashMap<>();

    private final SourceNames names;

    Survey(Store store, SourceNames names, Set<String> paths) {
        this.names = names;
        this.tops = paths.stream()
                .filter(path -> !SourceNames.isBelowAny(path, paths))
                .sorted()
                .toList();
        for (String top : tops) {
            if (isWanted(SourceNames.folder(top))) {
                store.list(top, this).forEach(this::add);
            }
        }
    }

    @Override
    public boolean includes(String folder) {
        boolean included = isWanted(folder);
        if (!included) {
            noteSkipped(folder, true);
        }
        return included;
    }

    @Override
    public void skipped(String path, String reason) {
        if (names.isSiteFile(path) && SiteFileVersion.isFolderFile(path)) {
            withhold(path, reason);
        } else if (isWanted(path) || names.isSiteFile(path)) {
            faults.put(path, List.of(Fault.warning(path, 1, reason)));
        }
        if (isWanted(path) && SourceNames.type(path).isEmpty()) {
            // A folder's translations may lie elsewhere, and go by the file in it.
            unopened.add(path + "/_folder.yaml");
        }
    }

    private void withhold(String path, String reason) {
        unopened.add(path);
        faults.put(path, List.of(Fault.error(path, 1, reason + " Until then, the pages below it are withheld.")));
    }

    private boolean isWanted(String folder) {
        return names.isPublicFolder(folder) || SourceNames.isDataFolder(folder);
    }

    private void add(StoredFile file) {
        if (names.isSiteFile(file.path())) {
            siteFiles.put(file.path(), file);
        } else if (isMiscased(file.path())) {
            withhold(file.path(), "this name is only read in lower case. Rename it.");
        } else if (!names.isPublicFile(file.path())) {
            noteSkipped(file.path(), false);
        } else if (SourceNames.isPage(file.path())) {
            pages.put(file.path(), file);
        } else {
            assets.put(file.path(), file.revision());
        }
    }

    private boolean isMiscased(String path) {
        String name = SourceNames.name(path);
        return (name.equalsIgnoreCase("_folder.yaml") || name.equalsIgnoreCase("_folder.yml"))
                && names.isPublicFolder(SourceNames.folder(path));
    }

    private void noteSkipped(String path, boolean isFolder) {
        names.whySkipped(path, isFolder).ifPresent(why -> faults.put(path, List.of(Fault.note(path, 1, why))));
    }
}
