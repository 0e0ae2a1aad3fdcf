package velour.app.admin;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import velour.content.InvalidPageException;
import velour.content.PageService;
import velour.content.SourceKind;
import velour.content.UnsafeMarkup;
import velour.content.WorkingCopy;
import velour.content.format.SiteFormats;
import velour.support.VelourException;

/** Keeps an editor from gaining an admin's powers through content. */
record SaveGuard(PageService pages, SiteFormats formats) {
    /** @param before what is stored at that path now, which is empty for a new file */
    void check(Author author, WorkingCopy before, WorkingCopy after) {
        checkPath(author, after.source());
        List<UnsafeMarkup> added = added(author, before, after);
        if (!added.isEmpty()) {
            UnsafeMarkup first = added.get(0);
            throw new EditRefusal(403, after.source() + ":" + first.line() + ": " + reason(first), first.line());
        }
        Optional<String> path = author.isAdmin() ? Optional.empty() : reservedBy(after);
        if (path.isPresent() && !(pages.revision(before.source()).isPresent() && path.equals(reservedBy(before)))) {
            throw new EditRefusal(
                    403,
                    after.source() + " would take the place of " + path.get()
                            + ", which only an admin can allow. Give it another name, URL or alias.");
        }
    }

    boolean mayChange(Author author, String source) {
        return author.isAdmin() || pages.kind(source).orElse(null) != SourceKind.SITE_FILE;
    }

    void checkPath(Author author, String source) {
        if (!mayChange(author, source)) {
            throw new EditRefusal(403, source + " is a site file, which only an admin can change. Ask an admin.");
        }
    }

    /** For files that are deleted or moved together. An include whose file has gone may find another of that name. */
    void checkRemoval(Author author, Set<String> sources) {
        for (String source : author.isAdmin() ? Set.<String>of() : sources) {
            checkPath(author, source);
            for (String page : formats.includers(source)) {
                if (!sources.contains(page)) {
                    throw new EditRefusal(
                            403,
                            page + " includes " + source + ", so only an admin can move or delete it. Ask an admin.");
                }
            }
        }
    }

    /**
     * What this author may not add. What the file has already may stay, as long as it is not changed. If any of it would
     * reveal a file, that alone is given, as the rest may quote the file.
     */
    List<UnsafeMarkup> added(Author author, WorkingCopy before, WorkingCopy after) {
        List<UnsafeMarkup> found = author.isAdmin() ? List.of() : after.unsafeMarkup();
        Set<String> known = found.isEmpty() ? Set.of() : markupOf(before);
        List<UnsafeMarkup> added =
                found.stream().filter(each -> !known.contains(each.markup())).toList();
        List<UnsafeMarkup> revealing =
                added.stream().filter(UnsafeMarkup::revealsFile).toList();
        return revealing.isEmpty() ? added : revealing;
    }

    static String reason(UnsafeMarkup markup) {
        return "only an admin can add or change " + markup.description()
                + ". Take the change back, put it in backticks if it is to show as code, or ask an admin.";
    }

    private Optional<String> reservedBy(WorkingCopy copy) {
        try {
            return pages.kind(copy.source()).orElse(null) == SourceKind.PAGE
                    ? new ReservedPaths(pages).claimedBy(copy.page())
                    : Optional.empty();
        } catch (InvalidPageException unreadable) {
            return Optional.empty();
        }
    }

    private static Set<String> markupOf(WorkingCopy copy) {
        try {
            return copy.unsafeMarkup().stream().map(UnsafeMarkup::markup).collect(Collectors.toSet());
        } catch (VelourException unreadable) {
            return Set.of();
        }
    }
}
