package velour.content.internal.store;

import java.util.List;
import java.util.Optional;

/** The reading half of a content driver. Its methods throw {@link UnavailableException} while it cannot be reached. */
public interface Store {
    /** Guides a listing. */
    interface Guide {
        /** False if nothing in this folder is wanted. */
        boolean includes(String folder);

        /** Told of what had to be left out, in a sentence with a remedy. */
        void skipped(String path, String reason);
    }

    /** The file at this path, or all files below it, in any order. */
    List<StoredFile> list(String path, Guide guide);

    Optional<StoredFile> find(String path);

    Optional<byte[]> read(String path);

    /** Reads a file that {@link #list} has just given. */
    Optional<byte[]> read(StoredFile listed);
}
