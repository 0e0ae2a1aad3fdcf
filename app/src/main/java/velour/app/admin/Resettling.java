package velour.app.admin;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import velour.content.InvalidPageException;
import velour.content.PageEdit;
import velour.content.PageService;
import velour.content.SourceKind;
import velour.content.WorkingCopy;
import velour.support.UnavailableException;
import velour.support.VelourException;

/** Fits a text to a move: its links, and the redirects from where it was. Nothing is stored here. */
record Resettling(PageService pages, SourceFiles files) {
    WorkingCopy relinked(WorkingCopy copy, Relocation move, List<String> notes) {
        NamedFiles named = new NamedFiles(files, move);
        if (files.is(SourceKind.SITE_FILE, copy.source())) {
            return copy.withText(named.inSiteFile(copy.source(), copy.text()));
        }
        try {
            return FileNames.isMarkdown(copy.source())
                    ? copy.withText(named.inPage(copy.source(), new LinkEdits(pages, move).rewrite(copy)))
                    : copy;
        } catch (UnavailableException e) {
            throw e;
        } catch (VelourException unreadable) {
            notes.add("The links in " + copy.source() + " stay as they are. " + unreadable.getMessage());
            return copy;
        }
    }

    /** A text that was written before its file was moved to {@code source}, with what that move gave the file. */
    WorkingCopy follow(WorkingCopy old, String source, Visibility visibility) {
        List<String> unsaid = new ArrayList<>();
        Relocation move = new Relocation(
                old.source(),
                source,
                pages.unfiltered(),
                Map.of(old.source(), source),
                Map.of(),
                files.assetsByPath(files.below(FileNames.folder(old.source()))),
                true);
        WorkingCopy next = pages.workingCopy(source, relinked(old, move, unsaid).bytes());
        return files.is(SourceKind.PAGE, source)
                ? visibility.keptIn(redirected(next, aliasesAt(source)), unsaid)
                : next;
    }

    /** Adds aliases, and drops one that has become the page's own path. */
    static WorkingCopy redirected(WorkingCopy copy, List<?> oldPaths) {
        List<Object> aliases = aliases(copy);
        aliases.removeAll(oldPaths);
        aliases.addAll(oldPaths);
        aliases.remove(copy.page().path());
        return oldPaths.isEmpty() ? copy : copy.with(PageEdit.of().setInPlace(aliasKey(copy.keys()), aliases));
    }

    private List<Object> aliasesAt(String source) {
        try {
            return aliases(files.read(source).copy());
        } catch (InvalidPageException unreadable) {
            return List.of();
        }
    }

    private static List<Object> aliases(WorkingCopy copy) {
        Map<String, Object> keys = copy.keys();
        Object written = keys.getOrDefault(aliasKey(keys), "");
        List<Object> aliases = new ArrayList<>(written instanceof List<?> list ? list : List.of(written));
        aliases.remove("");
        return aliases;
    }

    private static String aliasKey(Map<String, Object> keys) {
        return MatterForm.written(keys, "aliases")
                .or(() -> MatterForm.written(keys, "redirect_from"))
                .orElse("aliases");
    }
}
