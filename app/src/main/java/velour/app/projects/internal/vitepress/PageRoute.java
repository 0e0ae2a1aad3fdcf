package velour.app.projects.internal.vitepress;

import static velour.app.projects.internal.ProjectPaths.join;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.Globs;
import velour.app.projects.internal.ProjectPaths;
import velour.app.projects.internal.Script;
import velour.content.format.Project;
import velour.content.format.Translation;

/**
 * One page that VitePress would make.
 *
 * @param name of its file, from {@code srcDir}
 * @param source that name after any rewrite
 * @param given what a paths loader says of it
 * @param inDoubt whether it may be excluded, for all that can be told
 */
record PageRoute(String name, String source, ConfigValue given, boolean inDoubt) {
    private static final Pattern PARAMETER = Pattern.compile("\\[(\\w+)]");

    static List<PageRoute> all(Project project, Translation site, VitePressConfig config) {
        Globs excluded = config.excluded().globs();
        config.excluded()
                .doubt()
                .ifPresent(
                        doubt -> site.note(
                                doubt.file(),
                                doubt.line(),
                                "only running the script would tell which pages are excluded, so all but the home page and those in the menus are drafts. Write srcExclude as a plain list."));
        Rewrites rewrites = new Rewrites(project, site, config);
        List<PageRoute> routes = new ArrayList<>();
        boolean doubt = config.excluded().doubt().isPresent();
        List<String> names = project.files(
                config.root(),
                folder -> !ProjectPaths.name(folder).equals("dist")
                        && !join(config.root(), folder).equals(config.publicFolder()));
        for (String name : names) {
            if (!name.endsWith(".md") || excluded.matches(name)) {
                continue;
            }
            List<ConfigValue> paths = PARAMETER.matcher(name).find()
                    ? paths(project, site, join(config.root(), name))
                    : List.of(ConfigValue.NONE);
            for (ConfigValue given : paths) {
                String filled = PARAMETER
                        .matcher(name)
                        .replaceAll(part -> Matcher.quoteReplacement(
                                given.get("params", part.group(1)).text("")));
                routes.add(new PageRoute(name, rewrites.apply(join(filled)), given, doubt));
            }
        }
        rewrites.noteUnread();
        return routes;
    }

    private static List<ConfigValue> paths(Project project, Translation site, String file) {
        ConfigValue paths = VitePressConfig.script(project, ProjectPaths.stem(file) + ".paths")
                .map(loader ->
                        Script.call(Script.read(project, loader).exported().get("paths")))
                .orElse(ConfigValue.NONE);
        List<ConfigValue> plain = paths.items().stream()
                .filter(each -> each.has("params") && Script.unread(each).isEmpty())
                .toList();
        if (!paths.isPresent() || plain.size() < paths.items().size()) {
            site.note(
                    file,
                    1,
                    "only running its paths loader would give the pages of this dynamic route, so they are left out. List the paths as plain data, or write the pages out.");
        }
        return plain;
    }
}
