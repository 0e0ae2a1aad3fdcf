package velour.module;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import velour.kernel.Application;
import velour.support.VelourException;
import velour.support.internal.SafePaths;

/** A module that knows its manifest and its folder, from {@code register} on. */
public abstract class BaseModule implements SiteModule {
    private @Nullable CompiledModule module;

    protected BaseModule() {}

    @Override
    public void register(Application app) {}

    /** The module's folder, or a path in it. For a jar, that is a folder with a copy of its resources. */
    public final Path path(String... parts) {
        return SafePaths.join(module().folder(), parts);
    }

    public final String name() {
        return manifest().name();
    }

    public final String version() {
        return manifest().version();
    }

    public final String description() {
        return manifest().description();
    }

    public final ModuleManifest manifest() {
        return module().manifest();
    }

    final void attach(CompiledModule module) {
        this.module = module;
    }

    private CompiledModule module() {
        if (module == null) {
            throw new VelourException(getClass().getName() + " has no manifest or folder yet. "
                    + "Enable it as a module, and use them in register or boot, not in the constructor.");
        }
        return module;
    }
}
