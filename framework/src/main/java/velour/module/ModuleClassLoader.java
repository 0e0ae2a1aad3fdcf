package velour.module;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import velour.support.VelourException;

/**
 * Looks in the module, so that its own version of a library wins; then in the modules that it requires, directly or
 * not; then in the core. What {@link CoreLibraries} keeps always comes from the core.
 */
final class ModuleClassLoader extends URLClassLoader {
    static {
        registerAsParallelCapable();
    }

    private static final String SERVICES = "META-INF/services/";

    private final List<Path> own;

    /** This loader, then the required ones. */
    private final Set<ModuleClassLoader> visible = new LinkedHashSet<>();

    /** {@code earlier} holds the loaders of all that the module requires. */
    ModuleClassLoader(ModuleManifest module, List<Path> own, Map<String, ModuleClassLoader> earlier, ClassLoader core) {
        super(module.name(), own.stream().map(ModuleClassLoader::url).toArray(URL[]::new), core);
        this.own = own;
        List<ModuleClassLoader> direct = module.requiredModules().stream()
                .map(name -> Objects.requireNonNull(earlier.get(name), name))
                .toList();
        visible.add(this);
        visible.addAll(direct);
        direct.forEach(loader -> visible.addAll(loader.visible));
    }

    /** All that is visible beyond the core, in the order of look-up. */
    List<Path> classPath() {
        return visible.stream().flatMap(loader -> loader.own.stream()).toList();
    }

    /** Loads the entry class without running any of its code. */
    Class<? extends SiteModule> entry(ModuleManifest module) {
        String subject = module.name() + ": the entry class " + module.entry();
        try {
            Class<?> type = Class.forName(module.entry(), false, this);
            if (!SiteModule.class.isAssignableFrom(type)) {
                throw new VelourException(subject + " is not a SiteModule. Make it extend velour.module.BaseModule.");
            }
            return type.asSubclass(SiteModule.class);
        } catch (ClassNotFoundException e) {
            if (own.stream().anyMatch(jar -> jar.toString().indexOf('\uFFFD') >= 0)) {
                throw new VelourException(
                        subject
                                + " is under a path that this locale cannot read. Set a UTF-8 locale, such as LC_ALL=C.UTF-8.",
                        e);
            }
            throw new VelourException(subject + " is in neither src/ nor lib/. Check \"entry\" in module.json.", e);
        } catch (LinkageError | SecurityException e) {
            throw new VelourException(subject + " cannot be loaded: " + e, e);
        }
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (!prefersOwn(name.replace('.', '/') + ".class")) {
            return super.loadClass(name, resolve);
        }
        synchronized (getClassLoadingLock(name)) {
            Class<?> loaded = findLoadedClass(name);
            return loaded != null ? loaded : findClass(name);
        }
    }

    @Override
    public @Nullable URL getResource(String name) {
        return hidesCore(name) ? findResource(name) : super.getResource(name);
    }

    @Override
    public Enumeration<URL> getResources(String name) throws IOException {
        return hidesCore(name) ? findResources(name) : super.getResources(name);
    }

    // The core's providers of a service implement the core's version of its interface.
    private boolean hidesCore(String resource) {
        return prefersOwn(
                resource.startsWith(SERVICES)
                        ? resource.substring(SERVICES.length()).replace('.', '/') + ".class"
                        : resource);
    }

    private boolean prefersOwn(String file) {
        return findResource(file) != null && !CoreLibraries.keeps(getParent(), file);
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        String file = name.replace('.', '/') + ".class";
        for (ModuleClassLoader loader : visible) {
            if (loader.ownResource(file) != null) {
                return loader.equals(this) ? super.findClass(name) : loader.loadClass(name);
            }
        }
        throw new ClassNotFoundException(name);
    }

    @Override
    public @Nullable URL findResource(String name) {
        return visible.stream()
                .map(loader -> loader.ownResource(name))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    @Override
    public Enumeration<URL> findResources(String name) throws IOException {
        List<URL> all = new ArrayList<>();
        for (ModuleClassLoader loader : visible) {
            all.addAll(loader.ownResources(name));
        }
        return Collections.enumeration(all);
    }

    private @Nullable URL ownResource(String name) {
        return super.findResource(name);
    }

    private List<URL> ownResources(String name) throws IOException {
        return Collections.list(super.findResources(name));
    }

    private static URL url(Path path) {
        try {
            return path.toUri().toURL();
        } catch (MalformedURLException e) {
            throw new UncheckedIOException(e);
        }
    }
}
