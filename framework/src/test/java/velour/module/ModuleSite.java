package velour.module;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import velour.Velour;
import velour.testing.TestApp;

/** A site folder in which a test writes modules and runs commands. */
record ModuleSite(Path folder) {
    record Result(int exit, String out, String err) {}

    Path write(String path, String text) throws IOException {
        Path file = folder.resolve(path);
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }

    /** {@code more} is further JSON members, with ' for ". The entry class is {@code name.Entry}. */
    static String manifest(String name, String more) {
        return "{'name': '%s', 'version': '1.0.0', 'entry': '%s.Entry'%s}"
                .formatted(name, name, more.isEmpty() ? "" : ", " + more)
                .replace('\'', '"');
    }

    static String entry(String name, String members) {
        return """
                package %s;
                import velour.http.*;
                import velour.kernel.*;
                public class Entry extends velour.module.BaseModule implements AutoCloseable {
                    %s
                    %s
                }
                """.formatted(name, members, members.contains("close()") ? "" : "public void close() {}");
    }

    /** Members for a module that answers /name with the value of a Java expression. */
    static String answers(String expression) {
        return "public void boot(Application app) { app.get(Router.class).get(\"/\" + name(), r -> Response.text(\"\" + "
                + expression + ")); }";
    }

    void module(String name, String more, String members) throws IOException {
        moduleAt("modules/" + name, name, more, members);
    }

    void moduleAt(String path, String name, String more, String members) throws IOException {
        write(path + "/module.json", manifest(name, more));
        write(path + "/src/" + name + "/Entry.java", entry(name, members));
    }

    /** Builds a jar with the JDK's own tools. Java files are compiled, and the others are packed as they are. */
    Path jar(String path, Map<String, String> files) throws IOException {
        ModuleSite build = new ModuleSite(Files.createTempDirectory(folder, ".build"));
        List<String> javac = new ArrayList<>(
                List.of("-proc:none", "-cp", System.getProperty("java.class.path"), "-d", build.folder.toString()));
        for (Map.Entry<String, String> file : files.entrySet()) {
            Path written = build.write(file.getKey(), file.getValue());
            if (file.getKey().endsWith(".java")) {
                javac.add(written.toString());
            }
        }
        Path jar = folder.resolve(path);
        Files.createDirectories(jar.getParent());
        tool("javac", javac.toArray(String[]::new));
        tool("jar", "cf", jar.toString(), "-C", build.folder.toString(), ".");
        return jar;
    }

    private static void tool(String name, String... args) {
        assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, args))
                .isZero();
    }

    Result run(String... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] all = Stream.concat(Stream.of(args), Stream.of("--site", folder.toString()))
                .toArray(String[]::new);
        int exit = Velour.run(all, new PrintWriter(out), new PrintWriter(err));
        return new Result(exit, out.toString(), err.toString());
    }

    String succeeds(String... args) {
        Result result = run(args);
        assertThat(result.exit).as(result.err).isZero();
        return result.out;
    }

    /** The message of a command that fails and leaves storage/ as it was. */
    String refuses(String... args) throws IOException {
        Map<Path, String> before = storage();
        Result result = run(args);
        assertThat(result.exit).as(result.out).isEqualTo(1);
        assertThat(result.err).doesNotContain("\tat ");
        assertThat(storage()).isEqualTo(before);
        return result.err;
    }

    /** Each file under storage/, with its time and checksum. */
    Map<Path, String> storage() throws IOException {
        Map<Path, String> files = new TreeMap<>();
        for (Path file : Origin.files(folder.resolve("storage"))) {
            files.put(file, Files.getLastModifiedTime(file) + Origin.checksum(Files.readAllBytes(file)));
        }
        return files;
    }

    TestApp boot() {
        return TestApp.in(folder).boot();
    }

    /** Starts the site, asks for one path, and stops. */
    String get(String path) {
        try (TestApp app = boot()) {
            return app.get(path).text();
        }
    }
}
