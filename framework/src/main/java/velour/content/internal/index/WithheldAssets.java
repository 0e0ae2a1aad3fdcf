package velour.content.internal.index;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import velour.content.internal.read.Audience;
import velour.content.internal.read.Catalog;
import velour.content.internal.read.Facts;
import velour.content.internal.read.Mentions;
import velour.content.internal.read.MenuEntry;
import velour.content.internal.read.SiteFiles;
import velour.content.internal.store.SitePaths;
import velour.content.internal.store.SourceNames;
import velour.support.internal.Lazy;
import velour.support.internal.Table;

/** Works out which assets an audience may not see, because they belong to pages that it may not. */
record WithheldAssets(Catalog catalog, Audience audience, Table<PlacedPage> hidden, Predicate<Facts> isClosed) {
    Set<String> find() {
        Set<String> withheld = ofClosedFolders();
        Set<String> guarded = guarded();
        if (!guarded.isEmpty()) {
            guarded.removeAll(usedInView());
            withheld.addAll(guarded);
        }
        return withheld;
    }

    // An asset belongs to the nearest folder that has any page in or below it, and shows if one of those does.
    private Set<String> ofClosedFolders() {
        List<String> unseen = new ArrayList<>(catalog.unreadable());
        hidden.forEach((source, page) -> unseen.add(source));
        Set<String> lookedAt = new HashSet<>();
        Set<String> withheld = new HashSet<>();
        for (String source : unseen) {
            String folder = SourceNames.folder(source);
            while (lookedAt.add(folder) && catalog.facts(folder).allMatch(this::isHidden)) {
                withheld.addAll(catalog.assets(folder));
                folder = SourceNames.folder(folder);
            }
        }
        return withheld;
    }

    /** Those in a folder for other readers, and those that a page for other readers names, wherever they lie. */
    private Set<String> guarded() {
        Set<String> guarded = new HashSet<>();
        SiteFiles files = catalog.siteFiles();
        if (files.allFolders().anyMatch(folder -> folder.broken() || folder.readers() != null)) {
            catalog.assets("").stream()
                    .filter(source -> !files.admit(audience, source))
                    .forEach(guarded::add);
        }
        Lazy<Map<String, List<String>>> byName = new Lazy<>(this::byName);
        List<String> closed = new ArrayList<>(catalog.unreadable());
        hidden.forEach((source, page) -> {
            if (isClosed.test(page.facts()) || files.withholds(source)) {
                closed.add(source);
            }
        });
        for (String source : closed) {
            for (String mention : catalog.mentions(source)) {
                List<String> named = byName.get().getOrDefault(SourceNames.name(mention), List.of());
                List<String> meant = meant(source, mention, named);
                guarded.addAll(meant.isEmpty() && !SitePaths.isExternal(mention) ? named : meant);
            }
        }
        return guarded;
    }

    /** Those that a visible page surely names, and the logos. */
    private Set<String> usedInView() {
        Map<String, List<String>> byName = byName();
        Set<String> used = new HashSet<>();
        catalog.facts("").filter(facts -> !isHidden(facts)).forEach(facts -> {
            Map<String, List<String>> found = new HashMap<>();
            for (String mention : catalog.mentions(facts.source())) {
                List<String> meant =
                        meant(facts.source(), mention, byName.getOrDefault(SourceNames.name(mention), List.of()));
                if (!meant.isEmpty()) {
                    found.put(mention, meant);
                }
            }
            // "team photo.png" is no mention of photo.png.
            for (String mention : List.copyOf(found.keySet())) {
                for (int at = 1; at < mention.length(); at++) {
                    found.remove(Mentions.mayStartAfter(mention.charAt(at - 1)) ? mention.substring(at) : "");
                }
            }
            found.values().forEach(used::addAll);
        });
        SiteFiles files = catalog.siteFiles();
        for (String language : files.languages().keys()) {
            Optional.ofNullable(files.site(language).logo())
                    .map(MenuEntry::target)
                    .ifPresent(logo -> used.add(SitePaths.clean(logo).substring(1)));
        }
        return used;
    }

    /** Of the assets with the mentioned name, those at the path that is written. */
    private List<String> meant(String page, String mention, List<String> named) {
        if (named.isEmpty()) {
            return named;
        }
        Set<String> paths = Stream.of(
                        page, catalog.siteFiles().languages().split(page).neutral())
                .map(source ->
                        mention.startsWith("/") ? mention : Named.fold(SourceNames.folder(source)) + "/" + mention)
                .map(SitePaths::clean)
                .collect(Collectors.toSet());
        return named.stream()
                .filter(source -> paths.contains("/" + Named.fold(source)))
                .toList();
    }

    private Map<String, List<String>> byName() {
        return catalog.assets("").stream()
                .collect(Collectors.groupingBy(source -> Named.fold(SourceNames.name(source))));
    }

    private boolean isHidden(Facts facts) {
        return hidden.get(facts.source()) != null;
    }
}
