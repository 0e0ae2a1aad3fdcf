package velour.app.projects.internal.vitepress;

import static velour.app.projects.internal.ProjectPaths.join;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.Exclusions;
import velour.app.projects.internal.ProjectPaths;
import velour.app.projects.internal.Script;
import velour.app.projects.internal.Script.Unread;
import velour.content.format.Project;
import velour.content.format.ProjectException;

/**
 * What {@code .vitepress/config.js} says, with all that it extends.
 *
 * @param root the folder of the pages
 */
record VitePressConfig(String file, ConfigValue all, String root, Exclusions excluded) {
    static VitePressConfig read(Project project, String file) {
        Script script = Script.read(project, file);
        ConfigValue own = script.exported();
        if (!script.isEmpty() && !(own.raw() instanceof Map<?, ?>)) {
            throw new ProjectException(
                    file,
                    own.raw() instanceof Unread unread && unread.file().equals(file) ? unread.line() : 1,
                    "it exports no plain configuration, and scripts are not run. Export an object, or defineConfig of one.");
        }
        ConfigValue all = withBases(own).stream()
                .reduce((more, base) -> Script.merged(base, more))
                .orElse(own);
        if (all.get("srcDir").raw() instanceof Unread unread) {
            throw new ProjectException(
                    unread.file(), unread.line(), "only running the script would give srcDir. Write it as plain text.");
        }
        String written = all.get("srcDir").text("");
        String below = join(home(file), written);
        // A path that the script has built from its own starts at the project.
        String root = written.startsWith("./" + home(file) + "/") || written.equals("./" + home(file))
                ? join(written)
                : below;
        if (!project.isFolder(root)) {
            throw new ProjectException(
                    file,
                    ProjectPaths.lineOf(project, file, "srcDir"),
                    "the folder " + root
                            + " is missing, or lies outside the project and its git checkout. Correct srcDir.");
        }
        List<ConfigValue> possible =
                withBases(Script.readWithoutGuessing(project, file).exported());
        return new VitePressConfig(file, all, root, Exclusions.of(possible, "srcExclude", List.of()));
    }

    /** The folder that holds {@code .vitepress}. */
    static String home(String mark) {
        return join(mark.substring(0, mark.indexOf(".vitepress")));
    }

    /** The script with this name, whatever its ending. */
    static Optional<String> script(Project project, String stem) {
        return ProjectPaths.firstFile(project, stem + ".js", stem + ".ts", stem + ".mjs", stem + ".mts");
    }

    String publicFolder() {
        return join(root, all.get("vite", "publicDir").text("public"));
    }

    /** Takes the path below which the site was published off a link. */
    UnaryOperator<String> base() {
        return ProjectPaths.withoutBase(all.get("base").text(""));
    }

    private static List<ConfigValue> withBases(ConfigValue config) {
        List<ConfigValue> chain = new ArrayList<>();
        for (ConfigValue at = config; at.isPresent() && chain.size() < 100; at = Script.call(at.get("extends"))) {
            chain.add(at);
        }
        return chain;
    }
}
