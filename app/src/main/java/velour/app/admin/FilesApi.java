package velour.app.admin;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import velour.content.Page;
import velour.http.Request;
import velour.site.PagePreviews;

/** What the editor asks about files as wholes: listing, making, sharing, moving and deleting them. */
record FilesApi(
        PageTree tree,
        PageCatalog catalog,
        Saves saves,
        Uploads uploads,
        MovePlanner planner,
        Mover mover,
        Deletions deletions,
        PagePreviews previews,
        Clock clock) {
    private static final int LONGEST_SHARE = 30;

    record NewPage(String folder, String title) {}

    record Named(String source) {}

    record Share(String source, int days) {}

    record Move(String from, String to, boolean dryRun) {}

    record Delete(String source, boolean dryRun) {}

    PageTree.Slice list(Request request) {
        int offset = (int) EditorRoutes.number(request, "offset");
        String query = request.query("q").orElse("");
        String status = request.query("status").orElse("");
        return query.isBlank() && status.isEmpty()
                ? tree.folder(request.query("folder").orElse(""), offset)
                : tree.search(query, status, offset);
    }

    PageTree.Row create(Request request) {
        NewPage page = request.json(NewPage.class);
        return tree.ofFile(
                saves.create(Author.of(request), page.folder(), page.title()).source());
    }

    PageTree.Row duplicate(Request request) {
        return tree.ofFile(
                saves.duplicate(Author.of(request), request.json(Named.class).source())
                        .source());
    }

    Uploads.Upload upload(Request request) {
        return uploads.store(
                Author.of(request),
                request.query("page").orElse(""),
                request.query("name").orElse(""),
                request.bytes());
    }

    Object share(Request request) {
        Share share = request.json(Share.class);
        if (share.days() < 1 || share.days() > LONGEST_SHARE) {
            throw new EditRefusal(422, "A preview link lasts from 1 to " + LONGEST_SHARE + " days.");
        }
        Page page = catalog.find(share.source()).orElseThrow(() -> EditRefusal.missing(share.source()));
        Instant expiry = clock.instant().plus(Duration.ofDays(share.days()));
        return Map.of("url", previews.link(page, expiry), "expires", expiry.toEpochMilli());
    }

    Object move(Request request) {
        Move move = request.json(Move.class);
        mover.journal().requireNone();
        MovePlan plan = planner.plan(Author.of(request), move.from(), move.to());
        List<String> notes = move.dryRun() ? plan.notes() : mover.start(plan, Author.of(request));
        return Map.of("to", plan.to(), "moved", plan.moved(), "relinked", plan.relinked(), "notes", notes);
    }

    Object unfinishedMove() {
        return mover.journal().unfinished().stream().toList();
    }

    Object finishMove() {
        return Map.of("notes", mover.finish());
    }

    List<String> delete(Request request) {
        Delete delete = request.json(Delete.class);
        Author author = Author.of(request);
        return delete.dryRun() ? deletions.plan(author, delete.source()) : deletions.delete(author, delete.source());
    }
}
