package velour.content;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import velour.support.UnavailableException;
import velour.support.VelourException;
import velour.support.internal.SyntaxException;

/** What is known of a driver's files, kept up by reading only those that changed. Not thread-safe. */
final class Catalog {
    /** All of a catalog at one moment, in the order of the source paths. */
    record Contents(List<PageFile> pages, List<String> assets, List<Problem> problems) {}

    /** What an update found. {@code any} also counts assets and problems. */
    static final class Changes {
        final List<PageFile> saved = new ArrayList<>();
        final List<PageFile> deleted = new ArrayList<>();
        boolean any;
    }

    /** The outcome of reading one file. With neither a page nor a problem, the file is gone. */
    private record Reading(
            String path, @Nullable PageFile page, @Nullable Problem problem) {}

    private final ContentDriver driver;
    private final ContentRules rules;
    private final NavigableMap<String, PageFile> pages = new TreeMap<>();
    private final NavigableMap<String, String> assets = new TreeMap<>();
    private final NavigableMap<String, Problem> problems = new TreeMap<>();
    private long inMemory;

    Catalog(ContentDriver driver, ContentRules rules) {
        this.driver = driver;
        this.rules = rules;
    }

    Contents contents() {
        return new Contents(
                new ArrayList<>(pages.values()), List.copyOf(assets.keySet()), List.copyOf(problems.values()));
    }

    @Nullable
    PageFile page(String source) {
        return pages.get(source);
    }

    /**
     * Looks again at these files and folders. If the driver fails, nothing has changed.
     *
     * @param reread whether to distrust the revisions of files in a folder. A file that is named is always read
     */
    Changes update(Set<String> paths, boolean reread) {
        List<String> tops =
                paths.stream().filter(path -> !isCovered(path, paths)).toList();
        Map<String, Problem> nextProblems = new HashMap<>();
        Map<String, String> nextAssets = new HashMap<>();
        Set<String> present = new HashSet<>();
        List<ContentDriver.Item> unread = new ArrayList<>();
        for (String top : tops) {
            for (ContentDriver.Item item : rules.names().isPublicFolder(SourceNames.folder(top))
                    ? driver.list(top, scope(nextProblems))
                    : List.<ContentDriver.Item>of()) {
                if (!rules.names().isPublicFile(item.path())) {
                    if (rules.names().isSkippedPage(item.path())) {
                        String message =
                                "skipped, as its name starts with a dot or an underscore. To serve it, rename it.";
                        nextProblems.put(item.path(), new Problem(item.path(), 1, message, Problem.Severity.NOTE));
                    }
                    continue;
                }
                if (!SourceNames.isPage(item.path())) {
                    nextAssets.put(item.path(), item.revision());
                    continue;
                }
                present.add(item.path());
                PageFile known = pages.get(item.path());
                if (reread || known == null || !known.item().equals(item) || paths.contains(item.path())) {
                    unread.add(item);
                }
            }
        }
        AtomicLong room = new AtomicLong(rules.memory() - inMemory);
        List<Reading> readings = (unread.size() > 16 ? unread.parallelStream() : unread.stream())
                .map(item -> read(item, room, reread))
                .toList();

        Changes changes = new Changes();
        for (Reading reading : readings) {
            apply(reading, present, nextProblems, changes);
        }
        Map<String, Problem> oldProblems = new HashMap<>();
        Map<String, String> oldAssets = new HashMap<>();
        for (String top : tops) {
            under(pages, top).stream()
                    .filter(path -> !present.contains(path))
                    .forEach(path -> changes.deleted.add(put(path, null)));
            under(problems, top).forEach(path -> oldProblems.put(path, problems.remove(path)));
            under(assets, top).forEach(path -> oldAssets.put(path, assets.remove(path)));
        }
        problems.putAll(nextProblems);
        assets.putAll(nextAssets);
        changes.any |= !changes.deleted.isEmpty() || !oldProblems.equals(nextProblems) || !oldAssets.equals(nextAssets);
        return changes;
    }

    private void apply(Reading reading, Set<String> present, Map<String, Problem> nextProblems, Changes changes) {
        PageFile known = pages.get(reading.path());
        PageFile page = reading.page();
        if (reading.problem() != null) {
            nextProblems.put(reading.path(), reading.problem());
        }
        if (page == null) {
            // The last good version stays up, if its text is still at hand.
            if (reading.problem() == null || known == null || !known.isInMemory()) {
                present.remove(reading.path());
            }
        } else if (!page.equals(known)) {
            put(reading.path(), page);
            changes.any = true;
            if (known == null || known.checksum() != page.checksum()) {
                changes.saved.add(page);
            }
        }
    }

    private Reading read(ContentDriver.Item item, AtomicLong room, boolean reread) {
        String path = item.path();
        try {
            rules.checkSize(item.size());
            byte[] bytes = driver.read(item).orElse(null);
            PageFile known = pages.get(path);
            if (bytes == null) {
                return new Reading(path, null, null);
            }
            if (known != null && (isUnchanged(known, item, bytes) || (!reread && isBeingRewritten(known, bytes)))) {
                return new Reading(path, known, null);
            }
            PageFile page = new PageFile(item, bytes, driver, rules);
            if (room.addAndGet(held(known) - bytes.length) < 0) {
                room.addAndGet(bytes.length);
                page.release();
            }
            return new Reading(path, page, null);
        } catch (SyntaxException e) {
            return new Reading(path, null, new Problem(path, e.line(), e.problem(), Problem.Severity.ERROR));
        } catch (UnavailableException e) {
            throw e;
        } catch (RuntimeException e) {
            String message = e instanceof VelourException ? String.valueOf(e.getMessage()) : "cannot be read: " + e;
            return new Reading(path, null, new Problem(path, 1, message, Problem.Severity.ERROR));
        }
    }

    private static boolean isUnchanged(PageFile known, ContentDriver.Item item, byte[] bytes) {
        return known.item().equals(item) && known.checksum() == PageFile.checksum(bytes);
    }

    // An editor that saves in place empties the file first. That moment must not publish a draft.
    private static boolean isBeingRewritten(PageFile known, byte[] bytes) {
        return bytes.length == 0 && known.wasUnpublished();
    }

    private @Nullable PageFile put(String path, @Nullable PageFile page) {
        PageFile old = page == null ? pages.remove(path) : pages.put(path, page);
        inMemory += held(page) - held(old);
        return old;
    }

    private static long held(@Nullable PageFile page) {
        return page != null && page.isInMemory() ? page.item().size() : 0;
    }

    private ContentDriver.Scope scope(Map<String, Problem> found) {
        return new ContentDriver.Scope() {
            @Override
            public boolean includes(String folder) {
                boolean included = rules.names().isPublicFolder(folder);
                if (!included && SourceNames.name(folder).startsWith("_")) {
                    String message =
                            "skipped, as its name starts with an underscore. To serve it, add it to content.include.";
                    found.put(folder, new Problem(folder, 1, message, Problem.Severity.NOTE));
                }
                return included;
            }

            @Override
            public void skipped(String path, String reason) {
                if (rules.names().isPublicFolder(path)) {
                    found.put(path, new Problem(path, 1, reason, Problem.Severity.WARNING));
                }
            }
        };
    }

    private static boolean isCovered(String path, Set<String> paths) {
        for (String at = path; !at.isEmpty(); ) {
            at = SourceNames.folder(at);
            if (paths.contains(at)) {
                return true;
            }
        }
        return false;
    }

    private static List<String> under(NavigableMap<String, ?> map, String top) {
        // '0' is the character after '/'.
        List<String> paths = new ArrayList<>((top.isEmpty() ? map : map.subMap(top + "/", top + "0")).keySet());
        if (map.containsKey(top)) {
            paths.add(top);
        }
        return paths;
    }
}
