package velour.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Runs the packaged jar as a user does: a process of its own, in a folder. */
public final class Jar {
    public static final Path FILE = Path.of("target/velour.jar").toAbsolutePath();
    private static final Pattern ADDRESS = Pattern.compile("https?://127\\.0\\.0\\.1:\\d+");

    private final Path folder;
    private final Map<String, String> environment = new HashMap<>();
    private final List<String> options = new ArrayList<>(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    private List<String> program = List.of("-jar", FILE.toString());

    private Jar(Path folder) {
        this.folder = folder;
    }

    public static Jar in(Path folder) {
        return new Jar(folder);
    }

    /** Runs a copy of the jar that lies in the folder. */
    public Jar copied() throws IOException {
        program = List.of("-jar", Files.copy(FILE, folder.resolve("velour.jar")).toString());
        return this;
    }

    /** Runs a main class from the tests' class path instead, so that nothing need be packaged. */
    public Jar main(Class<?> type) {
        // The jar's manifest gives the same leave, without which JDK 24 and later warn of SQLite.
        program = List.of(
                "--enable-native-access=ALL-UNNAMED", "-cp", System.getProperty("java.class.path"), type.getName());
        return this;
    }

    /** Runs another jar, such as that of an earlier release. */
    public Jar from(Path other) {
        program = List.of("-jar", other.toString());
        return this;
    }

    public Jar env(String name, String value) {
        environment.put(name, value);
        return this;
    }

    /** Runs with no JVM option at all, as the README does. */
    public Jar bare() {
        options.clear();
        return this;
    }

    public Jar jvm(String option) {
        options.add(option);
        return this;
    }

    public record Result(int exit, String out, String err) {}

    public Result run(String... args) throws IOException, InterruptedException {
        try (Running running = new Running(List.of(args))) {
            assertThat(running.process.waitFor(3, TimeUnit.MINUTES))
                    .as("the command ends")
                    .isTrue();
            return new Result(running.process.exitValue(), running.out(), running.err());
        }
    }

    /** Serves on a free port, and returns once the address is printed. */
    public Running serve(String... args) throws IOException {
        List<String> all = new ArrayList<>(List.of("serve", "--port", "0"));
        all.addAll(List.of(args));
        Running running = new Running(all);
        try {
            await().atMost(Duration.ofMinutes(2))
                    .until(() -> ADDRESS.matcher(running.out()).find() || !running.process.isAlive());
            assertThat(running.process.isAlive()).as(running.err()).isTrue();
            return running;
        } catch (RuntimeException | AssertionError e) {
            running.close();
            throw e;
        }
    }

    public final class Running implements AutoCloseable {
        private final HttpClient client =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
        private final Path out = Files.createTempFile("velour", ".out");
        private final Path err = Files.createTempFile("velour", ".err");
        private final Process process;
        private String address;

        private Running(List<String> args) throws IOException {
            List<String> command = new ArrayList<>(List.of(
                    Path.of(System.getProperty("java.home"), "bin", "java").toString()));
            command.addAll(options);
            command.addAll(program);
            command.addAll(args);
            ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
            builder.environment().putAll(environment);
            process = builder.redirectOutput(out.toFile())
                    .redirectError(err.toFile())
                    .start();
        }

        public Process process() {
            return process;
        }

        public String out() throws IOException {
            return new String(Files.readAllBytes(out), UTF_8);
        }

        public String err() throws IOException {
            return new String(Files.readAllBytes(err), UTF_8);
        }

        public URI uri(String path) throws IOException {
            if (address == null) {
                Matcher printed = ADDRESS.matcher(out());
                assertThat(printed.find()).isTrue();
                address = printed.group();
            }
            return URI.create(address + path);
        }

        public HttpResponse<String> get(String path) throws IOException, InterruptedException {
            return send(HttpRequest.newBuilder(uri(path)));
        }

        public HttpResponse<String> send(HttpRequest.Builder request) throws IOException, InterruptedException {
            return client.send(request.timeout(Duration.ofMinutes(1)).build(), HttpResponse.BodyHandlers.ofString());
        }

        @Override
        public void close() throws IOException {
            process.destroyForcibly().onExit().join();
            Files.deleteIfExists(out);
            Files.deleteIfExists(err);
        }
    }
}
