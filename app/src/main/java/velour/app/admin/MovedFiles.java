package velour.app.admin;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import velour.content.PageService;
import velour.content.SourceKind;

/** Decides which files a move takes, and where to. */
record MovedFiles(PageService pages, SourceFiles files, OwnAssets ownAssets, Translations translations) {
    /** What someone means by a destination: one that ends in a slash is a folder to move into. */
    String destination(String from, String typed) {
        String to = typed.strip().replaceFirst("^/+", "");
        if (to.isEmpty() || to.endsWith("/")) {
            return to + FileNames.name(from);
        }
        return files.exists(from)
                        && pages.kind(to).isEmpty()
                        && pages.kind(to + FileNames.ending(from)).isPresent()
                ? to + FileNames.ending(from)
                : to;
    }

    /** From each source to its new one. */
    Map<String, String> of(String from, String to, List<String> notes) {
        List<String> sources = files.at(from);
        files.below(to);
        FileNames.requirePlain(to, from);
        if (from.isEmpty() || to.equals(from) || FileNames.isBelow(from, to)) {
            throw new EditRefusal(422, "\"" + from + "\" cannot be moved to or into itself. Choose another place.");
        }
        Map<String, String> moved = new LinkedHashMap<>();
        for (String source : sources) {
            if (pages.kind(source).isPresent()) {
                moved.put(source, to + source.substring(from.length()));
            } else {
                notes.add(source + " stays where it is, as it is no page, asset or site file.");
            }
        }
        if (moved.isEmpty()) {
            throw EditRefusal.missing(from);
        }
        moved.putAll(translations.moved(from, to, moved.keySet()));
        if (moved.containsKey(from)
                && files.is(SourceKind.PAGE, from)
                && !FileNames.folder(from).equals(FileNames.folder(to))) {
            for (String asset : ownAssets.of(List.copyOf(moved.keySet()))) {
                String target =
                        FileNames.child(FileNames.folder(to), FileNames.relative(FileNames.folder(from), asset));
                moved.put(asset, files.free(target));
            }
        }
        moved.forEach(this::check);
        return moved;
    }

    /** A file that changed its type would be read by other rules than it was checked by. */
    private void check(String source, String target) {
        if (!FileNames.ending(source).equalsIgnoreCase(FileNames.ending(target))
                || !pages.kind(source).equals(pages.kind(target))) {
            throw new EditRefusal(
                    422,
                    source + " would be another kind of file as " + target
                            + ". Keep its ending, and use no name that starts with a dot or an underscore.");
        }
        if (pages.revision(target).isPresent()) {
            throw EditRefusal.taken(target);
        }
    }
}
