package velour.content;

import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import velour.support.internal.Urls;

/** One version of a page. Immutable. {@link PageService#render} gives its body. */
public final class Page implements Entry {
    private final PageFile file;
    private final String path;
    private final PageStatus status;
    private @Nullable Folded folded;

    /** The names for look-ups that ignore case. Each new index makes those tables again, so the page keeps them. */
    record Folded(String source, String path) {}

    Page(PageFile file, String path, PageStatus status) {
        this.file = file;
        this.path = path;
        this.status = status;
    }

    /** The file, relative to the content folder: {@code blog/2024-03-01-tea.md}. */
    public String source() {
        return file.item().path();
    }

    @Override
    public String url() {
        return Urls.encodePath(path);
    }

    @Override
    public String path() {
        return path;
    }

    @Override
    public String title() {
        return file.title();
    }

    /** The description, or else how the body starts: plain text of at most 300 characters, and empty if there is none. */
    public String summary() {
        return file.summary();
    }

    /** The {@code description}, {@code summary} or {@code excerpt} of the front matter, in full; else empty. Plain text. */
    public String description() {
        return Objects.requireNonNullElse(file.fields().description(), "");
    }

    /** With the offset that the author gave, or else in the site's zone. */
    public @Nullable ZonedDateTime date() {
        return file.date();
    }

    /** The date of the last change, if the front matter gives one. */
    public @Nullable ZonedDateTime updated() {
        return file.fields().updated();
    }

    public List<Term> tags() {
        return terms("tags");
    }

    public List<Term> categories() {
        return terms("categories");
    }

    /** The page's terms in a taxonomy: {@code tags}, {@code categories}, or a key under {@code taxonomy}. */
    public List<Term> terms(String taxonomy) {
        return file.fields().terms().getOrDefault(taxonomy, List.of());
    }

    /** The layout that the page asks for, as written. The theme may not have it. */
    public @Nullable String layout() {
        return file.fields().layout();
    }

    /** At the time of the index that the page came from. */
    public PageStatus status() {
        return status;
    }

    /** All of the front matter, nested as written and unmodifiable. */
    public Map<String, @Nullable Object> meta() {
        return file.fields().meta();
    }

    /** Changes with the file. Give it to a save in order to lose no edit made since. */
    public String revision() {
        return file.item().revision();
    }

    PageFile file() {
        return file;
    }

    @Override
    public String toString() {
        return source();
    }

    Folded folded() {
        Folded known = folded;
        if (known == null) {
            known = new Folded(SitePaths.fold(SitePaths.normal(source())), SitePaths.fold(path));
            folded = known;
        }
        return known;
    }
}
