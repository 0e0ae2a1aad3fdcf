package velour.app.admin;

import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import velour.app.internal.Sha256;
import velour.content.WorkingCopy;
import velour.db.Database;
import velour.support.UnavailableException;

/** The versions that changes have replaced. They are in the database, so all servers share them. */
record History(EditorTables tables, Clock clock, Bounds bounds) {
    /** Below the size of a packet that MariaDB takes unless it is told otherwise. */
    static final long LARGEST_FILE = 15L << 20;

    /** What each version counts for beyond its bytes, so that small ones are bounded too. */
    private static final int OVERHEAD = 512;

    private static final String SELECT =
            "SELECT id, source, place, action, account, batch, made_at, readers, unpublished, unlisted FROM velour_versions ";

    /** How many versions of one file are kept, and how many bytes of all. */
    record Bounds(int versions, long bytes) {}

    /**
     * A file as it was before someone changed it.
     *
     * @param source where the file is now, or was last
     * @param place where it was at the time
     * @param action save, restore, move, relink or delete
     * @param batch the same for all files of one change
     */
    record Version(
            long id,
            String source,
            String place,
            String action,
            String account,
            String batch,
            long madeAt,
            String readers,
            boolean unpublished,
            boolean unlisted) {
        Visibility visibility() {
            return new Visibility(readers.lines().collect(Collectors.toSet()), unpublished, unlisted);
        }
    }

    private record Weight(long id, long size) {}

    static String newBatch() {
        return UUID.randomUUID().toString();
    }

    /** Whether so many bytes in so many files can all be kept. */
    boolean holds(long bytes, int files) {
        return bytes + (long) files * OVERHEAD <= bounds.bytes();
    }

    /** Keeps a version and then makes the change, so that a kill in between loses nothing. */
    void keep(
            WorkingCopy earlier, Visibility visibility, String action, String account, String batch, Runnable change) {
        Database db = tables.get();
        byte[] bytes = earlier.bytes();
        String key = key(earlier.source());
        db.execute(
                "INSERT INTO velour_versions (source_key, source, place, action, account, batch, made_at, readers,"
                        + " unpublished, unlisted, size, content) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                key,
                earlier.source(),
                earlier.source(),
                action,
                account,
                batch,
                clock.millis(),
                String.join("\n", visibility.readers()),
                visibility.unpublished(),
                visibility.unlisted(),
                bytes.length + OVERHEAD,
                bytes);
        try {
            change.run();
        } catch (RuntimeException refused) {
            // When the store fails, the change may have been made all the same.
            if (!(refused instanceof UnavailableException)) {
                db.execute("DELETE FROM velour_versions WHERE source_key = ? AND batch = ?", key, batch);
            }
            throw refused;
        }
        prune(db, key);
    }

    /** Has a file's versions follow it. */
    void rename(String from, String to) {
        tables.get()
                .execute(
                        "UPDATE velour_versions SET source_key = ?, source = ? WHERE source_key = ?",
                        key(to),
                        to,
                        key(from));
    }

    /** The newest first. */
    List<Version> of(String source) {
        return select("WHERE source_key = ? ORDER BY id DESC", key(source));
    }

    /** The move or the deletion by which a file last left a path. */
    Optional<Version> lastAt(String place) {
        // Compared again, as MySQL ignores letter case.
        return select("WHERE action IN ('move', 'delete') AND place = ? ORDER BY id DESC", place).stream()
                .filter(version -> version.place().equals(place))
                .findFirst();
    }

    List<Version> ofBatch(String batch) {
        return select("WHERE batch = ? ORDER BY id DESC", batch);
    }

    /** The deletions that are the last word on their file, the newest first. */
    List<Version> deletions() {
        return select(
                "WHERE action = 'delete' AND id IN (SELECT MAX(id) FROM velour_versions GROUP BY source_key) ORDER BY id DESC");
    }

    Version find(long id) {
        return select("WHERE id = ?", id).stream().findFirst().orElseThrow(History::gone);
    }

    byte[] bytes(Version version) {
        return tables.get()
                .queryOne(byte[].class, "SELECT content FROM velour_versions WHERE id = ?", version.id())
                .orElseThrow(History::gone);
    }

    private List<Version> select(String condition, Object... arguments) {
        return tables.exist() ? tables.get().query(Version.class, SELECT + condition, arguments) : List.of();
    }

    private void prune(Database db, String key) {
        List<Long> ids =
                db.query(Long.class, "SELECT id FROM velour_versions WHERE source_key = ? ORDER BY id DESC", key);
        if (ids.size() > bounds.versions()) {
            db.execute("DELETE FROM velour_versions WHERE source_key = ? AND id <= ?", key, ids.get(bounds.versions()));
        }
        long excess = db.queryOne(Long.class, "SELECT COALESCE(SUM(size), 0) FROM velour_versions")
                        .orElse(0L)
                - bounds.bytes();
        while (excess > 0) {
            List<Weight> oldest = db.query(Weight.class, "SELECT id, size FROM velour_versions ORDER BY id LIMIT 100");
            if (oldest.isEmpty()) {
                return;
            }
            long last = 0;
            for (int i = 0; i < oldest.size() && excess > 0; i++) {
                excess -= oldest.get(i).size();
                last = oldest.get(i).id();
            }
            db.execute("DELETE FROM velour_versions WHERE id <= ?", last);
        }
    }

    // A path is too long for an index of MySQL's, which would also ignore its letter case.
    private static String key(String source) {
        return Sha256.of(source);
    }

    private static EditRefusal gone() {
        return new EditRefusal(404, "That version is no longer kept. Open the history again.");
    }
}
