package velour.content.internal.store;

import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** A store whose files lie on this machine, and which can be written to and watched. */
public interface WritableStore extends Store {
    /** The real path of a file that may be read. */
    Optional<Path> file(String path);

    /** Why the path cannot be written to, with the remedy. */
    Optional<String> obstacle(String path);

    /** Stores a file at a path that has no {@link #obstacle}, whole or not at all, and returns its revision. */
    String write(String path, byte[] bytes);

    /** Deletes the file at a path that has no {@link #obstacle}. False if there was none. */
    boolean delete(String path);

    /** Reports changed paths until the result is closed. A folder stands for all below it. */
    AutoCloseable watch(Consumer<Set<String>> changed);
}
