package velour.content;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import velour.content.format.internal.OpenProject;
import velour.content.format.internal.ProjectSources;
import velour.content.internal.read.Fault;

/** The content driver of another tool's project. Which sources a change touches is settled by {@link OpenProject#catchUp}. */
record ProjectDriver(ProjectSources sources) implements ContentDriver {
    @Override
    public List<Item> list(String path, Scope scope) {
        return sources.list(path).stream().map(DriverStore::item).toList();
    }

    @Override
    public Optional<Item> find(String path) {
        return sources.find(path).map(DriverStore::item);
    }

    @Override
    public Optional<byte[]> read(String path) {
        return sources.read(path);
    }

    @Override
    public Optional<Path> file(String path) {
        return sources.file(path);
    }

    @Override
    public synchronized String write(String path, byte[] bytes, @Nullable String expected) {
        check(path, expected);
        return sources.write(path, bytes);
    }

    @Override
    public synchronized boolean delete(String path, @Nullable String expected) {
        check(path, expected);
        return sources.delete(path);
    }

    @Override
    public AutoCloseable watch(Consumer<Set<String>> changed) {
        return sources.project().watch(() -> changed.accept(Set.of()));
    }

    /** The engine's problems as the project's author would look for them, after those of the translation. */
    static List<Problem> with(OpenProject project, List<Problem> found) {
        Stream<Fault> located = found.stream()
                .map(it -> new Fault(
                        it.source(),
                        it.line(),
                        it.message(),
                        Fault.Level.valueOf(it.severity().name())))
                .map(project::located)
                .distinct();
        return Stream.concat(project.faults().stream(), located)
                .map(Problem::of)
                .toList();
    }

    private void check(String path, @Nullable String expected) {
        sources.obstacle(path).ifPresent(reason -> {
            throw new ForbiddenPathException(path, reason);
        });
        if (expected != null && !expected.equals(find(path).map(Item::revision).orElse(ABSENT))) {
            throw new StaleRevisionException(path);
        }
    }
}
