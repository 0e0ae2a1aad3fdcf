package velour.module.internal;

import java.nio.file.Path;
import java.util.List;

/**
 * Bound while someone edits the site's modules. A module that does not compile then fails the boot, where it would
 * otherwise run as last compiled.
 */
public interface FollowedModules {
    /** Is given the folders and jars of the enabled modules, before they are read for compiling. */
    void follow(List<Path> origins);
}
