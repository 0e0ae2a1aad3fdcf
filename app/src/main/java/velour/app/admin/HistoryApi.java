package velour.app.admin;

import java.util.List;
import velour.content.PageService;
import velour.content.SourceKind;
import velour.http.Request;

/** What the editor asks about earlier versions. */
record HistoryApi(PageService pages, SourceFiles files, History history, Saves saves, TextApi text) {
    private static final int MOST_DELETED = 200;

    /** @param fingerprint of the stored version that it is to replace; empty for a deleted file */
    record Restore(long id, String fingerprint) {}

    List<History.Version> versions(Request request) {
        return history.of(request.query("source").orElse(""));
    }

    List<History.Version> deleted() {
        return history.deletions().stream()
                .filter(version -> !files.exists(version.source()))
                .limit(MOST_DELETED)
                .toList();
    }

    /** One version beside the file as it is now. */
    List<Differences.Pair> differences(Request request) {
        History.Version version = history.find(EditorRoutes.number(request, "id"));
        if (files.is(SourceKind.ASSET, version.source())) {
            return List.of();
        }
        String then =
                pages.workingCopy(version.source(), history.bytes(version)).text();
        return Differences.between(then, files.read(version.source()).copy().text());
    }

    TextApi.Opened restore(Request request) {
        Restore restore = request.json(Restore.class);
        return text.opened(saves.restore(Author.of(request), restore.id(), restore.fingerprint()));
    }
}
