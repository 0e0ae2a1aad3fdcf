package velour.content;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import velour.Velour;
import velour.kernel.Application;
import velour.support.internal.SafePaths;

/** A real application on a folder, with a clock that a test moves. It boots on first use. */
final class Site implements AutoCloseable {
    static final Instant START = Instant.parse("2025-01-01T00:00:00Z");

    final Path content;
    private final Application app;
    private volatile Instant now = START;

    Site(Path folder) {
        content = folder.resolve("content");
        app = Velour.bootstrap(folder, Map.of());
        app.instance(Clock.class, new Clock() {
            @Override
            public ZoneId getZone() {
                return ZoneOffset.UTC;
            }

            @Override
            public Clock withZone(ZoneId zone) {
                return Clock.fixed(now, zone);
            }

            @Override
            public Instant instant() {
                return now;
            }
        });
    }

    Site set(String key, Object value) {
        app.config().set(key, value);
        return this;
    }

    Site file(String source, String text) {
        return file(source, text.getBytes(UTF_8));
    }

    Site file(String source, byte[] bytes) {
        try {
            Path file = SafePaths.join(content, source);
            Files.createDirectories(file.getParent());
            Files.write(file, bytes);
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Files with nothing in them that matters. */
    Site files(String... sources) {
        Stream.of(sources).forEach(source -> file(source, "Text"));
        return this;
    }

    /** A page with these lines of YAML. */
    Site matter(String source, String... lines) {
        return file(source, "---\n" + String.join("\n", lines) + "\n---\nText");
    }

    void advance(Duration time) {
        now = now.plus(time);
    }

    Application app() {
        return app.boot();
    }

    PageService pages() {
        return app().get(PageService.class);
    }

    Markdown markdown() {
        return app().get(Markdown.class);
    }

    SiteIndex index() {
        return pages().index();
    }

    Page page(String url) {
        return pages().load(url).orElseThrow(() -> new AssertionError("No page at " + url + ": " + pages().problems()));
    }

    List<String> urls() {
        return index().pages().stream().map(Page::url).toList();
    }

    List<String> problems() {
        return pages().problems().stream()
                .map(problem -> problem.severity() + " " + problem)
                .toList();
    }

    Rendered render(String url) {
        return pages().render(page(url));
    }

    String html(String url) {
        return render(url).html();
    }

    @Override
    public void close() {
        app.close();
    }
}
