package velour.content;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import velour.content.internal.store.ContentFolder;
import velour.content.internal.store.Store;

/** The content driver {@code file}. */
record FolderDriver(ContentFolder folder) implements ContentDriver {
    FolderDriver(Path root, boolean poll) {
        this(new ContentFolder(root, poll));
    }

    @Override
    public List<Item> list(String path, Scope scope) {
        Store.Guide guide = new Store.Guide() {
            @Override
            public boolean includes(String name) {
                return scope.includes(name);
            }

            @Override
            public void skipped(String skipped, String reason) {
                scope.skipped(skipped, reason);
            }
        };
        return folder.list(path, guide).stream().map(DriverStore::item).toList();
    }

    @Override
    public Optional<Item> find(String path) {
        return folder.find(path).map(DriverStore::item);
    }

    @Override
    public Optional<byte[]> read(String path) {
        return folder.read(path);
    }

    @Override
    public Optional<byte[]> read(Item listed) {
        return folder.read(DriverStore.stored(listed));
    }

    @Override
    public Optional<Path> file(String path) {
        return folder.file(path);
    }

    @Override
    public synchronized String write(String path, byte[] bytes, @Nullable String expected) {
        check(path, expected);
        return folder.write(path, bytes);
    }

    @Override
    public synchronized boolean delete(String path, @Nullable String expected) {
        check(path, expected);
        return folder.delete(path);
    }

    @Override
    public AutoCloseable watch(Consumer<Set<String>> changed) {
        return folder.watch(changed);
    }

    private void check(String path, @Nullable String expected) {
        folder.obstacle(path).ifPresent(reason -> {
            throw new ForbiddenPathException(path, reason);
        });
        if (expected != null && !expected.equals(find(path).map(Item::revision).orElse(ABSENT))) {
            throw new StaleRevisionException(path);
        }
    }
}
