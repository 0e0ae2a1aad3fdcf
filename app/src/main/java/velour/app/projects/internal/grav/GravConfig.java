package velour.app.projects.internal.grav;

import static velour.app.projects.internal.ProjectPaths.join;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.TaggedYaml;
import velour.app.projects.internal.WrittenTime;
import velour.content.format.Project;
import velour.content.format.ProjectException;

/**
 * What the files in {@code config/} say.
 *
 * @param user the folder that holds {@code pages/} and {@code config/}
 * @param languages with the default first; none for a site that lists none
 * @param inheritsAccess whether a page with no {@code access} of its own has that of the page above it
 */
record GravConfig(String user, ConfigValue system, ConfigValue site, List<String> languages, boolean inheritsAccess) {
    static GravConfig read(Project project, String user) {
        ConfigValue system = keys(project, join(user, "config/system.yaml"));
        List<String> languages =
                new ArrayList<>(system.get("languages", "supported").texts());
        system.get("languages", "default_lang")
                .text()
                .filter(languages::remove)
                .ifPresent(tag -> languages.add(0, tag));
        // Which environment serves the site is not known, so one that keeps pages private is enough.
        boolean inherits = Stream.of(
                        Stream.of(""),
                        project.names(user).stream().filter(name -> name.endsWith("/")),
                        project.names(join(user, "env")).stream().map(name -> "env/" + name))
                .flatMap(Function.identity())
                .anyMatch(folder -> keys(project, join(user, folder, "config/plugins/login.yaml"))
                        .get("parent_acl")
                        .text("")
                        .matches("true|1"));
        return new GravConfig(user, system, keys(project, join(user, "config/site.yaml")), languages, inherits);
    }

    static ConfigValue keys(Project project, String file) {
        ConfigValue keys = TaggedYaml.read(project, file);
        if (keys.isPresent() && !(keys.raw() instanceof Map<?, ?>)) {
            throw new ProjectException(file, 1, "this is not a set of keys. Write each line as \"key: value\".");
        }
        return keys;
    }

    /** Grav's editor writes a switch as a number too. */
    static boolean isOn(ConfigValue value, boolean absent) {
        return value.text("").matches("[01]") ? value.text("").equals("1") : value.flag(absent);
    }

    String pages() {
        return join(user, "pages");
    }

    /** Empty if the site lists no languages. */
    String mainLanguage() {
        return languages.isEmpty() ? "" : languages.get(0);
    }

    /** What Velour puts before the paths of a language. */
    String prefix(String language) {
        return language.equals(mainLanguage()) ? "" : "/" + language;
    }

    String homeRoute() {
        ConfigValue home = system.get("home");
        return "/"
                + join(home.get("aliases", mainLanguage()).or(home.get("alias")).text("home"));
    }

    Optional<ZoneId> zone() {
        return system.get("timezone").zone();
    }

    /** One of a page's dates. With no format, PHP reads slashes as month first, and dashes and dots as day first. */
    Optional<WrittenTime> time(ConfigValue keys, String key) {
        String format = keys.get("dateformat")
                .or(system.get("pages", "dateformat", "default"))
                .text("");
        return keys.get(key)
                .text()
                .flatMap(text -> text.matches("\\d{9,10}")
                        ? Optional.of(new WrittenTime(
                                LocalDateTime.ofEpochSecond(Long.parseLong(text), 0, ZoneOffset.UTC), ZoneOffset.UTC))
                        : WrittenTime.of(text, isDayFirst(text, format)));
    }

    // A format counts only for a date that has its separator. Grav reads any other as if there were none.
    private static boolean isDayFirst(String text, String format) {
        Matcher order = Pattern.compile("([djmn])([-/.])[djmn]\\2[Yy]").matcher(format);
        return (order.find() && text.contains(order.group(2))) ? order.group(1).matches("[dj]") : !text.contains("/");
    }
}
