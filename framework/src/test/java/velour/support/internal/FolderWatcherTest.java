package velour.support.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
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
        Files.writeString(folder.resolve("page.md"), "text");
        expect(folder);
    }
}
