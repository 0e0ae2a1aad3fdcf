package velour.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class ModulesIT {
    @TempDir
    Path site;

    private static void succeeds(Jar jar, String... args) throws Exception {
        Jar.Result result = jar.run(args);
        assertThat(result.exit()).as(result.err()).isZero();
    }

    @Test
    void theJarAloneMakesEnablesAndServesAModule() throws Exception {
        Jar jar = Jar.in(site).copied();
        succeeds(jar, "init", ".");
        succeeds(jar, "make:module", "shop");
        succeeds(jar, "module:enable", "shop");

        try (Jar.Running server = jar.serve()) {
            assertThat(server.get("/shop").body()).contains("<h1>Hello from the shop module</h1>");
        }
    }

    @Test
    void theDocsModuleShowsTheManual() throws Exception {
        copyFromCheckout("modules/docs");
        copyFromCheckout("docs");
        succeeds(Jar.in(site), "module:enable", "docs");

        try (Jar.Running server = Jar.in(site).serve()) {
            assertThat(server.get("/docs").body()).contains("href=\"/docs/extending\"");
            assertThat(server.get("/docs/extending").body()).contains("href=\"/docs/modules\"");
            assertThat(server.get("/docs/modules").body()).contains("module:enable", "href=\"/docs/container\"");
        }
    }

    @Test
    void aRuntimeWithNoCompilerRunsWhatIsCompiledAndOtherwiseSaysWhatToRun() throws Exception {
        String runtime = ModuleFinder.ofSystem().findAll().stream()
                .map(module -> module.descriptor().name())
                .filter(name -> name.startsWith("java.") || name.matches("jdk\\.(unsupported|charsets|zipfs|net)"))
                .collect(Collectors.joining(","));
        Jar jre = Jar.in(site).jvm("--limit-modules=" + runtime);
        succeeds(jre, "make:module", "shop");
        succeeds(Jar.in(site), "module:enable", "shop");
        try (Jar.Running server = jre.serve()) {
            assertThat(server.get("/shop").statusCode()).isEqualTo(200);
        }

        Files.move(site.resolve("storage/modules"), site.resolve("lost"));
        Jar.Result result = jre.run("serve", "--port", "0");

        assertThat(result.exit()).isEqualTo(1);
        assertThat(result.err()).contains("this Java runtime has no compiler", "velour module:compile");
    }

    @Test
    void aModuleThatFailsToBootStopsTheServer() throws Exception {
        Jar jar = Jar.in(site);
        succeeds(jar, "make:module", "guard");
        succeeds(jar, "module:enable", "guard");
        Path source = site.resolve("modules/guard/src/guard/GuardModule.java");
        Files.writeString(source, Files.readString(source).replace("guard.greeting", "guard.password"));

        Jar.Result result = jar.run("serve", "--port", "0");

        assertThat(result.exit()).isEqualTo(1);
        assertThat(result.err())
                .contains("The module guard failed to boot", "guard.password")
                .doesNotContain("\tat ");
        succeeds(jar, "module:disable", "guard");
    }

    private void copyFromCheckout(String folder) throws IOException {
        Path checkout = Path.of("..");
        try (Stream<Path> files = Files.walk(checkout.resolve(folder))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path copy = site.resolve(checkout.relativize(file));
                Files.createDirectories(copy.getParent());
                Files.copy(file, copy);
            }
        }
    }
}
