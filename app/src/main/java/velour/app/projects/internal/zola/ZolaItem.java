package velour.app.projects.internal.zola;

import static velour.app.projects.internal.ProjectPaths.join;

import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.ProjectPaths;
import velour.app.projects.internal.WrittenTime;
import velour.app.projects.internal.sections.SectionPages;

/**
 * A page or a section.
 *
 * @param source its path in {@code content}
 * @param name the same without its language
 * @param readable whether its front matter is
 */
record ZolaItem(String source, String name, String language, ConfigValue keys, boolean readable) {
    private static final Pattern DATED_NAME = Pattern.compile(
            "(\\d{4}-(?:0[1-9]|1[0-2])-[0-3]\\d(?:T[\\d:]{8}(?:\\.\\d+)?(?:Z|[+-]\\d\\d:\\d\\d))?)(?:\\s?[_-](.+))?.*");

    String file() {
        return "content/" + source;
    }

    boolean isSection() {
        return ProjectPaths.name(name).equals("_index.md");
    }

    /** Whether it stands for its folder. */
    boolean isIndex() {
        return isSection() || ProjectPaths.name(name).equals("index.md");
    }

    /** Its own folder, or its name without the ending. */
    String place() {
        return isIndex() ? ProjectPaths.folder(name) : ProjectPaths.stem(name);
    }

    String title() {
        return keys.get("title").text().filter(title -> !title.isBlank()).orElse(SectionPages.words(place()));
    }

    Optional<String> redirect() {
        return keys.get("redirect_to").text().filter(target -> isSection() && !target.isBlank());
    }

    boolean hasPage() {
        return keys.get("render").flag(true) && redirect().isEmpty();
    }

    /** Whatever is not plainly false counts. */
    boolean isDraft() {
        return keys.get("draft").isPresent() && keys.get("draft").flag(true);
    }

    /** As written, in the front matter or else at the start of its name. */
    Optional<String> date() {
        Matcher dated = DATED_NAME.matcher(ProjectPaths.name(place()));
        return keys.get("date")
                .text()
                .or(() -> dated.matches() && !isSection() ? Optional.of(dated.group(1)) : Optional.empty());
    }

    Optional<ZonedDateTime> time(String key) {
        return (key.equals("date") ? date() : keys.get(key).text())
                .flatMap(text -> WrittenTime.of(text, true))
                .map(time -> time.in(ZoneOffset.UTC));
    }

    Optional<Double> weight() {
        return keys.get("weight").raw() instanceof Number weight ? Optional.of(weight.doubleValue()) : Optional.empty();
    }

    String slug(ZolaSlugs slugs) {
        String own = ProjectPaths.name(place());
        Matcher dated = DATED_NAME.matcher(own);
        boolean undated = dated.matches()
                && dated.group(2) != null
                && !slugs.strategies().get("paths_keep_dates").flag(false);
        return slugs.path("paths", keys.get("slug").text(undated ? dated.group(2) : own));
    }

    /** The path that its front matter gives, which Zola puts in no language's folder. */
    Optional<String> ownPath() {
        return keys.get("path")
                .text()
                .filter(path -> !isSection() && !path.isBlank())
                .map(path -> "/" + join(path.strip()));
    }

    /** Without its language. Zola makes a slug of the last part alone. */
    String path(ZolaSlugs slugs, String languageFolder) {
        return ownPath()
                .map(ProjectPaths.withoutBase(languageFolder))
                .orElseGet(() -> "/" + (isSection() ? place() : join(ProjectPaths.folder(place()), slug(slugs))));
    }
}
