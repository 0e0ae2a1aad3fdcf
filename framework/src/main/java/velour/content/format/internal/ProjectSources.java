package velour.content.format.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import velour.content.internal.store.SourceNames;
import velour.content.internal.store.StoredFile;
import velour.content.internal.store.WritableStore;
import velour.support.UnavailableException;
import velour.support.internal.FileStamp;
import velour.support.internal.SafePaths;

/** The files of a project under the sources that its translation gives them, with their real bytes. Thread-safe. */
public record ProjectSources(OpenProject project) implements WritableStore {
    @Override
    public List<StoredFile> list(String path, Guide guide) {
        if (!Files.isDirectory(project.root())) {
            throw new UnavailableException(
                    "The project " + SafePaths.name(project.root()) + " has gone. Put it back.", null);
        }
        SitePlan plan = project.plan();
        boolean single = plan.files.containsKey(path) || plan.generated.containsKey(path);
        return single
                ? find(path).stream().toList()
                : plan.sources().stream()
                        .filter(source -> path.isEmpty() || source.startsWith(path + "/"))
                        .flatMap(source -> find(source).stream())
                        .toList();
    }

    @Override
    public Optional<StoredFile> find(String source) {
        String text = project.plan().generated.get(source);
        if (text != null) {
            return Optional.of(
                    new StoredFile(source, "g" + Integer.toHexString(text.hashCode()), text.getBytes(UTF_8).length));
        }
        try {
            Path file = file(source).orElse(null);
            FileStamp stamp = file == null ? null : FileStamp.of(file);
            return Optional.ofNullable(stamp)
                    .map(it -> new StoredFile(source, Long.toHexString(it.digest()), it.size()));
        } catch (IOException gone) {
            return Optional.empty();
        }
    }

    @Override
    public Optional<byte[]> read(String source) {
        String text = project.plan().generated.get(source);
        return text != null
                ? Optional.of(text.getBytes(UTF_8))
                : file(source)
                        .flatMap(any -> place(source))
                        .flatMap(at -> at.folder().read(at.path()));
    }

    @Override
    public Optional<byte[]> read(StoredFile listed) {
        return read(listed.path());
    }

    @Override
    public Optional<Path> file(String source) {
        String name = project.plan().files.get(source);
        Path real = name == null ? null : project.folder.file(name).orElse(null);
        if (name != null && real != null && !real.equals(project.folder.absolute(name))) {
            project.follows(source, real);
        }
        return Optional.ofNullable(real);
    }

    @Override
    public Optional<String> obstacle(String source) {
        SitePlan plan = project.plan();
        if (plan.generated.containsKey(source) && project.former.of(source).isEmpty()) {
            return Optional.of(
                    "it is made from " + project.mark() + ", and has no file. Change the project's configuration.");
        }
        String name = project.fileOf(source).orElse(null);
        ProjectFolder.Place at = place(source).orElse(null);
        if (name == null || at == null) {
            return Optional.of("the project has no folder for it. Choose a path beside another page.");
        }
        if (file(source).isEmpty() && Files.exists(project.folder.absolute(name), LinkOption.NOFOLLOW_LINKS)) {
            return Optional.of(
                    "the project has " + name + " already, and does not publish it there. Choose another path.");
        }
        return at.folder().obstacle(at.path());
    }

    @Override
    public String write(String source, byte[] bytes) {
        ProjectFolder.Place at = place(source).orElseThrow();
        String revision = at.folder().write(at.path(), bytes);
        project.fileOf(source).ifPresent(project::touched);
        return revision;
    }

    @Override
    public boolean delete(String source) {
        ProjectFolder.Place at = place(source).orElseThrow();
        boolean deleted = at.folder().delete(at.path());
        String file = project.fileOf(source).orElseThrow();
        // A page in HTML is not remembered, or a new one in Markdown would get its ending.
        if (deleted && SourceNames.type(file).equals(SourceNames.type(source))) {
            project.former.remember(source, file);
        }
        project.touched(file);
        return deleted;
    }

    /** It names no source: which ones a change touches is settled by {@link OpenProject#catchUp}. */
    @Override
    public AutoCloseable watch(Consumer<Set<String>> changed) {
        return project.watch(() -> changed.accept(Set.of()));
    }

    private Optional<ProjectFolder.Place> place(String source) {
        return project.fileOf(source).flatMap(project.folder::place);
    }
}
