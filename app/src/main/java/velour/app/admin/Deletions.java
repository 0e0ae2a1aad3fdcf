package velour.app.admin;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import velour.content.Asset;
import velour.content.PageService;
import velour.content.SourceKind;

/** Deletes a file or a folder into the history, with the assets and the translations that it may have kept private. */
record Deletions(
        PageService pages,
        SourceFiles files,
        OwnAssets ownAssets,
        Translations translations,
        PageCatalog catalog,
        SaveGuard guard,
        History history) {
    /** What would go, in order. */
    List<String> plan(Author author, String path) {
        if (path.isEmpty()) {
            throw new EditRefusal(422, "The whole content folder cannot be deleted. Name a page or a folder in it.");
        }
        List<String> sources = new ArrayList<>(files.at(path));
        sources.removeIf(source -> pages.kind(source).isEmpty());
        if (sources.isEmpty()) {
            throw EditRefusal.missing(path);
        }
        if (sources.stream().anyMatch(this::hidesTranslations)) {
            translations.of(path, sources).stream()
                    .filter(Predicate.not(Set.copyOf(sources)::contains))
                    .forEach(sources::add);
        }
        if (files.is(SourceKind.PAGE, path) && files.exists(path)) {
            sources.addAll(ownAssets.of(List.copyOf(sources)));
        }
        sources.sort(files.writingOrder().reversed());
        guard.checkRemoval(author, new LinkedHashSet<>(sources));
        long total = 0;
        for (String source : sources) {
            long size = pages.stored(source).map(Asset::size).orElse(0L);
            total += size;
            if (size > History.LARGEST_FILE || !history.holds(total, sources.size())) {
                throw new EditRefusal(
                        422,
                        (size > History.LARGEST_FILE ? source : path)
                                + " is too large for the history to keep, so nothing was deleted. Delete it in the content folder, or through the write API.");
            }
        }
        return sources;
    }

    List<String> delete(Author author, String path) {
        List<String> sources = plan(author, path);
        Function<String, Visibility> visibilities = catalog.visibilities();
        String batch = History.newBatch();
        for (String source : sources) {
            SourceFiles.Stored stored = files.read(source);
            if (stored.exists()) {
                history.keep(
                        stored.copy(),
                        visibilities.apply(source),
                        "delete",
                        author.name(),
                        batch,
                        () -> files.delete(source, stored.revision()));
            }
        }
        return sources;
    }

    private boolean hidesTranslations(String source) {
        return files.is(SourceKind.SITE_FILE, source)
                || catalog.find(source)
                        .filter(page -> !page.readers().isEmpty())
                        .isPresent();
    }
}
