package velour.app.admin;

import java.util.HashSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import velour.app.accounts.internal.Secrets;
import velour.app.internal.Sha256;
import velour.content.ContentDriver;
import velour.content.ForbiddenPathException;
import velour.content.PageService;
import velour.content.PageStatus;
import velour.content.SourceKind;
import velour.content.StaleRevisionException;

/** Stores a file beside a page, under a name that is free, and without its position. */
record Uploads(PageService pages, SourceFiles files, PageCatalog catalog, SaveGuard guard) {
    private static final int ATTEMPTS = 200;

    /** @param link for the page's text, if that is not the way from the page to the source */
    record Upload(String source, @Nullable String link) {}

    Upload store(Author author, String page, String name, byte[] bytes) {
        String ending = FileNames.ending(name).toLowerCase(Locale.ROOT);
        if (!files.is(SourceKind.ASSET, "file" + ending)) {
            throw new EditRefusal(
                    422,
                    name + " is not a type of file that is served from beside the pages."
                            + " Use a picture, sound, film, PDF or office document.");
        }
        if (bytes.length == 0) {
            throw new EditRefusal(422, name + " is empty. Choose the file again.");
        }
        files.requirePlain(FileNames.folder(page));
        // Refuses a path that could be no source.
        pages.workingCopy(page, new byte[0]);
        Optional<String> apart = files.formats().publicUploads();
        String wanted = FileNames.child(
                apart.orElse(FileNames.folder(page)),
                FileNames.slug(FileNames.stem(name), "file") + secretFor(page, apart.isPresent()) + ending);
        byte[] clean = Positions.removeFrom(bytes);
        Set<String> tried = new HashSet<>();
        while (true) {
            String source = files.free(wanted, tried::contains);
            guard.check(author, files.read(source).copy(), pages.workingCopy(source, clean));
            try {
                pages.save(source, clean, ContentDriver.ABSENT);
                return new Upload(source, apart.isPresent() ? "/" + FileNames.forLink(source) : null);
            } catch (StaleRevisionException | ForbiddenPathException taken) {
                // Someone was quicker, or a project has a file there that is none of its sources.
                tried.add(source);
                if (tried.size() == ATTEMPTS) {
                    throw taken;
                }
            }
        }
    }

    /** Among public pages a file is served until a private page that names it is saved. Till then its name hides it. */
    private String secretFor(String page, boolean amongPublicFiles) {
        String folder = FileNames.folder(page);
        boolean exposed = !catalog.visibilities().apply(page).readers().isEmpty()
                && (amongPublicFiles
                        || folder.isEmpty()
                        || catalog.below(folder).values().stream()
                                .anyMatch(
                                        other -> other.readers().isEmpty() && other.status() == PageStatus.PUBLISHED));
        return exposed ? "-" + Sha256.of(Secrets.next()).substring(0, 16) : "";
    }
}
