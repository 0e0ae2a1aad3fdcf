package velour.content.db;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.InputStream;
import java.sql.DatabaseMetaData;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import velour.content.ContentDriver;
import velour.content.ForbiddenPathException;
import velour.content.StaleRevisionException;
import velour.db.Database;
import velour.db.Migrations;
import velour.support.UnavailableException;
import velour.support.internal.Digests;

/**
 * Content in the table {@code velour_sources}. A revision is the hash of the bytes.
 *
 * <p>Each write takes the next change number under a row lock, so numbers are committed in order. A server that
 * remembers the last number it saw can thus always ask what it has missed.
 */
final class DatabaseDriver implements ContentDriver {
    private static final Duration TIMEOUT = Duration.ofSeconds(10);
    private static final Duration POLL_TIMEOUT = Duration.ofSeconds(2);
    private static final int LONGEST_PATH = 2048;
    private static final Pattern NOT_PLAIN = Pattern.compile("/\\.{0,2}/|[\\\\\\x00\\p{Cs}]");
    private static final String ITEMS = "SELECT path, revision, size FROM velour_sources WHERE revision IS NOT NULL";
    // '0' is the character after '/', and the column sorts by bytes.
    private static final String BELOW = "path > ? AND path < ?";
    private static final String LATEST = "SELECT latest FROM velour_source_changes";

    private final Database db;
    private final Migrations migrations;
    private final AtomicLong outages = new AtomicLong();
    // The pool keeps no order among those who wait, so a crowd of downloads would starve each other and all else.
    private final Semaphore downloadTurns = new Semaphore(2, true);
    private volatile boolean migrated;

    DatabaseDriver(Database db, Migrations migrations) {
        this.db = db;
        this.migrations = migrations;
    }

    @Override
    public List<Item> list(String path, Scope scope) {
        if (!path.isEmpty() && !isPlain(path)) {
            return List.of();
        }
        List<Item> items = call(
                TIMEOUT,
                () -> path.isEmpty()
                        ? db.query(Item.class, ITEMS)
                        : db.query(
                                Item.class,
                                ITEMS + " AND (path = ? OR (" + BELOW + "))",
                                path,
                                path + "/",
                                path + "0"));
        Map<String, Boolean> included = new HashMap<>();
        return items.stream()
                .filter(item -> foldersOf(item.path()).stream()
                        .filter(folder -> folder.length() >= path.length())
                        .allMatch(folder -> included.computeIfAbsent(folder, scope::includes)))
                .toList();
    }

    @Override
    public Optional<Item> find(String path) {
        return isPlain(path)
                ? call(TIMEOUT, () -> db.queryOne(Item.class, ITEMS + " AND path = ?", path))
                : Optional.empty();
    }

    @Override
    public Optional<byte[]> read(String path) {
        return isPlain(path)
                ? call(
                        TIMEOUT,
                        () -> db.queryOne(byte[].class, "SELECT content FROM velour_sources WHERE path = ?", path))
                : Optional.empty();
    }

    @Override
    public InputStream open(Item item) {
        return new SourcePieces(
                item,
                downloadTurns,
                (offset, length) -> call(
                        TIMEOUT,
                        () -> db.queryOne(
                                byte[].class,
                                "SELECT substr(content, ?, ?) FROM velour_sources WHERE path = ? AND revision = ?",
                                offset + 1,
                                length,
                                item.path(),
                                item.revision())));
    }

    @Override
    public String write(String path, byte[] bytes, @Nullable String expected) {
        String revision = Digests.sha256(bytes);
        return change(path, expected, number -> {
            if (store(path, revision, bytes, number) == 0) {
                db.execute(
                        "INSERT INTO velour_sources (path, revision, size, content, change_number) VALUES (?, ?, ?, ?, ?)",
                        path,
                        revision,
                        bytes.length,
                        bytes,
                        number);
            }
            return revision;
        });
    }

    @Override
    public boolean delete(String path, @Nullable String expected) {
        return change(path, expected, number -> find(path).isPresent() && store(path, null, null, number) > 0);
    }

    @Override
    public AutoCloseable watch(Consumer<Set<String>> changed) {
        return ChangePoller.start(this, changed);
    }

    long latestChange() {
        return call(POLL_TIMEOUT, () -> db.queryOne(Long.class, LATEST).orElseThrow());
    }

    Set<String> changedAfter(long number) {
        return Set.copyOf(call(
                TIMEOUT,
                () -> db.query(String.class, "SELECT path FROM velour_sources WHERE change_number > ?", number)));
    }

    /** How many calls have met an outage. */
    long outages() {
        return outages.get();
    }

    private int store(String path, @Nullable String revision, byte @Nullable [] bytes, long number) {
        return db.execute(
                "UPDATE velour_sources SET revision = ?, size = ?, content = ?, change_number = ? WHERE path = ?",
                revision,
                bytes == null ? 0 : bytes.length,
                bytes,
                number,
                path);
    }

    private <T> T change(String path, @Nullable String expected, LongFunction<T> write) {
        if (!isPlain(path)) {
            throw new ForbiddenPathException(
                    path, "it is not a plain path inside the content. Use one such as blog/tea.md.");
        }
        return call(
                TIMEOUT,
                () -> db.transaction(() -> {
                    if (isPostgresql()) {
                        // A server that vanishes here must not keep the lock until its socket times out, hours later.
                        db.execute("SET LOCAL idle_in_transaction_session_timeout = '8s'");
                    }
                    db.execute("UPDATE velour_source_changes SET latest = latest + 1");
                    Optional<Item> current = find(path);
                    if (current.isEmpty() && isInTheWay(path)) {
                        throw new ForbiddenPathException(
                                path, "a folder or a file is in the way. Choose another path.");
                    }
                    if (expected != null
                            && !expected.equals(current.map(Item::revision).orElse(ABSENT))) {
                        throw new StaleRevisionException(path);
                    }
                    return write.apply(db.queryOne(Long.class, LATEST).orElseThrow());
                }));
    }

    // No name may be both a file and a folder, or the site could not be copied back to files.
    private boolean isInTheWay(String path) {
        return db.queryOne(Item.class, ITEMS + " AND " + BELOW + " LIMIT 1", path + "/", path + "0")
                        .isPresent()
                || foldersOf(path).stream().anyMatch(folder -> find(folder).isPresent());
    }

    private boolean isPostgresql() {
        return db.jdbi()
                .withHandle(
                        handle -> "PostgreSQL".equals(handle.queryMetadata(DatabaseMetaData::getDatabaseProductName)));
    }

    private <T> T call(Duration timeout, Supplier<T> work) {
        try {
            if (!migrated) {
                migrations.migrate(Migrations.CORE);
                migrated = true;
            }
            return db.withTimeout(timeout, work);
        } catch (UnavailableException e) {
            outages.incrementAndGet();
            throw e;
        }
    }

    private static boolean isPlain(String path) {
        return path.getBytes(UTF_8).length <= LONGEST_PATH
                && !NOT_PLAIN.matcher("/" + path + "/").find();
    }

    /** The folders above a path, outermost first. */
    private static List<String> foldersOf(String path) {
        List<String> folders = new ArrayList<>();
        for (int slash = path.indexOf('/'); slash >= 0; slash = path.indexOf('/', slash + 1)) {
            folders.add(path.substring(0, slash));
        }
        return folders;
    }
}
