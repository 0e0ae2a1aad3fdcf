package velour.content;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import velour.content.access.Reader;
import velour.content.internal.index.IndexView;
import velour.content.internal.index.Indexer;
import velour.content.internal.read.Audience;
import velour.content.internal.read.Catalog;
import velour.content.internal.read.ContentRules;
import velour.content.internal.read.FolderFile;
import velour.support.internal.ChangeFlag;
import velour.support.internal.Reads;

/** Keeps an indexer for each audience of signed-in readers that has asked. Not thread-safe. */
final class Members {
    private static final int MOST_AUDIENCES = 32;

    /**
     * The roles that some page or folder is for. Readers who agree in these share an index.
     *
     * @param replaced is raised when the set changes
     */
    record Roles(Set<String> inUse, ChangeFlag replaced) {
        Audience of(Reader reader) {
            Reads.note(replaced);
            return new Audience(inUse.stream()
                    .filter(role ->
                            role.equals(Audience.SIGNED_IN) || reader.roles().contains(role))
                    .collect(Collectors.toUnmodifiableSet()));
        }
    }

    private final Catalog catalog;
    private final ContentRules rules;
    private final Map<Audience, Indexer> indexers = new LinkedHashMap<>();
    private Roles roles = new Roles(Set.of(), new ChangeFlag());

    Members(Catalog catalog, ContentRules rules) {
        this.catalog = catalog;
        this.rules = rules;
    }

    Roles roles() {
        return roles;
    }

    /** Follows what the stranger's indexer has just taken in. */
    void update(Indexer stranger, List<Indexer.Update> updates, boolean assetNames, long now) {
        Set<String> inUse = new HashSet<>();
        stranger.hidden()
                .forEach((source, page) -> inUse.addAll(page.facts().keys().readers()));
        catalog.siteFiles()
                .allFolders()
                .map(FolderFile::readers)
                .filter(Objects::nonNull)
                .forEach(inUse::addAll);
        if (!inUse.equals(roles.inUse())) {
            roles.replaced().raise();
            roles = new Roles(inUse, new ChangeFlag());
        }
        indexers.entrySet().removeIf(known -> {
            Indexer indexer = known.getValue();
            boolean obsolete = !indexer.languages().equals(stranger.languages())
                    || !inUse.containsAll(known.getKey().roles())
                    || indexers.size() > MOST_AUDIENCES;
            if (obsolete) {
                indexer.retire();
            } else {
                indexer.update(updates, assetNames, now);
            }
            return obsolete;
        });
    }

    /** As of the time of the last update. */
    List<IndexView> views(Audience audience, long time) {
        return indexers.computeIfAbsent(audience, any -> new Indexer(catalog, rules, audience, time))
                .views();
    }

    Set<Audience> audiences() {
        return indexers.keySet();
    }
}
