package velour.app;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import velour.Velour;
import velour.http.Router;
import velour.kernel.ServiceProvider;

/** Runs the CMS's commands on a site folder, inside the test's own JVM. */
public final class Cli {
    private final Path site;
    private final List<ServiceProvider> providers = new ArrayList<>(List.of(new Cms()));

    private Cli(Path site) {
        this.site = site;
    }

    public static Cli in(Path site) throws IOException {
        return new Cli(Files.createDirectories(site));
    }

    /** A file by a name in any script, whatever the locale. */
    public static Path path(Path folder, String name) {
        try {
            String encoded = new URI(null, null, "/" + name, null).toASCIIString();
            return Path.of(URI.create(folder.toUri().toString().replaceFirst("/$", "") + encoded));
        } catch (URISyntaxException e) {
            throw new IllegalArgumentException(e);
        }
    }

    public Cli file(String name, String text) throws IOException {
        Path file = path(site, name);
        Files.createDirectories(file.getParent());
        Files.writeString(file, text);
        return this;
    }

    public String read(String name) throws IOException {
        return Files.readString(path(site, name));
    }

    public Cli routes(Consumer<Router> declarations) {
        providers.add(app -> declarations.accept(app.get(Router.class)));
        return this;
    }

    public Cli provider(ServiceProvider provider) {
        providers.add(provider);
        return this;
    }

    public Jar.Result run(String... args) {
        List<String> all = new ArrayList<>(List.of("--site", site.toString()));
        all.addAll(List.of(args));
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exit = Velour.run(
                all.toArray(String[]::new),
                new PrintWriter(out),
                new PrintWriter(err),
                providers.toArray(ServiceProvider[]::new));
        return new Jar.Result(exit, out.toString(), err.toString());
    }
}
