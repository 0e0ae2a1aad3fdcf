package velour.content;

import java.util.List;
import java.util.Optional;
import velour.content.internal.store.Store;
import velour.content.internal.store.StoredFile;

/** The database's content driver, or a module's, as the engine reads it. */
record DriverStore(ContentDriver driver) implements Store {
    /** A driver that only wraps a store needs no second wrapper. */
    static Store of(ContentDriver driver) {
        return driver instanceof StoreDriver wrapper ? wrapper.store() : new DriverStore(driver);
    }

    @Override
    public List<StoredFile> list(String path, Guide guide) {
        ContentDriver.Scope scope = new ContentDriver.Scope() {
            @Override
            public boolean includes(String folder) {
                return guide.includes(folder);
            }

            @Override
            public void skipped(String skipped, String reason) {
                guide.skipped(skipped, reason);
            }
        };
        return driver.list(path, scope).stream().map(DriverStore::stored).toList();
    }

    @Override
    public Optional<StoredFile> find(String path) {
        return driver.find(path).map(DriverStore::stored);
    }

    @Override
    public Optional<byte[]> read(String path) {
        return driver.read(path);
    }

    @Override
    public Optional<byte[]> read(StoredFile listed) {
        return driver.read(item(listed));
    }

    static StoredFile stored(ContentDriver.Item item) {
        return new StoredFile(item.path(), item.revision(), item.size());
    }

    static ContentDriver.Item item(StoredFile file) {
        return new ContentDriver.Item(file.path(), file.revision(), file.size());
    }
}
