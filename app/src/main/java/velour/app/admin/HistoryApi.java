package velour.app.admin;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import velour.content.SourceKind;
import velour.http.Request;

/** What the editor asks about earlier versions. */
record HistoryApi(SourceFiles files, History history, Restores restores, TextApi text) {
    private static final int MOST_DELETED = 200;

    /** @param fingerprint of the stored version that it is to replace; empty for a deleted file */
    record Restore(long id, String fingerprint) {}

    /** @param others how many more files were deleted with it */
    record Deletion(long id, String source, String account, long madeAt, int others) {}

    List<History.Version> versions(Request request) {
        return history.of(request.query("source").orElse(""));
    }

    /** One for each deletion, as its files come back together. */
    List<Deletion> deleted() {
        Map<String, List<History.Version>> batches = history.deletions().stream()
                .filter(version -> files.isGone(version.source()))
                .collect(Collectors.groupingBy(History.Version::batch, LinkedHashMap::new, Collectors.toList()));
        Comparator<History.Version> pagesFirst =
                Comparator.comparing(version -> !files.is(SourceKind.PAGE, version.source()));
        return batches.values().stream()
                .limit(MOST_DELETED)
                .map(batch -> {
                    History.Version main = Collections.min(batch, pagesFirst);
                    return new Deletion(main.id(), main.source(), main.account(), main.madeAt(), batch.size() - 1);
                })
                .toList();
    }

    /** One version, as it would be restored, beside the file as it is now. */
    List<Differences.Pair> differences(Request request) {
        History.Version version = history.find(EditorRoutes.number(request, "id"));
        if (files.is(SourceKind.ASSET, version.source())) {
            return List.of();
        }
        String then = restores.fitted(version).text();
        return Differences.between(then, files.read(version.source()).copy().text());
    }

    TextApi.Opened restore(Request request) {
        Restore restore = request.json(Restore.class);
        return text.opened(restores.restore(Author.of(request), restore.id(), restore.fingerprint()));
    }
}
