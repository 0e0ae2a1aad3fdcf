package velour.content.internal.read;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import velour.content.internal.store.SourceNames;
import velour.content.internal.store.Store;
import velour.content.internal.store.StoredFile;
import velour.support.internal.ChangeFlag;
import velour.support.internal.Reads;
import velour.support.internal.SafePaths;

/**
 * Reads the files of a store that are not pages, such as those that a page includes, and tells whoever read one when it
 * changes, appears or goes. Dotfiles are never read. Thread-safe.
 */
public final class SideFiles {
    private final Store store;
    private final ContentRules rules;
    private final Map<String, ChangeFlag> read = new ConcurrentHashMap<>();

    public SideFiles(Store store, ContentRules rules) {
        this.store = store;
        this.rules = rules;
    }

    /** The file's size and revision. Empty if there is none. */
    public Optional<StoredFile> find(String path) {
        if (SafePaths.isHidden(path)) {
            return Optional.empty();
        }
        // Before the read, so that a change in between is not missed.
        Reads.note(read.computeIfAbsent(path, any -> new ChangeFlag()));
        return store.find(path);
    }

    /** Throws {@link SyntaxException} if the file is larger than a page may be. */
    public Optional<String> text(String path) {
        return find(path).flatMap(file -> {
            rules.limits().checkSize(file.size());
            return store.read(path).map(bytes -> rules.decode(bytes).text());
        });
    }

    /** A Markdown file, read as a page would be. Throws {@link SyntaxException} where a page could not be read. */
    public Optional<PageFile> markdown(String path, PageContext context) {
        return find(path).flatMap(file -> {
            rules.limits().checkSize(file.size());
            return store.read(path).map(bytes -> new PageFile(file, bytes, store, rules, context, null));
        });
    }

    /** Ends what was made from these files and folders. False if nothing was. */
    boolean changed(Set<String> paths) {
        boolean any = false;
        for (String path : List.copyOf(read.keySet())) {
            ChangeFlag flag = paths.contains(path) || SourceNames.isBelowAny(path, paths) ? read.remove(path) : null;
            if (flag != null) {
                flag.raise();
                any = true;
            }
        }
        return any;
    }
}
