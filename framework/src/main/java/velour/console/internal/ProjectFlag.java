package velour.console.internal;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The value of {@code --project} while modules boot, when it is not yet known whether the command has its own such flag. */
public final class ProjectFlag {
    private volatile @Nullable Path possible;

    public Optional<Path> possible() {
        return Optional.ofNullable(possible);
    }

    public void possible(@Nullable Path folder) {
        possible = folder;
    }
}
