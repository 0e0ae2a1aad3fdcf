package velour.app.admin;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import velour.app.internal.Sha256;
import velour.content.ContentDriver;
import velour.content.PageService;
import velour.content.SiteIndex;
import velour.content.SourceKind;
import velour.content.WorkingCopy;
import velour.content.format.SiteFormats;

/** Reads, lists and deletes the files of the content folder. */
record SourceFiles(PageService pages, ContentDriver driver, SiteFormats formats) {
    /** A file as it is stored now. One that is missing is empty, at the revision {@link ContentDriver#ABSENT}. */
    record Stored(WorkingCopy copy, String revision) {
        boolean exists() {
            return !revision.equals(ContentDriver.ABSENT);
        }

        /** Unlike a revision, it stays when a file is only touched, or is written again as it was. */
        String fingerprint() {
            return exists() ? Sha256.of(copy.bytes()) : "";
        }
    }

    /** What may hide a file is written before it, and removed after it. */
    private static final List<SourceKind> WRITING_ORDER =
            List.of(SourceKind.SITE_FILE, SourceKind.PAGE, SourceKind.PART, SourceKind.ASSET);

    Stored read(String source) {
        // The revision first: should the file change in between, a save on top of this read fails.
        String revision = pages.revision(source).orElse(ContentDriver.ABSENT);
        Optional<byte[]> bytes = pages.source(source);
        return new Stored(
                pages.workingCopy(source, bytes.orElse(new byte[0])),
                bytes.isPresent() ? revision : ContentDriver.ABSENT);
    }

    Stored require(String source) {
        Stored stored = read(source);
        if (!stored.exists()) {
            throw EditRefusal.missing(source);
        }
        return stored;
    }

    /** Like {@link #read}, for a file that the editor can open. */
    Stored readText(String source) {
        if (is(SourceKind.ASSET, source)) {
            throw new EditRefusal(
                    422, source + " is not text, so it cannot be edited here. Upload a new file instead.");
        }
        return read(source);
    }

    /** For looking for names in. Empty if there is no such file. */
    String lowerCaseText(String source) {
        return lowerCase(source, pages.source(source));
    }

    /** The same for one of {@link #all}, which the driver need not look up again. */
    String lowerCaseText(ContentDriver.Item listed) {
        return lowerCase(listed.path(), driver.read(listed));
    }

    private String lowerCase(String source, Optional<byte[]> stored) {
        return stored.map(bytes -> pages.workingCopy(source, bytes).text().toLowerCase(Locale.ROOT))
                .orElse("");
    }

    /** Also removes the folders on disk that this leaves empty, as a folder in a database goes with its last file. */
    void delete(String source, String revision) {
        Path place = driver.file(source).map(Path::getParent).orElse(null);
        pages.delete(source, revision);
        for (String folder = FileNames.folder(source);
                place != null && !folder.isEmpty();
                folder = FileNames.folder(folder)) {
            // A folder that still holds anything is not deleted.
            if (!place.endsWith(FileNames.name(folder))
                    || Files.isSymbolicLink(place)
                    || !place.toFile().delete()) {
                return;
            }
            place = place.getParent();
        }
    }

    boolean exists(String path) {
        return !path.isEmpty() && driver.find(path).isPresent();
    }

    /** Also where a project's tool has made up a page in its stead, as mdBook does for a chapter. */
    boolean isGone(String source) {
        return !exists(source) || (driver.file(source).isEmpty() && isProject());
    }

    boolean isProject() {
        return formats.project().isPresent();
    }

    Optional<Path> heldBack(String page, String name) {
        return formats.heldBack(page, name);
    }

    boolean is(SourceKind kind, String source) {
        return pages.kind(source).orElse(null) == kind;
    }

    /** All files below a folder, of any type, but for hidden ones and those that a project's configuration stands for. */
    List<String> below(String folder) {
        return below(folder, any -> true);
    }

    /** The files {@link #below} the top, for reading many of them. */
    List<ContentDriver.Item> all() {
        return listing("", any -> true);
    }

    /** The file at a path, or else all files below it. */
    List<String> at(String path) {
        // Listed first, which refuses a path that is not plain.
        List<String> inside = below(path);
        return exists(path) ? List.of(path) : inside;
    }

    /** The assets among these sources, by their site paths. */
    Map<String, String> assetsByPath(List<String> sources) {
        return sources.stream()
                .filter(source -> is(SourceKind.ASSET, source))
                .collect(Collectors.toMap(Relocation::sitePath, source -> source, (one, other) -> other));
    }

    /** @param enter says which of its folders are wanted. A driver may give files of the others too */
    List<String> below(String folder, Predicate<String> enter) {
        return listing(folder, enter).stream().map(ContentDriver.Item::path).toList();
    }

    private List<ContentDriver.Item> listing(String folder, Predicate<String> enter) {
        if (!FileNames.resolve("", folder).equals(folder)
                || isHidden(folder)
                || folder.chars().anyMatch(Character::isISOControl)) {
            throw new EditRefusal(
                    422, "\"" + folder + "\" is not a plain path in the content folder. Use one such as blog/tea.");
        }
        ContentDriver.Scope scope = inner ->
                !isHidden(inner) && (inner.equals(folder) || FileNames.isBelow(inner, folder) || enter.test(inner));
        boolean project = isProject();
        return driver.list(folder, scope).stream()
                .filter(file -> FileNames.isBelow(folder, file.path()) && !isHidden(file.path()))
                .filter(file -> !(project && isMadeUp(file.path())))
                .sorted(Comparator.comparing(ContentDriver.Item::path))
                .toList();
    }

    private boolean isMadeUp(String path) {
        return FileNames.name(path).startsWith("_")
                && is(SourceKind.SITE_FILE, path)
                && driver.file(path).isEmpty();
    }

    /** Refuses awkward names in the part of a path that is not there yet. */
    void requirePlain(String path) {
        String known = path;
        while (!known.isEmpty() && !exists(known) && below(known).isEmpty()) {
            known = FileNames.folder(known);
        }
        FileNames.requirePlain(path, known);
    }

    /** Translations come after the originals, as a private original withholds them. */
    Comparator<String> writingOrder() {
        List<String> tags = pages.index().languages().stream()
                .skip(1)
                .map(SiteIndex::language)
                .toList();
        return Comparator.<String, Integer>comparing(
                        source -> pages.kind(source).map(WRITING_ORDER::indexOf).orElse(-1))
                .thenComparing(source -> tags.stream()
                        .anyMatch(tag -> source.startsWith(tag + "/")
                                || FileNames.stem(source).endsWith("." + tag)));
    }

    /** The path itself if nothing is there, and else the same with a number. */
    String free(String path) {
        return free(path, any -> false);
    }

    String free(String path, Predicate<String> unfit) {
        String free = path;
        for (int number = 2; exists(free) || unfit.test(free); number++) {
            free = FileNames.stem(path) + "-" + number + FileNames.ending(path);
        }
        return free;
    }

    private static boolean isHidden(String path) {
        return ("/" + path).contains("/.") || ("/" + path + "/").contains("/node_modules/");
    }
}
