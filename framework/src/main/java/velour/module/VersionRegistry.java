package velour.module;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import velour.kernel.Application;
import velour.support.VelourException;

/** The {@code versions} service: the core's version and those of the compiled modules. It discovers nothing. */
public final class VersionRegistry {
    private final ModuleManager manager;

    VersionRegistry(ModuleManager manager) {
        this.manager = manager;
    }

    /** The core's version. */
    public String getVersion() {
        return Application.VERSION;
    }

    /** The version of {@code core}, {@code java} or a compiled module. */
    public Optional<String> getVersion(String name) {
        return new Requirements(manifests(), getVersion()).version(name);
    }

    /** From each module's name to its version, in load order. */
    public Map<String, String> getModules() {
        Map<String, String> versions = new LinkedHashMap<>();
        manifests().forEach(module -> versions.put(module.name(), module.version()));
        return Collections.unmodifiableMap(versions);
    }

    /** From the name of each module that constrains the core's version to that constraint. */
    public Map<String, String> getModulesRequiringCore() {
        Map<String, String> constraints = new LinkedHashMap<>();
        for (ModuleManifest module : manifests()) {
            Optional.ofNullable(module.requires().get("core")).ifPresent(core -> constraints.put(module.name(), core));
        }
        return Collections.unmodifiableMap(constraints);
    }

    /** Whether the module is compiled and all its requirements hold. */
    public boolean isCompatible(String module) {
        return isCompatible(module, getVersion());
    }

    /** The same on another version of the core, to ask before an upgrade. */
    public boolean isCompatible(String module, String coreVersion) {
        try {
            Version.parse(coreVersion);
        } catch (IllegalArgumentException e) {
            throw new VelourException(e.getMessage() + ".", e);
        }
        return problems(module, coreVersion).isEmpty();
    }

    /** A sentence for each unmet requirement or conflict of the module; none if all is well. */
    public List<String> checkModuleRequirements(String module) {
        return problems(module, getVersion());
    }

    private List<String> problems(String name, String core) {
        List<ModuleManifest> all = manifests();
        return all.stream()
                .filter(module -> module.name().equals(name))
                .findFirst()
                .map(module -> List.copyOf(new Requirements(all, core).problems(module)))
                .orElse(List.of(name + " is not among the compiled modules."));
    }

    private List<ModuleManifest> manifests() {
        return manager.compiled().stream().map(CompiledModule::manifest).toList();
    }
}
