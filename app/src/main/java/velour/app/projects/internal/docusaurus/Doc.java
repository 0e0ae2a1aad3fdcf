package velour.app.projects.internal.docusaurus;

import static velour.app.projects.internal.ProjectPaths.join;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.ProjectPaths;
import velour.app.projects.internal.Prose;
import velour.content.format.Project;

/**
 * One doc, with the names that Docusaurus gives it.
 *
 * @param path its address, with no slash at either end
 * @param position infinity if it has none
 * @param isIndex whether it stands for its folder
 */
record Doc(ContentFile content, String id, String path, double position, boolean isIndex) {
    private static final Pattern HEADING = Pattern.compile("(?m)^# ++(.*?)(?:\\s*\\\\?\\{.*})?[ #]*$");

    /** @param numbered whether prefixes such as {@code 01-} only give the order */
    static Doc of(ContentFile content, String route, boolean numbered) {
        ConfigValue keys = content.keys();
        boolean strips = numbered && keys.get("parse_number_prefixes").flag(true);
        String stem = ProjectPaths.stem(ProjectPaths.name(content.name()));
        String written = ProjectPaths.folder(content.name());
        String folder = Stream.of(written.split("/", -1))
                .map(name -> strips ? ContentFile.withoutNumber(name) : name)
                .collect(Collectors.joining("/"));
        String name = keys.get("id").text(strips ? ContentFile.withoutNumber(stem) : stem);
        boolean index = stem.toLowerCase(Locale.ROOT).matches("index|readme")
                || stem.equalsIgnoreCase(ProjectPaths.name(written));
        String slug = keys.get("slug").text(index ? "" : name);
        return new Doc(
                content,
                join(folder, name),
                join(route, join(slug.startsWith("/") ? "" : folder, slug).replace("../", "")),
                position(keys.get("sidebar_position"), strips ? ContentFile.number(stem) : Double.POSITIVE_INFINITY),
                index);
    }

    static double position(ConfigValue value, double absent) {
        return value.text()
                .filter(text -> text.matches("-?\\d+(\\.\\d+)?"))
                .map(Double::parseDouble)
                .orElse(absent);
    }

    String folder() {
        return ProjectPaths.folder(content.name());
    }

    /** What the sidebar calls it, unless that has a label of its own. */
    String label(Project project) {
        return content.keys()
                .get("sidebar_label")
                .or(content.keys().get("title"))
                .text()
                .or(() -> content.draft() ? Optional.empty() : project.extract(content.file(), Doc::heading))
                .filter(title -> !title.isBlank())
                .orElse(ProjectPaths.name(id));
    }

    private static String heading(String text) {
        String body = text.replaceFirst("(?s)\\A---\\n.*?\\n---", "").replaceAll("(?m)^import .*", "");
        Matcher heading = HEADING.matcher(body);
        return Prose.opensWithTitle(body) && heading.find() ? heading.group(1).replaceAll("`|\\*\\*", "") : "";
    }
}
