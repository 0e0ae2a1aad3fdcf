package velour.app.projects.internal.hugo;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.ProjectPaths;
import velour.app.projects.internal.hugo.ContentItem.Kind;
import velour.app.projects.internal.sections.LanguageSite;
import velour.content.format.Translation;

/** Tells {@code check} what of a project does not carry over. */
final class HugoNotes {
    private HugoNotes() {}

    static void add(HugoConfig config, Collection<HugoLanguage> languages, Translation site) {
        ConfigValue all = config.all();
        Map<String, String> notes = new LinkedHashMap<>();
        if (all.has("theme") || config.project().isFolder("layouts")) {
            notes.put(
                    "theme",
                    "templates, render hooks and asset pipelines are not run. For another look, write a theme.");
        }
        if (all.get("module", "imports").isPresent()) {
            notes.put(
                    "imports",
                    "imported modules are not read. Copy any pages and static files of theirs into the project.");
        }
        for (String tag : config.languages()) {
            if (!config.isDisabled(tag)
                    && !LanguageSite.isTag(tag)
                    && !tag.equals(config.languages().get(0))) {
                notes.put(tag, "the language " + tag + " is not served. Name it by a tag such as fr or pt-br.");
            } else if (all.get("languages", tag, "baseurl").isPresent()) {
                notes.put(
                        "baseURL",
                        "languages have no hosts of their own, and lie under paths such as /fr. Redirect the hosts there.");
            }
        }
        all.get("outputs").entries().values().stream()
                .flatMap(outputs -> outputs.texts().stream())
                .filter(output -> !output.equalsIgnoreCase("html") && !HugoLanguage.isFeed(output, all))
                .forEach(output -> notes.put(
                        output,
                        "the output format " + output
                                + " is not made. Put its file among the static ones, or add a module."));
        for (HugoLanguage language : languages) {
            language.menu.others.forEach(menu -> notes.putIfAbsent(
                    "menu",
                    "only the menu main is shown, and not " + String.join(", ", language.menu.others)
                            + ". Write those entries in _site.yaml or _folder.yaml."));
            language.tree.all().forEach(item -> {
                if (item.file != null
                        && item.kind == Kind.SECTION
                        && item.keys.get("draft").flag(false)
                        && item.draft
                        && item.children.stream()
                                .anyMatch(child -> !child.keys.get("draft").flag(false))) {
                    site.note(
                            item.file,
                            ProjectPaths.lineOf(config.project(), item.file, "draft"),
                            "a draft section hides its pages, as in older versions of Hugo. To hide it alone, set build.render to never.");
                }
            });
        }
        notes.forEach((word, note) -> site.note(config.fileWith(word), config.lineWith(word), note));
    }
}
