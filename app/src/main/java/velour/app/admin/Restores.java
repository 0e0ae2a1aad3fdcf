package velour.app.admin;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import velour.content.ContentDriver;
import velour.content.InvalidPageException;
import velour.content.PageService;
import velour.content.SourceKind;
import velour.content.WorkingCopy;

/** Brings back earlier versions, deleted files, and text whose file has gone. None is shown more widely than it was. */
record Restores(
        PageService pages, SourceFiles files, Saves saves, SaveGuard guard, History history, Resettling resettling) {
    private static final String UNREADABLE = """
            ---
            # The front matter below could not be read. Mend it, and then remove this block.
            draft: true
            readers: [editor]
            ---
            """;

    /** A deleted file comes back with all that was deleted with it, such as its pictures and what kept it private. */
    WorkingCopy restore(Author author, long id, String fingerprint) {
        History.Version version = history.find(id);
        SourceFiles.Stored stored = files.read(version.source());
        if (!files.isGone(version.source()) || !(fingerprint.isEmpty() || stored.exists())) {
            return saves.write(author, stored, fitted(version), fingerprint, "restore");
        }
        List<History.Version> all = new ArrayList<>(List.of(version));
        history.of(version.source()).stream()
                .filter(last -> last.action().equals("delete"))
                .limit(1)
                .flatMap(last -> history.ofBatch(last.batch()).stream())
                .filter(other -> !other.source().equals(version.source()) && files.isGone(other.source()))
                .forEach(all::add);
        all.sort(Comparator.comparing(History.Version::source, files.writingOrder()));
        all.forEach(each -> guard.check(author, files.read(each.source()).copy(), fitted(each)));
        // Fitted again, since a folder's file that comes back first decides what its pages need.
        all.forEach(each -> pages.save(each.source(), fitted(each).bytes(), revisionOfGone(each.source())));
        return files.read(version.source()).copy();
    }

    private String revisionOfGone(String source) {
        return pages.revision(source).filter(madeUp -> files.isGone(source)).orElse(ContentDriver.ABSENT);
    }

    /** What restoring a version would write. */
    WorkingCopy fitted(History.Version version) {
        WorkingCopy then = pages.workingCopy(version.place(), history.bytes(version));
        try {
            if (!version.place().equals(version.source())) {
                return resettling.follow(then, version.source(), version.visibility());
            }
            return files.is(SourceKind.PAGE, version.source()) && files.isGone(version.source())
                    ? version.visibility().keptIn(then, new ArrayList<>())
                    : then;
        } catch (InvalidPageException unreadable) {
            return pages.workingCopy(version.source(), then.bytes()).withText(UNREADABLE + then.text());
        }
    }

    /**
     * Where and how unsaved text can be stored now that its file is gone: in the file's new place if the history knows
     * one, and else in the old place, as a draft.
     */
    WorkingCopy rescued(WorkingCopy unsaved) {
        Optional<History.Version> last = history.lastAt(unsaved.source());
        Visibility visibility = last.map(History.Version::visibility).orElse(Visibility.ANYONE);
        String source = last.map(History.Version::source).filter(files::exists).orElse(unsaved.source());
        try {
            if (!source.equals(unsaved.source())) {
                return resettling.follow(unsaved, source, visibility);
            }
            return files.is(SourceKind.PAGE, source)
                    ? new Visibility(visibility.readers(), true, visibility.unlisted())
                            .keptIn(unsaved, new ArrayList<>())
                    : unsaved;
        } catch (InvalidPageException unreadable) {
            return unsaved.withText(UNREADABLE + unsaved.text());
        }
    }
}
