package velour.db;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.flywaydb.core.api.ResourceProvider;
import org.flywaydb.core.api.resource.LoadableResource;
import org.jspecify.annotations.Nullable;
import velour.support.VelourException;
import velour.support.internal.SafePaths;
import velour.support.internal.Text;

/** The SQL files of one set of migrations, read as any other text is, so that Flyway scans nothing itself. */
final class Scripts implements ResourceProvider {
    private static final Pattern NAME = Pattern.compile("(V\\d+([._]\\d+)*|R)__.+\\.sql");

    private final Map<String, Script> scripts = new TreeMap<>();

    static Scripts core(Dialect dialect) {
        return beside(Scripts.class, Migrations.CORE_SCRIPTS, dialect);
    }

    /** Resources in the package of a class, or in its subfolder for the dialect. */
    static Scripts beside(Class<?> owner, List<String> names, Dialect dialect) {
        Scripts found = new Scripts();
        for (String name : names) {
            InputStream special = owner.getResourceAsStream(dialect.folder() + "/" + name);
            try (InputStream in = special != null ? special : owner.getResourceAsStream(name)) {
                if (in == null) {
                    throw new VelourException("There is no migration " + name + " beside " + owner.getName()
                            + ". Put it in that package, or in its subfolder " + dialect.folder() + ".");
                }
                found.scripts.put(
                        name,
                        new Script(name, name, Text.decode(in.readAllBytes()).text()));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return found;
    }

    /** A file in the dialect's subfolder takes the place of one with the same name in the folder itself. */
    static Scripts in(Path folder, Dialect dialect) {
        Scripts found = new Scripts();
        for (Path each : List.of(folder, folder.resolve(dialect.folder()))) {
            if (Files.isDirectory(each)) {
                found.read(each);
            }
        }
        return found;
    }

    private void read(Path folder) {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "[!.]*.[sS][qQ][lL]")) {
            for (Path file : files) {
                String name = SafePaths.relative(folder, file);
                if (!NAME.matcher(name).matches()) {
                    throw new VelourException("The migration " + file + " is misnamed. Name it like"
                            + " V1__create_orders.sql, with two underscores, or make it with make:migration.");
                }
                scripts.put(name, new Script(name, file.toString(), Text.read(file)));
            }
        } catch (IOException e) {
            throw new VelourException("Cannot read the migrations in " + folder + ": " + e, e);
        }
    }

    boolean isEmpty() {
        return scripts.isEmpty();
    }

    String sql(String name) {
        return Objects.requireNonNull(scripts.get(name)).sql;
    }

    boolean mention(Pattern words) {
        return scripts.values().stream()
                .anyMatch(script -> words.matcher(script.sql).find());
    }

    @Override
    public @Nullable LoadableResource getResource(String name) {
        return scripts.get(name);
    }

    @Override
    public Collection<LoadableResource> getResources(String prefix, String[] suffixes) {
        return scripts.values().stream()
                .filter(script -> script.getFilename().startsWith(prefix))
                .map(LoadableResource.class::cast)
                .toList();
    }

    private static final class Script extends LoadableResource {
        private final String name;
        private final String place;
        private final String sql;

        Script(String name, String place, String sql) {
            this.name = name;
            this.place = place;
            this.sql = sql;
        }

        @Override
        public Reader read() {
            return new StringReader(sql);
        }

        @Override
        public String getAbsolutePath() {
            return place;
        }

        @Override
        public String getAbsolutePathOnDisk() {
            return place;
        }

        @Override
        public String getFilename() {
            return name;
        }

        @Override
        public String getRelativePath() {
            return name;
        }
    }
}
