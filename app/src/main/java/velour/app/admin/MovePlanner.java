package velour.app.admin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import velour.app.admin.MovePlan.Kind;
import velour.app.admin.MovePlan.Step;
import velour.content.ContentDriver;
import velour.content.InvalidPageException;
import velour.content.Page;
import velour.content.PageService;
import velour.content.SiteIndex;
import velour.content.SourceKind;
import velour.content.WorkingCopy;

/** Works out a move, and changes nothing. */
record MovePlanner(
        PageService pages,
        SourceFiles files,
        MovedFiles movedFiles,
        PageCatalog catalog,
        Resettling resettling,
        SaveGuard guard) {
    private static final byte[] NONE = {};

    MovePlan plan(Author author, String from, String typed) {
        String to = movedFiles.destination(from, typed);
        List<String> notes = new ArrayList<>();
        Map<String, String> moved = movedFiles.of(from, to, notes);
        guard.checkRemoval(author, moved.keySet());
        List<ContentDriver.Item> listed = files.all();
        List<String> all = listed.stream().map(ContentDriver.Item::path).toList();
        Relocation move = relocation(from, to, moved, all);

        // A folder's pages and its own file go on hiding its assets.
        boolean onlyAssets = moved.keySet().stream().allMatch(source -> files.is(SourceKind.ASSET, source));
        List<Step> steps = new ArrayList<>();
        List<Step> removals = new ArrayList<>();
        for (String source :
                moved.keySet().stream().sorted(files.writingOrder()).toList()) {
            String target = move.sourceAfter(source);
            String revision = pages.revision(source).orElseThrow(() -> EditRefusal.missing(source));
            if (files.is(SourceKind.ASSET, source)) {
                guard.check(author, pages.workingCopy(source, NONE), pages.workingCopy(target, NONE));
                steps.add(new Step(Kind.COPY, source, target, revision, NONE));
                if ((onlyAssets || !FileNames.isBelow(from, source))
                        && !pages.index().has(Relocation.sitePath(source))) {
                    notes.add(source + " is withheld now. As " + target
                            + " it is public if that folder has a public page, unless a private page names it.");
                }
            } else {
                WorkingCopy old = files.require(source).copy();
                WorkingCopy next = pages.workingCopy(
                        target, resettling.relinked(old, move, notes).bytes());
                next = files.is(SourceKind.PAGE, source)
                        ? arrived(catalog.find(source).orElseGet(old::page), next, move, notes)
                        : next;
                // A new path is written into the text, and may lead an old link or include somewhere else.
                guard.check(author, old, next);
                steps.add(new Step(Kind.WRITE, source, target, revision, next.bytes()));
            }
            removals.add(0, new Step(Kind.REMOVE, source, target, revision, NONE));
        }
        if (files.exists("_site.yaml") && !all.contains("_site.yaml")) {
            notes.add("The project's own configuration is not changed. If its menu names " + from
                    + ", mend that by hand.");
        }
        Set<String> clues = clues(move);
        for (ContentDriver.Item file : listed) {
            String source = file.path();
            if (!moved.containsKey(source) && mayLink(file, move, clues)) {
                SourceFiles.Stored stored = files.read(source);
                WorkingCopy next = resettling.relinked(stored.copy(), move, notes);
                if (Arrays.equals(next.bytes(), stored.copy().bytes())) {
                    continue;
                }
                if (guard.mayChange(author, source)) {
                    guard.check(author, stored.copy(), next);
                    steps.add(new Step(Kind.RELINK, source, source, stored.revision(), next.bytes()));
                } else {
                    notes.add(source + " names the old place, and only an admin can change it. Ask one to mend it.");
                }
            }
        }
        steps.addAll(removals);
        return new MovePlan(from, to, steps, notes);
    }

    private Relocation relocation(String from, String to, Map<String, String> moved, List<String> all) {
        SiteIndex index = pages.unfiltered();
        Map<String, String> paths = new HashMap<>();
        moved.forEach((source, target) -> {
            if (files.is(SourceKind.PAGE, source)) {
                WorkingCopy old = files.require(source).copy();
                String path = pages.workingCopy(target, old.bytes()).page().path();
                index.at(path)
                        .page(path)
                        .filter(other -> !other.isUntranslated() && !moved.containsKey(other.source()))
                        .filter(other -> !path.equals(old.page().path()))
                        .ifPresent(other -> {
                            throw new EditRefusal(
                                    422, other.source() + " has the URL " + path + " already. Choose another name.");
                        });
                paths.put(catalog.find(source).orElseGet(old::page).path(), path);
            }
        });
        return new Relocation(from, to, index, moved, paths, files.assetsByPath(all), false);
    }

    /** A link to what moves has one of these in it, unless it starts inside the same folder. */
    private static Set<String> clues(Relocation move) {
        Set<String> names = new HashSet<>();
        move.sources().keySet().forEach(source -> {
            if (!FileNames.isBelow(move.from(), source)) {
                names.add(FileNames.stem(FileNames.name(source)));
            }
        });
        names.add(FileNames.stem(FileNames.name(Relocation.sitePath(move.from()))));
        move.paths().keySet().forEach(path -> {
            if (!path.contains(Relocation.sitePath(move.from()) + "/")) {
                names.add(FileNames.name(path));
            }
        });
        return names.stream().flatMap(FileNames::spellings).collect(Collectors.toSet());
    }

    private boolean mayLink(ContentDriver.Item file, Relocation move, Set<String> clues) {
        String source = file.path();
        boolean menu = files.is(SourceKind.SITE_FILE, source) && !source.startsWith("_data/");
        if (!menu && !(FileNames.isMarkdown(source) && pages.kind(source).isPresent())) {
            return false;
        }
        if (FileNames.isIndex(move.from()) && FileNames.isBelow(FileNames.folder(move.from()), source)) {
            return true;
        }
        String text = files.lowerCaseText(file);
        return clues.stream().anyMatch(clue -> hasWord(text, clue));
    }

    /** A page that only has "start" need not be rendered to move tar.md. An escape such as %2f ends a word. */
    private static boolean hasWord(String text, String word) {
        if (word.isEmpty()) {
            return true;
        }
        for (int at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1)) {
            if ((!isLetter(text, at - 1) || text.startsWith("%", at - 3)) && !isLetter(text, at + word.length())) {
                return true;
            }
        }
        return false;
    }

    private static boolean isLetter(String text, int at) {
        return at >= 0 && at < text.length() && Character.isLetter(text.charAt(at));
    }

    /** Adds the redirect, and whatever it takes for no more people to see the page than did. */
    private WorkingCopy arrived(Page old, WorkingCopy copy, Relocation move, List<String> notes) {
        Visibility was = Visibility.of(old);
        Visibility needed = new Visibility(
                comesAlong("readers", old, move) ? Set.of() : was.readers(),
                was.unpublished() && !comesAlong("draft", old, move),
                was.unlisted() && !comesAlong("unlisted", old, move));
        List<String> oldPaths = old.path().equals(copy.page().path())
                ? List.of()
                : List.of(old.path().replace("%", "%25"));
        return needed.keptIn(Resettling.redirected(copy, oldPaths), notes);
    }

    /** Whether a folder's file above the page moves too, and has this key among its defaults. */
    private boolean comesAlong(String key, Page page, Relocation move) {
        for (String folder = FileNames.folder(page.source()); !folder.isEmpty(); folder = FileNames.folder(folder)) {
            String file = folder + "/_folder.yaml";
            if (move.sources().containsKey(file)) {
                try {
                    String yaml = files.read(file).copy().text().replaceFirst("\\A---\\n", "");
                    Map<String, Object> keys = pages.workingCopy(page.source(), NONE)
                            .withText("---\n" + yaml + "\n---\n")
                            .keys();
                    if (keys.get("defaults") instanceof Map<?, ?> defaults && defaults.containsKey(key)) {
                        return true;
                    }
                } catch (InvalidPageException unreadable) {
                    return false;
                }
            }
        }
        return false;
    }
}
