package velour.support.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderWatcherTest {
    @TempDir
    Path folder;

    private final Set<Path> seen = ConcurrentHashMap.newKeySet();
    private FolderWatcher watcher;

    @AfterEach
    void stop() {
        watcher.close();
    }

    private void expect(Path path) {
        await().untilAsserted(() -> assertThat(seen).contains(path));
        seen.clear();
    }

    @Test
    void followsFoldersThatAreMadeAndRenamed() throws IOException {
        watcher = FolderWatcher.start(folder, seen::addAll);
        Files.createDirectories(folder.resolve("a/b"));
        expect(folder.resolve("a"));
        expect(Files.writeString(folder.resolve("a/b/one.md"), "1"));
        expect(Files.move(folder.resolve("a"), folder.resolve("c")));
        expect(Files.writeString(folder.resolve("c/b/one.md"), "2"));
        Files.delete(folder.resolve("c/b/one.md"));
        expect(folder.resolve("c/b/one.md"));
    }

    @Test
    void followsARootThatAppearsAndIsRepointed() throws IOException {
        Path root = folder.resolve("current");
        watcher = FolderWatcher.start(root, seen::addAll);
        expect(Files.createSymbolicLink(root, Files.createDirectory(folder.resolve("one"))));
        Path next = Files.createSymbolicLink(folder.resolve("next"), Files.createDirectory(folder.resolve("two")));
        expect(Files.move(next, root, StandardCopyOption.ATOMIC_MOVE));
        expect(Files.writeString(root.resolve("page.md"), "text"));
    }

    @Test
    void followsARootThatIsDeletedAndMadeAgainAtOnce() throws IOException {
        Path root = Files.createDirectory(folder.resolve("content"));
        watcher = FolderWatcher.start(root, seen::addAll);
        Files.delete(root);
        expect(Files.createDirectory(root));
        await().until(() -> seen.contains(Files.writeString(root.resolve("page.md"), "text")));
    }

    @Test
    void pollingFindsChanges() throws IOException {
        watcher = FolderWatcher.start(folder, true, seen::addAll);
        expect(Files.writeString(folder.resolve("page.md"), "text"));
        Files.delete(folder.resolve("page.md"));
        expect(folder.resolve("page.md"));
    }

    @Test
    void pollingFindsWhatLeavesSizeAndDateAlone() throws IOException {
        Path edited = Files.writeString(folder.resolve("edited.md"), "old");
        Path locked = Files.writeString(folder.resolve("locked.md"), "old");
        Path inner = Files.createDirectory(folder.resolve("inner"));
        FileTime date = Files.getLastModifiedTime(edited);
        await().until(() ->
                Files.getLastModifiedTime(Files.writeString(locked, "old")).compareTo(date) > 0);
        watcher = FolderWatcher.start(folder, true, seen::addAll);

        Files.setLastModifiedTime(Files.writeString(edited, "new"), date);
        Files.setPosixFilePermissions(locked, PosixFilePermissions.fromString("r--------"));
        Files.setPosixFilePermissions(inner, PosixFilePermissions.fromString("rwx-----x"));
        await().untilAsserted(() -> assertThat(seen).containsExactlyInAnyOrder(edited, locked, inner));
    }

    /** A write through a hard link that lies elsewhere sends no event to the watched folder. */
    @Test
    void theComparisonFindsWhatEventsMissAndNothingThatTheyReported() throws IOException {
        Path root = Files.createDirectories(folder.resolve("content/a")).getParent();
        Path silent = Files.writeString(root.resolve("a/silent.md"), "1");
        Path elsewhere = Files.createLink(folder.resolve("elsewhere"), silent);
        Path loud = Files.writeString(root.resolve("loud.md"), "1");
        Path prepared = Files.writeString(folder.resolve("prepared"), "22");
        watcher = FolderWatcher.start(root, seen::addAll);

        Files.move(prepared, loud, StandardCopyOption.ATOMIC_MOVE);
        await().until(() -> seen.contains(loud));
        // Events come in order, so none of the first edit's is left after this one.
        expect(Files.createDirectory(root.resolve("b")));
        Files.writeString(elsewhere, "22");
        await().until(() -> seen.contains(silent));
        assertThat(seen).doesNotContain(root, loud, root.resolve("a"));
    }

    @Test
    void anEditBehindALinkIntoAHiddenFolderIsReportedUnderTheLinksName() throws IOException {
        Path hidden = Files.createDirectories(folder.resolve(".shared/docs")).getParent();
        Files.writeString(hidden.resolve("one.md"), "1");
        Path file = Files.createSymbolicLink(folder.resolve("one.md"), Path.of(".shared/one.md"));
        Path early = Files.createSymbolicLink(folder.resolve("early.md"), Path.of(".shared/late.md"));
        Path docs = Files.createSymbolicLink(folder.resolve("docs"), Path.of(".shared/docs"));
        Files.createSymbolicLink(hidden.resolve("docs/loop"), Path.of("."));
        watcher = FolderWatcher.start(folder, seen::addAll);

        Files.writeString(hidden.resolve("one.md"), "22");
        Files.writeString(hidden.resolve("late.md"), "1");
        Files.writeString(hidden.resolve("docs/two.md"), "2");
        await().untilAsserted(() -> assertThat(seen).contains(file, early, docs.resolve("two.md")));
        assertThat(seen).doesNotContain(folder).noneMatch(path -> path.startsWith(hidden));
    }

    @Test
    void aChangeThatTheListenerFailedOnComesAgain() throws IOException {
        AtomicBoolean failed = new AtomicBoolean();
        watcher = FolderWatcher.start(folder, paths -> {
            if (!failed.getAndSet(true)) {
                throw new IllegalStateException("Not now");
            }
            seen.addAll(paths);
        });
        Path first = Files.createDirectory(folder.resolve("first"));
        await().untilTrue(failed);
        Files.createDirectory(folder.resolve("second"));
        expect(first);
    }
}
