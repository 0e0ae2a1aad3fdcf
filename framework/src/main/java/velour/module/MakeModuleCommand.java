package velour.module;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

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

/** Writes a small working module to start from. */
@Command(name = "make:module", description = "Write a working module with a route, a template and a listener.")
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
              "requires": { "core": "^1.0" },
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

            /** Edit this and restart the server, which compiles it again. Bind services in register(app). */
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
                TEMPLATE));
        files.forEach((file, text) -> {
            AtomicFiles.write(folder.resolve(fill(file)), fill(text).getBytes(UTF_8));
            terminal.out().println("Wrote modules/" + name + "/" + fill(file));
        });
        terminal.out().println("Run \"velour module:enable " + name + "\", serve, and open /" + name + ".");
    }

    private String fill(String template) {
        StringBuilder type = new StringBuilder();
        for (String word : name.split("[-_]", -1)) {
            type.append(word.isEmpty() ? "" : Character.toUpperCase(word.charAt(0)) + word.substring(1));
        }
        return template.replace("$name", name)
                .replace("$package", name.replace('-', '_') + (name.matches(KEYWORDS) ? "_" : ""))
                .replace("$class", type + (type.toString().equals("Base") ? "SiteModule" : "Module"));
    }
}
