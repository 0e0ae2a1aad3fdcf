package velour.app.admin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import velour.content.ContentDriver;
import velour.content.PageEdit;
import velour.content.PageService;
import velour.content.SourceKind;
import velour.content.StaleRevisionException;
import velour.content.WorkingCopy;

/** Saves, makes, copies and restores files for an author. Each method returns the source that it wrote. */
record Saves(PageService pages, SourceFiles files, SaveGuard guard, History history) {
    private static final List<String> ADDRESS_KEYS =
            List.of("url", "permalink", "path", "slug", "aliases", "redirect_from");

    /** @param fingerprint of the version that the author began with */
    WorkingCopy save(Author author, String source, String text, String fingerprint) {
        SourceFiles.Stored stored = files.readText(source);
        files.requirePlain(source);
        return write(author, stored, stored.copy().withText(text), fingerprint, "save");
    }

    /** Makes a draft. */
    WorkingCopy create(Author author, String folder, String title) {
        if (title.isBlank()) {
            throw new EditRefusal(422, "A page needs a title. Type one.");
        }
        String inside = folder.strip().replaceAll("^/+|/+$", "");
        files.requirePlain(inside);
        String source = files.free(FileNames.child(inside, FileNames.slug(title, "page") + ".md"));
        SourceFiles.Stored stored = files.read(source);
        PageEdit edit = PageEdit.of()
                .setInPlace("title", title.strip())
                .setInPlace("draft", true)
                .body("\n");
        return write(author, stored, stored.copy().with(edit), "", "save");
    }

    /** Makes a draft beside the page, where its links still work, and which claims none of its URLs. */
    WorkingCopy duplicate(Author author, String source) {
        if (!files.is(SourceKind.PAGE, source)) {
            throw new EditRefusal(422, source + " is not a page. Only a page can be duplicated.");
        }
        WorkingCopy original = files.require(source).copy();
        String name =
                FileNames.stem(FileNames.name(source)).replaceFirst("^_", "") + "-copy" + FileNames.ending(source);
        String target = files.free(FileNames.child(FileNames.folder(source), name));
        PageEdit edit = PageEdit.of()
                .setInPlace("title", original.page().title() + " (copy)")
                .setInPlace("draft", true);
        for (String key : ADDRESS_KEYS) {
            edit = edit.remove(key);
        }
        return write(
                author,
                files.read(target),
                pages.workingCopy(target, original.bytes()).with(edit),
                "",
                "save");
    }

    /** A deleted file comes back with all that was deleted with it, such as its pictures and what kept it private. */
    WorkingCopy restore(Author author, long id, String fingerprint) {
        History.Version version = history.find(id);
        SourceFiles.Stored stored = files.read(version.source());
        WorkingCopy wanted = pages.workingCopy(version.source(), history.bytes(version));
        if (stored.exists() || !fingerprint.isEmpty()) {
            return write(author, stored, wanted, fingerprint, "restore");
        }
        List<History.Version> all = new ArrayList<>(List.of(version));
        history.of(version.source()).stream()
                .filter(last -> last.action().equals("delete"))
                .limit(1)
                .flatMap(last -> history.ofBatch(last.batch()).stream())
                .filter(other -> !other.source().equals(version.source()) && !files.exists(other.source()))
                .forEach(all::add);
        all.sort(Comparator.comparing(History.Version::source, files.writingOrder()));
        for (History.Version each : all) {
            guard.check(
                    author, files.read(each.source()).copy(), pages.workingCopy(each.source(), history.bytes(each)));
        }
        all.forEach(each -> pages.save(each.source(), history.bytes(each), ContentDriver.ABSENT));
        return wanted;
    }

    private WorkingCopy write(
            Author author, SourceFiles.Stored stored, WorkingCopy next, String fingerprint, String action) {
        guard.checkPath(author, next.source());
        // This also answers a save that is sent again because its answer was lost.
        if (stored.exists() && Arrays.equals(stored.copy().bytes(), next.bytes())) {
            return next;
        }
        if (!stored.fingerprint().equals(fingerprint)) {
            throw new StaleRevisionException(next.source());
        }
        guard.check(author, stored.copy(), next);
        Runnable save = () -> pages.save(next.source(), next.bytes(), stored.revision());
        if (stored.exists()) {
            history.keep(stored.copy(), action, author.name(), History.newBatch(), save);
        } else {
            save.run();
        }
        return next;
    }
}
