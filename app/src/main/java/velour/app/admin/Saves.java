package velour.app.admin;

import java.time.Clock;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import velour.content.ForbiddenPathException;
import velour.content.Page;
import velour.content.PageEdit;
import velour.content.PageService;
import velour.content.SourceKind;
import velour.content.StaleRevisionException;
import velour.content.WorkingCopy;

/** Saves, makes and copies files for an author. Each method returns what it wrote. */
record Saves(PageService pages, SourceFiles files, PageCatalog catalog, Clock clock, SaveGuard guard, History history) {
    private static final List<String> ADDRESS_KEYS =
            List.of("url", "permalink", "path", "slug", "aliases", "redirect_from");
    private static final Pattern DATED = Pattern.compile("\\d{4}-\\d\\d-\\d\\d-");

    /** @param fingerprint of the version that the author began with */
    WorkingCopy save(Author author, String source, String text, String fingerprint) {
        SourceFiles.Stored stored = files.readText(source);
        files.requirePlain(source);
        return write(author, stored, stored.copy().withText(text), fingerprint, "save");
    }

    /** Makes a draft. Its name starts with the day if that is the custom of its folder. */
    WorkingCopy create(Author author, String folder, String title) {
        if (title.isBlank()) {
            throw new EditRefusal(422, "A page needs a title. Type one.");
        }
        String inside = folder.strip().replaceAll("^/+|/+$", "");
        files.requirePlain(inside);
        boolean dated = catalog.mostIn(
                inside, page -> DATED.matcher(FileNames.name(page.source())).lookingAt());
        String name = (dated ? LocalDate.now(clock) + "-" : "") + FileNames.slug(title, "page") + ".md";
        PageEdit edit = PageEdit.of()
                .setInPlace("title", title.strip())
                .setInPlace("draft", true)
                .body("\n");
        return add(author, FileNames.child(inside, name), new byte[0], edit);
    }

    /** Makes a draft beside the page, where its links still work, and which claims none of its URLs. */
    WorkingCopy duplicate(Author author, String source) {
        if (!files.is(SourceKind.PAGE, source)) {
            throw new EditRefusal(422, source + " is not a page. Only a page can be duplicated.");
        }
        WorkingCopy original = files.require(source).copy();
        String name =
                FileNames.stem(FileNames.name(source)).replaceFirst("^_", "") + "-copy" + FileNames.ending(source);
        PageEdit edit = PageEdit.of()
                .setInPlace("title", original.page().title() + " (copy)")
                .setInPlace("draft", true);
        for (String key : ADDRESS_KEYS) {
            edit = edit.remove(key);
        }
        return add(author, FileNames.child(FileNames.folder(source), name), original.bytes(), edit);
    }

    /**
     * Stores a new page under a free name. If a project's tool would not read it, it is tried as Obsidian wants it, with
     * a mark, or as Grav does, in a folder of its own.
     */
    private WorkingCopy add(Author author, String wanted, byte[] bytes, PageEdit edit) {
        String source = files.free(wanted, this::wouldClash);
        WorkingCopy plain = pages.workingCopy(source, bytes).with(edit);
        List<WorkingCopy> forms = new ArrayList<>(List.of(plain));
        if (files.isProject()) {
            forms.add(
                    catalog.usesMarks()
                            ? plain.with(PageEdit.of().setInPlace("publish", true))
                            : pages.workingCopy(FileNames.stem(source) + "/index.md", plain.bytes()));
        }
        List<ForbiddenPathException> refusals = new ArrayList<>();
        for (WorkingCopy form : forms) {
            try {
                return write(author, files.read(form.source()), form, "", "save");
            } catch (ForbiddenPathException refused) {
                refusals.add(refused);
            }
        }
        throw refusals.get(0);
    }

    /** Whether a new page of this name would stand for its folder, or want the URL of another or of the admin. */
    private boolean wouldClash(String source) {
        Page page = pages.workingCopy(source, new byte[0]).page();
        return FileNames.isIndex(source)
                || ReservedPaths.PATHS.contains(page.path())
                || pages.unfiltered()
                        .at(page.path())
                        .page(page.path())
                        .filter(other -> !other.isUntranslated())
                        .isPresent();
    }

    /** Stores a version over the one that has the fingerprint, which goes into the history. */
    WorkingCopy write(Author author, SourceFiles.Stored stored, WorkingCopy next, String fingerprint, String action) {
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
            history.keep(
                    stored.copy(),
                    catalog.visibilities().apply(next.source()),
                    action,
                    author.name(),
                    History.newBatch(),
                    save);
        } else {
            save.run();
        }
        return next;
    }
}
