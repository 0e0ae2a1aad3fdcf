package velour.content.format.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import velour.content.format.Project;
import velour.content.format.ProjectException;
import velour.content.internal.read.ContentRules;
import velour.content.internal.read.matter.DataFiles;
import velour.content.internal.read.matter.FrontMatter;
import velour.content.internal.store.SourceNames;
import velour.support.internal.SafePaths;
import velour.support.internal.SyntaxException;
import velour.support.internal.Text;

/**
 * The project as a format sees it.
 *
 * @param allowed which paths exist for this view
 * @param recorder is told of each question, with its answer or its failure
 * @param unsaved a file that is seen as if it had been saved
 */
record ProjectView(
        ProjectFolder folder,
        ContentRules rules,
        Predicate<String> allowed,
        BiConsumer<Question, Object> recorder,
        @Nullable Unsaved unsaved)
        implements Project {
    ProjectView(
            ProjectFolder folder,
            ContentRules rules,
            Predicate<String> allowed,
            BiConsumer<Question, Object> recorder) {
        this(folder, rules, allowed, recorder, null);
    }

    /** The text of a file that need not exist. */
    record Unsaved(String file, String text) {}

    /** The ways to look at a path. */
    enum Kind {
        IS_FILE,
        IS_FOLDER,
        NAMES,
        TEXT,
        FRONT_MATTER,
        EXTRACT
    }

    /** One look at one path. */
    record Question(Kind kind, String path, Function<String, ?> extract) {
        Question(Kind kind, String path) {
            this(kind, path, Function.identity());
        }
    }

    @Override
    public String name() {
        return SourceNames.name(SafePaths.name(folder.root));
    }

    @Override
    public boolean isFile(String path) {
        return ask(
                Kind.IS_FILE,
                path,
                false,
                file -> unsavedText(file).isPresent() || folder.file(file).isPresent());
    }

    @Override
    public boolean isFolder(String path) {
        return ask(
                Kind.IS_FOLDER,
                path,
                false,
                file -> unsavedName(file).isPresent() || folder.folder(file).isPresent());
    }

    @Override
    public List<String> names(String path) {
        if (!folder.isInBounds(ProjectFolder.normal(path))) {
            throw new ProjectException(
                    ProjectFolder.normal(path),
                    1,
                    "this folder lies outside the project and its git checkout, so it is not read. Move it into either.");
        }
        return ask(
                Kind.NAMES,
                path,
                List.of(),
                inside -> unsavedName(inside)
                        .map(name -> Stream.concat(folder.names(inside).stream(), Stream.of(name))
                                .distinct()
                                .sorted()
                                .toList())
                        .orElseGet(() -> folder.names(inside)));
    }

    @Override
    public Optional<String> text(String file) {
        return ask(Kind.TEXT, file, Optional.empty(), this::read);
    }

    @Override
    public <T> Optional<T> extract(String file, Function<String, T> find) {
        return ask(
                new Question(Kind.EXTRACT, ProjectFolder.normal(file), find),
                Optional.empty(),
                path -> read(path).map(find));
    }

    @Override
    public Optional<Object> data(String file) {
        return text(file)
                .map(text -> in(
                                file,
                                () -> DataFiles.parse(
                                        SourceNames.type(file),
                                        text,
                                        rules.limits().depth(),
                                        rules.limits().nodes()))
                        .value());
    }

    @Override
    public Optional<Map<String, @Nullable Object>> frontMatter(String file) {
        return ask(
                Kind.FRONT_MATTER,
                file,
                Optional.empty(),
                path -> read(path)
                        .map(text -> matter(path, text))
                        .filter(matter -> matter.format() != FrontMatter.Format.NONE)
                        .map(matter -> matter.keys().value()));
    }

    @Override
    public Optional<String> body(String file) {
        return text(file).map(text -> text.substring(matter(file, text).bodyStart()));
    }

    /** What the recorder would be told now. */
    Object answer(Question question) {
        try {
            return switch (question.kind()) {
                case IS_FILE -> isFile(question.path());
                case IS_FOLDER -> isFolder(question.path());
                case NAMES -> names(question.path());
                case TEXT -> text(question.path());
                case FRONT_MATTER -> frontMatter(question.path());
                case EXTRACT -> extract(question.path(), question.extract());
            };
        } catch (ProjectException e) {
            return e.line() + e.problem();
        }
    }

    private <T> T ask(Kind kind, String written, T absent, Function<String, T> look) {
        return ask(new Question(kind, ProjectFolder.normal(written)), absent, look);
    }

    private <T> T ask(Question question, T absent, Function<String, T> look) {
        String path = question.path();
        if (!folder.isInBounds(path) || !allowed.test(path)) {
            return absent;
        }
        try {
            T answer = look.apply(path);
            recorder.accept(question, answer);
            return answer;
        } catch (ProjectException e) {
            recorder.accept(question, e.line() + e.problem());
            throw e;
        }
    }

    private FrontMatter matter(String file, String text) {
        return in(file, () -> FrontMatter.of(text, rules.limits().depth(), true));
    }

    private Optional<String> read(String path) {
        return unsavedText(path).or(() -> folder.file(path).map(file -> in(path, () -> decode(file))));
    }

    private Optional<String> unsavedText(String path) {
        return Optional.ofNullable(unsaved).filter(it -> it.file().equals(path)).map(Unsaved::text);
    }

    /** The name in a folder that is the unsaved file, or leads to it. */
    private Optional<String> unsavedName(String path) {
        String prefix = path.isEmpty() ? "" : path + "/";
        return Optional.ofNullable(unsaved)
                .filter(it -> it.file().startsWith(prefix) && !it.file().startsWith("../", prefix.length()))
                .map(it -> it.file().substring(prefix.length()).replaceFirst("(?s)/.*", "/"));
    }

    private String decode(Path file) {
        try {
            rules.limits().checkSize(Files.size(file));
            return rules.decode(Files.readAllBytes(file)).text();
        } catch (IOException e) {
            throw new SyntaxException(1, "cannot be read: " + Text.reason(e) + ". Check its permissions.");
        }
    }

    private static <T> T in(String file, Supplier<T> read) {
        try {
            return read.get();
        } catch (SyntaxException e) {
            throw new ProjectException(ProjectFolder.normal(file), e.line(), e.problem());
        }
    }
}
