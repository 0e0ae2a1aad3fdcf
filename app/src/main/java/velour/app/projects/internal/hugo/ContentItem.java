package velour.app.projects.internal.hugo;

import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.ProjectPaths;
import velour.app.projects.internal.sections.SectionPages;

/** A page of any kind in one language. Its {@link ContentTree} fills it in, and it does not change after that. */
final class ContentItem {
    enum Kind {
        HOME,
        SECTION,
        TAXONOMY,
        TERM,
        PAGE
    }

    /** Null for a section that Hugo makes by itself. */
    final @Nullable String file;

    /** Its path from the top of the content, without any language. */
    final String name;

    final String source;
    final String language;
    final Kind kind;
    final List<ContentItem> children = new ArrayList<>();

    @Nullable
    ContentItem parent;

    /** Its front matter over what cascades to it, with keys in lower case. */
    ConfigValue keys = ConfigValue.NONE;

    PageTimes times = PageTimes.NONE;

    /** Of its URL, without its language. */
    String path = "";

    /** Whether Hugo puts that path at the top of the site, whatever the language. */
    boolean fromTop;

    boolean readable = true;
    boolean draft;
    boolean rendered = true;

    /** Whether everyone may see it now. */
    boolean open = true;

    ContentItem(@Nullable String file, String name, String source, String language, Kind kind) {
        this.file = file;
        this.name = name;
        this.source = source;
        this.language = language;
        this.kind = kind;
    }

    /** Whether it stands for its folder, and so owns the other files there. */
    boolean isBundle() {
        return ProjectPaths.stem(ProjectPaths.name(name)).matches("_?index");
    }

    String logicalPath() {
        return isBundle() ? ProjectPaths.folder(name) : ProjectPaths.stem(name);
    }

    /** Its name as a source that has no language. */
    String neutral() {
        return ProjectPaths.isPage(name) ? name : ProjectPaths.stem(name) + ".md";
    }

    String title() {
        String made = kind == Kind.PAGE ? "" : SectionPages.words(logicalPath());
        return keys.get("title").text().filter(title -> !title.isBlank()).orElse(made);
    }

    String label() {
        return keys.get("linktitle").text().filter(label -> !label.isBlank()).orElseGet(this::title);
    }

    /** One of the build options. */
    String option(String name) {
        return keys.get("build", name).or(keys.get("_build", name)).text("").toLowerCase(Locale.ROOT);
    }

    boolean isListed() {
        return !option("list").matches("never|false");
    }

    /** A key of its own, or one of its {@code params}. */
    ConfigValue param(String name) {
        return keys.get(name).or(keys.get("params", name));
    }

    /** The sections from the top down to its own, without the home page. */
    List<ContentItem> sections() {
        List<ContentItem> sections = new ArrayList<>(parent == null ? List.of() : parent.sections());
        if (kind != Kind.PAGE && kind != Kind.HOME) {
            sections.add(this);
        }
        return sections;
    }

    Stream<ContentItem> descendants() {
        return children.stream().flatMap(child -> Stream.concat(Stream.of(child), child.descendants()));
    }

    /** A section with no date has that of its newest page. */
    long sortTime() {
        ZonedDateTime date = times.date();
        return date != null
                ? date.toEpochSecond()
                : children.stream()
                        .filter(child -> child.open)
                        .mapToLong(ContentItem::sortTime)
                        .max()
                        .orElse(Long.MIN_VALUE);
    }
}
