package velour.module;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import velour.console.Terminal;
import velour.kernel.Application;
import velour.support.VelourException;
import velour.support.internal.AtomicFiles;
import velour.support.internal.SafePaths;
import velour.support.internal.Text;

/** Writes a small working module to start from. */
@Command(name = "make:module", description = "Write a working module with a route, a template, a listener and a test.")
final class MakeModuleCommand implements Runnable {
    private static final String KEYWORDS = "abstract|assert|boolean|break|byte|case|catch|char|class|const|continue"
            + "|default|do|double|else|enum|extends|false|final|finally|float|for|goto|if|implements|import|instanceof"
            + "|int|interface|long|native|new|null|package|private|protected|public|return|short|static|strictfp|super"
            + "|switch|synchronized|this|throw|throws|transient|true|try|void|volatile|while";

    private static final String MANIFEST = """
            {
              "name": "$name",
              "version": "1.0.0",
              "description": "Answers at /$name.",
              "entry": "$package.$class",
              "requires": { "core": "^$version" },
              "config": { "greeting": "Hello from the $name module" }
            }
            """;

    private static final String ENTRY = """
            package $package;

            import java.util.Map;
            import org.slf4j.Logger;
            import velour.content.PageEvents;
            import velour.http.Router;
            import velour.http.Views;
            import velour.kernel.Application;
            import velour.module.BaseModule;

            /** Under "velour serve --dev", each save of this file is live. Bind services in register(app). */
            public final class $class extends BaseModule {
                @Override
                public void boot(Application app) {
                    String greeting = app.config().getString("$name.greeting");
                    app.get(Router.class)
                            .get("/$name", request -> app.get(Views.class)
                                    .render("$name/index", Map.of("title", greeting), request))
                            .name("$name.index");

                    Logger log = app.get(Logger.class);
                    app.events().listen(PageEvents.SAVED, page -> log.info("{} saw {} saved", name(), page.url()));
                }
            }
            """;

    private static final String TEMPLATE = """
            {% extends "base" %}
            {% block main %}
            <header class="opening"><h1>{{ title }}</h1></header>
            <div class="body prose">
            <p>This page is <code>modules/$name/templates/$name/index.peb</code>.</p>
            </div>
            {% endblock %}
            """;

    private static final String TEST = """
            package $package;

            import static org.junit.jupiter.api.Assertions.assertEquals;
            import static org.junit.jupiter.api.Assertions.assertTrue;

            import java.nio.file.Path;
            import org.junit.jupiter.api.Test;
            import velour.http.Response;
            import velour.testing.TestApp;

            /** Run "mvn test" in the module's folder. The module runs inside the whole CMS, on a site of its own. */
            final class $classTest {
                @Test
                void itsPageShowsTheGreeting() {
                    try (TestApp site = TestApp.inTemporarySite()
                            .module(Path.of("."))
                            .file("content/index.md", "# Home")
                            .setting("$name.greeting", "Good morning")
                            .boot()) {
                        Response page = site.get("/$name");

                        assertEquals(200, page.status());
                        assertTrue(page.text().contains("<h1>Good morning</h1>"), page.text());
                    }
                }
            }
            """;

    private static final String POM = """
            <?xml version="1.0" encoding="UTF-8"?>
            <!-- Only for an IDE and for "mvn test". Velour compiles src/ itself, and does not read this file. -->
            <project xmlns="http://maven.apache.org/POM/4.0.0">
              <modelVersion>4.0.0</modelVersion>
              <groupId>modules</groupId>
              <artifactId>$name</artifactId>
              <version>1.0.0</version>

              <properties>
                <!-- If the jar moves, change this, or give Maven -Dvelour.jar=FILE. -->
                <velour.jar>$jar</velour.jar>
                <maven.compiler.release>17</maven.compiler.release>
                <maven.compiler.parameters>true</maven.compiler.parameters>
                <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
              </properties>

              <!-- Add a dependency for each library in lib/ too. -->
              <dependencies>
                <dependency>
                  <groupId>velour</groupId>
                  <artifactId>velour</artifactId>
                  <version>$version</version>
                  <scope>system</scope>
                  <systemPath>${velour.jar}</systemPath>
                </dependency>
                <dependency>
                  <groupId>org.junit.jupiter</groupId>
                  <artifactId>junit-jupiter</artifactId>
                  <version>6.1.3</version>
                  <scope>test</scope>
                </dependency>
              </dependencies>

              <build>
                <sourceDirectory>src</sourceDirectory>
                <testSourceDirectory>test</testSourceDirectory>
                <resources>
                  <resource>
                    <directory>src</directory>
                    <excludes>
                      <exclude>**/*.java</exclude>
                    </excludes>
                  </resource>
                </resources>
                <plugins>
                  <plugin>
                    <artifactId>maven-compiler-plugin</artifactId>
                    <version>3.16.0</version>
                  </plugin>
                  <plugin>
                    <artifactId>maven-surefire-plugin</artifactId>
                    <version>3.6.1</version>
                  </plugin>
                </plugins>
              </build>
            </project>
            """;

    @Parameters(paramLabel = "NAME", description = "Lower-case letters, digits and hyphens, such as shop.")
    private String name = "";

    private final Application app;
    private final Terminal terminal;

    MakeModuleCommand(Application app, Terminal terminal) {
        this.app = app;
        this.terminal = terminal;
    }

    @Override
    public void run() {
        try {
            ModuleManifest.checkName(name);
        } catch (IllegalArgumentException e) {
            throw new VelourException(e.getMessage() + ".", e);
        }
        Path folder = app.basePath("modules", name);
        if (Files.exists(folder, NOFOLLOW_LINKS)
                || !app.get(ModuleManager.class).discover().named(name).isEmpty()) {
            throw new VelourException("There is already a module " + name + ". Choose another name.");
        }
        Map<String, String> files = new TreeMap<>(Map.of(
                ModuleManifest.FILE,
                MANIFEST,
                "src/$package/$class.java",
                ENTRY,
                "templates/$name/index.peb",
                TEMPLATE,
                "test/$package/$classTest.java",
                TEST,
                "pom.xml",
                POM,
                ".gitignore",
                "/target/\n"));
        String jar = Text.escapeHtml(jar());
        files.forEach((file, text) -> {
            AtomicFiles.write(
                    folder.resolve(fill(file)), fill(text).replace("$jar", jar).getBytes(UTF_8));
            terminal.out().println("Wrote modules/" + name + "/" + fill(file));
        });
        terminal.out()
                .println("Run \"velour module:enable " + name + "\" and \"velour serve --dev\", and open /" + name
                        + ".");
    }

    /** The jar that is running. One in the site is named from the module, so that a clone of the site finds it too. */
    private String jar() {
        String classPath = System.getProperty("java.class.path", "");
        boolean alone = classPath.endsWith(".jar") && !classPath.contains(File.pathSeparator);
        Path jar = alone ? SafePaths.fromHere(classPath) : app.basePath("velour.jar");
        return jar.startsWith(app.basePath())
                ? "${project.basedir}/../../" + SafePaths.relative(app.basePath(), jar)
                : SafePaths.name(jar);
    }

    private String fill(String template) {
        StringBuilder type = new StringBuilder();
        for (String word : name.split("[-_]", -1)) {
            type.append(word.isEmpty() ? "" : Character.toUpperCase(word.charAt(0)) + word.substring(1));
        }
        return template.replace("$name", name)
                .replace("$version", Application.VERSION)
                .replace("$package", name.replace('-', '_') + (name.matches(KEYWORDS) ? "_" : ""))
                .replace("$class", type + (type.toString().equals("Base") ? "SiteModule" : "Module"));
    }
}
