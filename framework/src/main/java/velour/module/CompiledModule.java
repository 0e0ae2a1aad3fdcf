package velour.module;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * A module that is ready to load.
 *
 * @param folder where its templates and other files are
 * @param fingerprint of the origin when it was compiled
 * @param key names its output under storage/modules, and changes with all that the output depends on
 */
record CompiledModule(
        ModuleManifest manifest, Origin origin, Path folder, List<Path> classPath, String fingerprint, String key) {

    String name() {
        return manifest.name();
    }

    /** Whether all that loading needs is still there. */
    boolean isIntact(ClassLoader core) {
        try {
            return Files.isDirectory(folder)
                    && classPath.stream().allMatch(Files::exists)
                    && (!origin.onClassPath() || Discovery.classPathRoots(core).contains(origin.path()));
        } catch (IOException e) {
            return false;
        }
    }

    boolean isUnchanged() {
        try {
            return origin.fingerprint().equals(fingerprint);
        } catch (IOException e) {
            return false;
        }
    }
}
