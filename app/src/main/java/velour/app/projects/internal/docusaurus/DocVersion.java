package velour.app.projects.internal.docusaurus;

import static velour.app.projects.internal.ProjectPaths.join;

import java.util.ArrayList;
import java.util.List;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.ProjectPaths;
import velour.app.projects.internal.Script;
import velour.content.format.Project;

/**
 * One version of a plugin's docs.
 *
 * @param route with no slash at either end
 * @param translations its folder among those of the plugin
 * @param sidebars a file's name; false for none, and empty for those that the folders give
 */
record DocVersion(
        String name,
        String label,
        String folder,
        String route,
        String translations,
        ConfigValue sidebars,
        boolean latest) {
    private static final String CURRENT = "current";

    /** All that the plugin would publish, the latest first. */
    static List<DocVersion> of(Project project, ContentPlugin plugin) {
        ConfigValue options = plugin.options();
        String prefix = plugin.id().equals("default") ? "" : plugin.id() + "_";
        List<String> names = new ArrayList<>();
        if (!options.get("disableVersioning").flag(false)) {
            names.addAll(new ConfigValue(project.data(prefix + "versions.json").orElse(null)).texts());
        }
        if (names.isEmpty() || plugin.always("includeCurrentVersion")) {
            names.add(CURRENT);
        }
        ConfigValue only = options.get("onlyIncludeVersions");
        String latest = options.get("lastVersion")
                .text()
                .filter(names::contains)
                .orElseGet(() -> names.stream()
                        .filter(only.texts()::contains)
                        .findFirst()
                        .orElse(names.get(0)));
        if (only.isPresent()) {
            names.removeIf(name -> !name.equals(latest) && !only.texts().contains(name));
        }
        names.remove(latest);
        names.add(0, latest);
        List<DocVersion> versions = new ArrayList<>();
        for (String name : names) {
            boolean current = name.equals(CURRENT);
            ConfigValue own = options.get("versions", name);
            versions.add(new DocVersion(
                    name,
                    own.get("label").text(current ? "Next" : name),
                    current ? plugin.folder() : prefix + "versioned_docs/version-" + name,
                    join(plugin.route(), own.get("path").text(name.equals(latest) ? "" : current ? "next" : name)),
                    current ? CURRENT : "version-" + name,
                    current
                            ? currentSidebars(project, options)
                            : new ConfigValue(prefix + "versioned_sidebars/version-" + name + "-sidebars.json"),
                    name.equals(latest)));
        }
        return versions;
    }

    boolean isArchived() {
        return !latest && !name.equals(CURRENT);
    }

    // Where the options are unknown, the usual file is the best guess.
    private static ConfigValue currentSidebars(Project project, ConfigValue options) {
        ConfigValue path = options.get("sidebarPath");
        return path.raw() instanceof Script.Unread || options.entries().isEmpty()
                ? new ConfigValue(ProjectPaths.firstFile(project, "sidebars.ts", "sidebars.js", "sidebars.json")
                        .orElse(null))
                : path;
    }
}
