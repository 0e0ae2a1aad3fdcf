package velour.content.format.internal;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;

/** The absolute paths that a watcher has reported. A folder stands for all below it. */
final class Touched {
    private final Set<Path> paths;
    private final Set<Path> above = new HashSet<>();

    Touched(Set<Path> paths) {
        this.paths = paths;
        for (Path path : paths) {
            for (Path at = path.getParent(); at != null; at = at.getParent()) {
                above.add(at);
            }
        }
    }

    /** Whether what is at this path, or anything below it, may have changed. */
    boolean has(Path path) {
        for (Path at = path; at != null; at = at.getParent()) {
            if (paths.contains(at)) {
                return true;
            }
        }
        return above.contains(path);
    }
}
