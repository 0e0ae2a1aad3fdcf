package velour.module;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import velour.module.Discovery.Found;
import velour.support.VelourException;
import velour.support.internal.SafePaths;
import velour.support.internal.Text;

/** Turns a module's src/ into a jar. Only this class touches the compiler's API, which a runtime may lack. */
final class Javac {
    private static final int OLDEST_JAVA = 17;

    private final Path site;
    private final ClassLoader core;

    /** Decoded by us, since javac refuses a byte-order mark and UTF-16. */
    private static final class Source extends SimpleJavaFileObject {
        private final String name;
        private final String text;

        Source(Path site, Path file) {
            super(file.toUri(), Kind.SOURCE);
            name = SafePaths.relative(site, file);
            text = Text.read(file);
        }

        @Override
        public String getName() {
            return name;
        }

        @Override
        public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return text;
        }
    }

    /** Shows javac the classes that the module's loader will find. Of two with one name, javac takes the first. */
    private final class OwnFirst extends ForwardingJavaFileManager<StandardJavaFileManager> {
        private final StandardJavaFileManager own;

        OwnFirst(StandardJavaFileManager all, StandardJavaFileManager own) {
            super(all);
            this.own = own;
        }

        @Override
        public Iterable<JavaFileObject> list(
                Location location, String packageName, Set<JavaFileObject.Kind> kinds, boolean recurse)
                throws IOException {
            List<JavaFileObject> files = new ArrayList<>();
            if (location == StandardLocation.CLASS_PATH) {
                for (JavaFileObject file : own.list(location, packageName, kinds, recurse)) {
                    if (!CoreLibraries.keeps(
                            core, own.inferBinaryName(location, file).replace('.', '/') + ".class")) {
                        files.add(file);
                    }
                }
            }
            super.list(location, packageName, kinds, recurse).forEach(files::add);
            return files;
        }
    }

    Javac(Path site, ClassLoader core) {
        this.site = site;
        this.core = core;
    }

    // A jar, because a running server keeps it open and so outlives its removal by a later compile.
    void compile(Found module, List<Path> libraries, Path scratch, Path jar) throws IOException {
        List<Source> sources = new ArrayList<>();
        Map<String, Path> entries = new TreeMap<>();
        for (Path file : module.origin().sources()) {
            if (!file.toString().endsWith(".java")) {
                entries.put(SafePaths.relative(module.origin().path().resolve("src"), file), file);
            } else if (!file.endsWith("module-info.java")) {
                sources.add(new Source(site, file));
            }
        }
        if (!sources.isEmpty()) {
            run(module.manifest(), sources, libraries, Files.createDirectories(scratch));
        }
        for (Path file : Origin.files(scratch)) {
            String name = SafePaths.relative(scratch, file);
            if (CoreLibraries.keeps(core, name)) {
                throw new VelourException(module.manifest().name() + ": a module cannot replace "
                        + name.replace(".class", "").replace('/', '.')
                        + ", which the core has. Use a package of your own.");
            }
            entries.put(name, file);
        }
        try (OutputStream out = Files.newOutputStream(jar);
                ZipOutputStream zip = new ZipOutputStream(out)) {
            for (Map.Entry<String, Path> entry : entries.entrySet()) {
                zip.putNextEntry(new ZipEntry(entry.getKey()));
                Files.copy(entry.getValue(), zip);
            }
        }
    }

    private void run(ModuleManifest module, List<Source> sources, List<Path> libraries, Path output)
            throws IOException {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
        StringWriter other = new StringWriter();
        List<String> options = new ArrayList<>(List.of("-parameters", "-g", "-proc:none", "-nowarn"));
        int release = release(module);
        if (release != Runtime.version().feature()) {
            options.addAll(List.of("--release", String.valueOf(release)));
        }
        try (StandardJavaFileManager files = compiler.getStandardFileManager(diagnostics, Locale.ROOT, UTF_8);
                StandardJavaFileManager own = compiler.getStandardFileManager(diagnostics, Locale.ROOT, UTF_8)) {
            own.setLocationFromPaths(StandardLocation.CLASS_PATH, libraries);
            List<Path> classPath = coreClassPath();
            classPath.addAll(libraries);
            files.setLocationFromPaths(StandardLocation.CLASS_PATH, classPath);
            files.setLocationFromPaths(StandardLocation.SOURCE_PATH, List.of());
            files.setLocationFromPaths(StandardLocation.CLASS_OUTPUT, List.of(output));
            if (compiler.getTask(other, new OwnFirst(files, own), diagnostics, options, null, sources)
                    .call()) {
                return;
            }
        }
        StringBuilder message = new StringBuilder(module.name() + " does not compile:");
        for (Diagnostic<? extends JavaFileObject> error : diagnostics.getDiagnostics()) {
            if (error.getKind() == Diagnostic.Kind.ERROR) {
                String where = error.getSource() == null
                        ? ""
                        : error.getSource().getName() + ":" + error.getLineNumber() + ": ";
                message.append('\n')
                        .append((where + error.getMessage(Locale.ROOT))
                                .indent(2)
                                .stripTrailing());
            }
        }
        throw new VelourException((message + "\n" + other).stripTrailing());
    }

    /** The oldest Java that the module allows, so that what a new JDK compiles also runs on an older server. */
    private static int release(ModuleManifest module) {
        Constraint allowed = Constraint.parse(module.requires().getOrDefault("java", "*"));
        int running = Runtime.version().feature();
        return IntStream.range(OLDEST_JAVA, running)
                .filter(n -> allowed.allows(n + ".0.999"))
                .findFirst()
                .orElse(running);
    }

    private List<Path> coreClassPath() throws IOException {
        List<Path> paths = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path", "").split(File.pathSeparator, -1)) {
            if (!entry.isEmpty()) {
                paths.add(Path.of(entry));
            }
        }
        for (ClassLoader loader = core; loader != null; loader = loader.getParent()) {
            for (URL url : loader instanceof URLClassLoader known ? known.getURLs() : new URL[0]) {
                try {
                    if (url.getProtocol().equals("file")) {
                        paths.add(Path.of(url.toURI()));
                    }
                } catch (URISyntaxException e) {
                    throw new IOException("the class path has the malformed entry " + url, e);
                }
            }
        }
        return paths;
    }
}
