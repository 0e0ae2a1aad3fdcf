package velour.app.projects.internal.docusaurus;

import static velour.app.projects.internal.ProjectPaths.join;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.Exclusions;
import velour.app.projects.internal.Globs;
import velour.app.projects.internal.ProjectPaths;
import velour.app.projects.internal.Script;
import velour.app.projects.internal.Script.Unread;
import velour.content.format.Project;
import velour.content.format.ProjectException;

/**
 * One instance of a plugin that publishes a folder.
 *
 * @param kind {@code docs}, {@code blog} or {@code pages}
 * @param possible all that its options may be, in any environment
 */
record ContentPlugin(String kind, String id, ConfigValue options, List<ConfigValue> possible) {
    private static final List<String> USUALLY_EXCLUDED =
            List.of("**/_*.{js,jsx,ts,tsx,md,mdx}", "**/_*/**", "**/*.test.{js,jsx,ts,tsx}", "**/__tests__/**");

    String folder() {
        if (options.get("path").raw() instanceof Unread unread) {
            throw new ProjectException(
                    unread.file(),
                    unread.line(),
                    "only running the script would give the folder of the " + kind + ". Write path as plain text.");
        }
        return join(options.get("path").text(kind.equals("pages") ? "src/pages" : kind));
    }

    /** With no slash at either end. */
    String route() {
        return join(options.get("routeBasePath").text(kind.equals("pages") ? "" : kind));
    }

    /** Its folder among the translations of a language. */
    String translations() {
        return "docusaurus-plugin-content-" + kind + (id.equals("default") ? "" : "-" + id);
    }

    /** The paths, from the folder, of the files that it would publish. */
    List<String> names(Project project, String folder) {
        Globs excluded = excluded().globs();
        Globs included =
                Globs.paths(options.get("include").or(new ConfigValue("**")).texts());
        boolean unknown = included().doubt().isPresent();
        return project.files(folder).stream()
                .filter(name -> ProjectPaths.type(name).matches(kind.equals("pages") ? "mdx?|[jt]sx?" : "mdx?"))
                .filter(name -> (unknown || included.matches(name)) && !excluded.matches(name))
                .toList();
    }

    /** The place that leaves it open which of those are hidden. */
    Optional<Unread> doubt() {
        return excluded().doubt().or(() -> included().doubt());
    }

    /** Whether an option is true, whichever way the script takes. */
    boolean always(String option) {
        return possible.stream()
                .flatMap(each -> Script.possible(each).stream())
                .flatMap(each -> Script.possible(each.get(option)).stream())
                .allMatch(value -> !value.isPresent() || value.flag(false));
    }

    /** @param about what a function for it is told, besides the folder and the file's name in that */
    Optional<String> editUrl(String folder, String name, Map<String, String> about) {
        ConfigValue url = options.get("editUrl");
        Map<String, String> all = new HashMap<>(about);
        Stream.of("versionDocsDirPath", "blogDirPath", "pagesDirPath").forEach(key -> all.put(key, folder));
        Stream.of("docPath", "blogPath", "pagesPath").forEach(key -> all.put(key, name));
        return url.text()
                .map(start -> start.replaceFirst("/?$", "/") + join(folder, name))
                .or(() -> Script.call(url, all).text())
                .filter(ProjectPaths::isExternal);
    }

    private Exclusions excluded() {
        return Exclusions.of(possible, "exclude", USUALLY_EXCLUDED);
    }

    private Exclusions included() {
        return Exclusions.of(possible, "include", List.of("**"));
    }
}
