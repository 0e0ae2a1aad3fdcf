package velour.content;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import velour.content.internal.store.ContentFolder;
import velour.content.internal.store.Store;
import velour.content.internal.store.WritableStore;

/** A folder, or another tool's project, as the content driver that modules see. */
record StoreDriver(WritableStore store) implements ContentDriver {
    static StoreDriver ofFolder(Path root, boolean poll) {
        return new StoreDriver(new ContentFolder(root, poll));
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
        return store.list(path, guide).stream().map(DriverStore::item).toList();
    }

    @Override
    public Optional<Item> find(String path) {
        return store.find(path).map(DriverStore::item);
    }

    @Override
    public Optional<byte[]> read(String path) {
        return store.read(path);
    }

    @Override
    public Optional<byte[]> read(Item listed) {
        return store.read(DriverStore.stored(listed));
    }

    @Override
    public Optional<Path> file(String path) {
        return store.file(path);
    }

    @Override
    public synchronized String write(String path, byte[] bytes, @Nullable String expected) {
        check(path, expected);
        return store.write(path, bytes);
    }

    @Override
    public synchronized boolean delete(String path, @Nullable String expected) {
        check(path, expected);
        return store.delete(path);
    }

    @Override
    public AutoCloseable watch(Consumer<Set<String>> changed) {
        return store.watch(changed);
    }

    private void check(String path, @Nullable String expected) {
        store.obstacle(path).ifPresent(reason -> {
            throw new ForbiddenPathException(path, reason);
        });
        if (expected != null && !expected.equals(find(path).map(Item::revision).orElse(ABSENT))) {
            throw new StaleRevisionException(path);
        }
    }
}
