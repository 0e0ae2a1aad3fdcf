package velour.app.projects.internal.docusaurus;

import static velour.app.projects.internal.ProjectPaths.join;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.LinkedFiles;
import velour.app.projects.internal.ProjectPaths;
import velour.app.projects.internal.Script;
import velour.content.format.Project;
import velour.content.format.SiteFormat;
import velour.content.format.Translation;

/** A project of Docusaurus, which is built once for each of its languages. */
public final class Docusaurus implements SiteFormat {
    /** Those that are read here, and those that change no page, address or menu. */
    private static final String CARRIED_OVER =
            "classic|content-(docs|blog|pages)|client-redirects|sitemap|ideal-image|mermaid|debug|svgr|sass|.*search.*";

    @Override
    public String name() {
        return "Docusaurus";
    }

    @Override
    public String marks() {
        return "docusaurus.config.js or .ts";
    }

    @Override
    public Optional<String> recognise(Project project) {
        return Stream.of("ts", "mts", "cts", "js", "mjs", "cjs")
                .map("docusaurus.config."::concat)
                .filter(project::isFile)
                .findFirst();
    }

    @Override
    public void translate(Project project, Translation site) {
        DocusaurusConfig config =
                DocusaurusConfig.read(project, recognise(project).orElseThrow());
        List<String> outside =
                config.content().stream().map(plugin -> plugin.folder() + "/").toList();
        LinkedFiles files = new LinkedFiles(
                project,
                site,
                Map.of("@site/", ""),
                file -> !file.startsWith("../") || outside.stream().anyMatch(file::startsWith));
        List<String> others = config.locales().subList(1, config.locales().size());
        List<String> folders = config.all()
                .get("staticDirectories")
                .or(new ConfigValue("static"))
                .texts();
        folders.forEach(folder -> files.addPublic(join(folder), others));
        config.all()
                .get("favicon")
                .text()
                .ifPresent(icon -> folders.stream()
                        .map(folder -> join(folder, icon))
                        .filter(project::isFile)
                        .forEach(file -> site.publicFile(file, "favicon." + ProjectPaths.type(icon))));
        for (String locale : config.locales()) {
            new LocaleBuild(project, site, config, files, locale).run();
        }
        noteWhatIsNotRun(project, site, config);
    }

    private static void noteWhatIsNotRun(Project project, Translation site, DocusaurusConfig config) {
        List<String> used = new ArrayList<>();
        for (DocusaurusConfig.Plugin plugin : config.plugins()) {
            if (!plugin.name().matches(CARRIED_OVER)) {
                site.note(
                        config.file(),
                        ProjectPaths.lineOf(project, config.file(), plugin.name()),
                        "the plugin " + plugin.name()
                                + " is not run. Write out any pages or text that it made, or add a module.");
            }
            used.addAll(plugin.options().entries().keySet());
        }
        used.addAll(config.all().entries().keySet());
        used.addAll(config.all().get("markdown").entries().keySet());
        used.stream()
                .distinct()
                .filter(
                        key -> key.matches(
                                "(remark|rehype)Plugins|sidebarItemsGenerator|preprocessor|parseFrontMatter|scripts|stylesheets"))
                .forEach(key -> site.note(
                        config.file(),
                        ProjectPaths.lineOf(project, config.file(), key),
                        key + " is not used. Put what you need of it in a theme or a module."));
        for (String key : List.of("title", "presets", "plugins", "i18n", "staticDirectories")) {
            ConfigValue value = config.all().get(key);
            (key.matches("p.*")
                            ? value.items().stream().filter(item -> item.raw() instanceof Script.Unread)
                            : Stream.of(value))
                    .flatMap(part -> Script.unread(part).stream())
                    .forEach(unread -> site.note(
                            unread.file(),
                            unread.line(),
                            "only running the script would give this part of " + key
                                    + ", so it is left out. Write it as plain data."));
        }
    }
}
