package velour.content.internal.read;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import velour.content.internal.store.SourceNames;
import velour.content.internal.store.Store;
import velour.content.internal.store.StoredFile;
import velour.support.UnavailableException;
import velour.support.VelourException;
import velour.support.internal.SyntaxException;

/** What is known of a store's files, kept up by reading only those that changed. Not thread-safe. */
public final class Catalog {
    /** A page that is new, has changed or has gone. */
    public record Change(
            @Nullable PageFile before, @Nullable PageFile after) {
        public String source() {
            return Objects.requireNonNull(after != null ? after : before)
                    .facts()
                    .source();
        }

        /** False for a file that was only touched. */
        public boolean isEdit() {
            return before == null || after == null || before.checksum() != after.checksum();
        }
    }

    /**
     * What an update found.
     *
     * @param assetNames whether an asset has come or gone
     * @param any also counts faults, and the bytes of assets
     */
    public record Changes(List<Change> pages, boolean assetNames, boolean any) {
        public static final Changes NONE = new Changes(List.of(), false, false);

        /** Ends all that was made from the versions that have been replaced. */
        public void retire() {
            for (Change change : pages) {
                if (change.before() != null) {
                    change.before().giveWayTo(change.after());
                }
            }
        }
    }

    /** The outcome of reading one file. With no page, it is not served. */
    private record Reading(String path, @Nullable PageFile page, List<Fault> faults) {}

    private final Store store;
    private final ContentRules rules;
    private final SideFiles sideFiles;
    private final NavigableMap<String, PageFile> pages = new TreeMap<>();
    private final NavigableMap<String, String> assets = new TreeMap<>();
    private final NavigableMap<String, List<Fault>> faults = new TreeMap<>();
    /** The mentions in pages that cannot be read and may be private. They are read in parallel. */
    private final Map<String, Set<String>> inUnreadable = new ConcurrentHashMap<>();

    private SiteFileSet siteFiles = SiteFileSet.NONE;
    private long inMemory;

    public Catalog(Store store, ContentRules rules) {
        this.store = store;
        this.rules = rules;
        this.sideFiles = new SideFiles(store, rules);
    }

    /** Unlike the catalog, they may be used from any thread. */
    public SideFiles sideFiles() {
        return sideFiles;
    }

    public SiteFiles siteFiles() {
        return siteFiles.said();
    }

    /** What may be the names of assets in a page: decoded, in lower case, and with any folders written before them. */
    public Set<String> mentions(String source) {
        PageFile page = pages.get(source);
        return page == null ? inUnreadable.getOrDefault(source, Set.of()) : page.mentions();
    }

    /** Of all pages below a folder, in the order of their sources. */
    public Stream<Facts> facts(String folder) {
        return below(pages, folder).values().stream().map(PageFile::facts);
    }

    /** The sources of all assets below a folder, in order. */
    public Set<String> assets(String folder) {
        return Collections.unmodifiableSet(below(assets, folder).keySet());
    }

    public List<Fault> faults() {
        return Stream.concat(faults.values().stream().flatMap(List::stream), siteFiles.faults().stream())
                .toList();
    }

    /** The sources of the pages that are left out because they cannot be read. */
    public List<String> unreadable() {
        return faults().stream()
                .filter(fault -> fault.level() != Fault.Level.NOTE)
                .map(Fault::source)
                .filter(source -> SourceNames.isPage(source) && !pages.containsKey(source))
                .toList();
    }

    /**
     * Looks again at these files and folders. If the store fails, nothing has changed.
     *
     * @param reread whether to distrust the revisions of files in a folder. A file that is named is always read
     */
    public Changes update(Set<String> paths, boolean reread, long now) {
        Survey asked = new Survey(store, rules.names(), paths);
        SiteFileSet nextFiles = siteFiles.next(asked, paths, store, rules, reread);
        SiteFiles said = nextFiles.said();
        boolean newContexts = !said.equals(siteFiles()) && !said.readsPagesLike(siteFiles());
        Survey survey = newContexts && !paths.contains("") ? new Survey(store, rules.names(), Set.of("")) : asked;
        List<StoredFile> unread = new ArrayList<>();
        for (StoredFile file : survey.pages.values()) {
            PageFile known = pages.get(file.path());
            if ((reread && asked.pages.containsKey(file.path()))
                    || known == null
                    || !known.stored().equals(file)
                    || paths.contains(file.path())
                    || (newContexts && !known.context().equals(said.contextOf(file.path())))) {
                unread.add(file);
            } else if (faults.containsKey(file.path())) {
                survey.faults.put(file.path(), faults.get(file.path()));
            }
        }
        AtomicLong room = new AtomicLong(rules.memory() - inMemory);
        List<Reading> readings = (unread.size() > 16 ? unread.parallelStream() : unread.stream())
                .map(file -> read(file, said.contextOf(file.path()), room, reread, now))
                .toList();

        List<Change> changes = new ArrayList<>();
        for (String top : survey.tops) {
            for (String path : at(pages, top)) {
                if (!survey.pages.containsKey(path)) {
                    put(path, null, changes);
                }
            }
        }
        for (Reading reading : readings) {
            put(reading.path(), reading.page(), changes);
            if (!reading.faults().isEmpty()) {
                survey.faults.put(reading.path(), reading.faults());
            }
        }
        Map<String, String> oldAssets = replace(assets, survey.tops, survey.assets);
        boolean others =
                !replace(faults, survey.tops, survey.faults).equals(survey.faults) || !oldAssets.equals(survey.assets);
        inUnreadable.keySet().retainAll(faults.keySet());
        others |= sideFiles.changed(paths);
        // For one and the same object this never calls a record's equals, whose first use costs a start 20 ms.
        others |= !Objects.equals(nextFiles, siteFiles);
        siteFiles = nextFiles;
        return new Changes(changes, !oldAssets.keySet().equals(survey.assets.keySet()), others || !changes.isEmpty());
    }

    private Reading read(StoredFile file, PageContext context, AtomicLong room, boolean reread, long now) {
        String path = file.path();
        PageFile known = pages.get(path);
        byte[] bytes = null;
        Fault fault;
        try {
            rules.limits().checkSize(file.size());
            bytes = store.read(file).orElse(null);
            if (bytes == null) {
                return new Reading(path, null, List.of());
            }
            // A project's page also depends on its configuration, and on what it includes.
            if (known != null
                    && rules.dialect() == null
                    && known.context().equals(context)
                    && isUnchanged(known, file, bytes)) {
                return new Reading(path, known, known.warnings());
            }
            if (known != null && !reread && isBeingRewritten(known, bytes, now)) {
                return new Reading(path, known.in(context), known.warnings());
            }
            PageFile page = new PageFile(file, bytes, store, rules, context, known);
            if (room.addAndGet(held(known) - bytes.length) < 0) {
                room.addAndGet(bytes.length);
                page.release();
            }
            return new Reading(path, page, page.warnings());
        } catch (SyntaxException e) {
            fault = Fault.error(path, e.line(), e.problem());
        } catch (UnavailableException e) {
            throw e;
        } catch (RuntimeException e) {
            fault = Fault.error(
                    path, 1, e instanceof VelourException ? String.valueOf(e.getMessage()) : "cannot be read: " + e);
        }
        // The last good version stays up, if its text is at hand and the broken one does not try to hide it.
        // A new version that cannot be looked into may be trying to.
        PageFile lastGood = known == null ? null : known.in(context);
        boolean stays = lastGood != null
                && (bytes == null
                        ? lastGood.stored().equals(file) || !isPublic(lastGood, now)
                        : lastGood.facts().schedule().at(now) != Status.PUBLISHED
                                || !PageReader.mayBeHidden(bytes, rules, now));
        if (!stays) {
            inUnreadable.put(path, mentionsIfPrivate(bytes, context));
        }
        return new Reading(path, stays ? lastGood : null, List.of(fault));
    }

    private Set<String> mentionsIfPrivate(byte @Nullable [] bytes, PageContext context) {
        String text = bytes == null ? "" : rules.decode(bytes).text();
        boolean mayBePrivate =
                context.withheld() || KeyLookup.fold(text + context.defaults()).contains("readers");
        return mayBePrivate ? Mentions.in(text) : Set.of();
    }

    private static boolean isUnchanged(PageFile known, StoredFile file, byte[] bytes) {
        return known.stored().equals(file) && known.checksum() == PageFile.checksum(bytes);
    }

    // An editor that saves in place empties the file first. That moment must not publish a draft.
    private static boolean isBeingRewritten(PageFile known, byte[] bytes, long now) {
        return bytes.length == 0 && !isPublic(known, now);
    }

    private static boolean isPublic(PageFile page, long now) {
        return page.facts().schedule().at(now) == Status.PUBLISHED
                && page.facts().keys().readers().isEmpty();
    }

    private void put(String path, @Nullable PageFile page, List<Change> changes) {
        PageFile old = page == null ? pages.remove(path) : pages.put(path, page);
        inMemory += held(page) - held(old);
        if (!Objects.equals(old, page)) {
            changes.add(new Change(old, page));
        }
    }

    private static long held(@Nullable PageFile page) {
        return page != null && page.isInMemory() ? page.stored().size() : 0;
    }

    /** Returns the entries that were at and below these paths. */
    private static <V> Map<String, V> replace(NavigableMap<String, V> map, List<String> tops, Map<String, V> next) {
        Map<String, V> old = new HashMap<>();
        tops.forEach(top -> at(map, top).forEach(path -> old.put(path, map.remove(path))));
        map.putAll(next);
        return old;
    }

    private static List<String> at(NavigableMap<String, ?> map, String top) {
        List<String> paths = new ArrayList<>(below(map, top).keySet());
        if (map.containsKey(top)) {
            paths.add(top);
        }
        return paths;
    }

    // '0' is the character after '/'.
    private static <V> Map<String, V> below(NavigableMap<String, V> map, String folder) {
        return folder.isEmpty() ? map : map.subMap(folder + "/", folder + "0");
    }
}
