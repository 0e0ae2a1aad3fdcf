package velour.app.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hibernate.validator.HibernateValidator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import velour.app.Cli;
import velour.app.Jar;

@Tag("slow")
class ValidationIT {
    private static final String MODULE = """
            package %1$s;

            import jakarta.validation.constraints.Min;
            import org.hibernate.validator.messageinterpolation.ParameterMessageInterpolator;

            public class Entry extends velour.module.BaseModule {
                record Cups(@Min(1) int cups) {}

                public String order(Cups cups) {
                    return "own " + jakarta.validation.Validation.byDefaultProvider().configure()
                            .messageInterpolator(new ParameterMessageInterpolator())
                            .buildValidatorFactory().getValidator().validate(cups).iterator().next().getMessage();
                }

                public void boot(velour.kernel.Application app) {
                    app.get(velour.http.Router.class).get("/%1$s", Entry.class, "order");
                }
            }
            """;

    private static Path jarOf(Class<?> type) throws URISyntaxException {
        return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    }

    @Test
    void theJarChecksOneModulesRecordsOnFirstUseAndLeavesAnotherToItsOwnLibrary(@TempDir Path site) throws Exception {
        Cli files = Cli.in(site)
                .file("content/index.md", "Tea")
                .file("storage/modules.json", "{\"enabled\": [\"own\", \"plain\"]}");
        for (String name : List.of("own", "plain")) {
            files.file(
                            "modules/" + name + "/module.json",
                            "{\"name\": \"%1$s\", \"version\": \"1.0.0\", \"entry\": \"%1$s.Entry\"}".formatted(name))
                    .file("modules/%1$s/src/%1$s/Entry.java".formatted(name), MODULE.formatted(name));
        }
        Path lib = Files.createDirectories(site.resolve("modules/own/lib"));
        for (Class<?> type : List.of(
                jakarta.validation.Validation.class,
                HibernateValidator.class,
                com.fasterxml.classmate.TypeResolver.class)) {
            Files.copy(jarOf(type), lib.resolve(jarOf(type).getFileName()));
        }
        // An older version's messages have other keys, so the module must not be given the core's.
        try (FileSystem own = FileSystems.newFileSystem(
                lib.resolve(jarOf(HibernateValidator.class).getFileName()))) {
            Files.writeString(
                    own.getPath("org/hibernate/validator/ValidationMessages.properties"),
                    "jakarta.validation.constraints.Min.message = words for {value}");
        }
        Path loaded = site.resolve("classes.log");

        try (Jar.Running server = Jar.in(site)
                .env("JAVA_TOOL_OPTIONS", "-Xlog:class+load:file=" + loaded)
                .serve()) {
            assertThat(server.get("/").statusCode()).isEqualTo(200);
            assertThat(Files.readString(loaded)).contains("ValidationProvider").doesNotContain("org.hibernate");
            assertThat(server.get("/plain?cups=0").body()).contains("cups: must be greater than or equal to 1.");
            assertThat(server.get("/own?cups=0").body()).as(server.err()).isEqualTo("own words for 1");
            assertThat(server.err())
                    .contains("own.Entry$Cups is left to its module to check")
                    .doesNotContain("WARN", "ERROR");
        }
    }
}
