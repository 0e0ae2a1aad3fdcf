package velour.app.projects.internal.hugo;

import static velour.app.projects.internal.ProjectPaths.folder;
import static velour.app.projects.internal.ProjectPaths.join;
import static velour.app.projects.internal.ProjectPaths.stem;
import static velour.app.projects.internal.ProjectPaths.type;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import velour.app.projects.internal.ProjectPaths;
import velour.app.projects.internal.hugo.Mounts.Mounted;
import velour.content.format.Project;
import velour.content.format.ProjectException;
import velour.content.format.Translation;

/** Sorts the files of the content into pages and resources, and finds the language of each. */
final class ContentFiles {
    private static final Set<String> MARKDOWN = Set.of("md", "markdown", "mdown");
    private static final Set<String> OTHER_MARKUP = Set.of("ad", "adoc", "asciidoc", "org", "pandoc", "pdc", "rst");

    /**
     * One file.
     *
     * @param name from the top of the content; a page's has no language
     * @param language empty for a resource that all languages share
     */
    record Found(String file, String name, String source, String language) {}

    final List<Found> pages = new ArrayList<>();
    final List<Found> resources = new ArrayList<>();

    private final List<String> languages;

    ContentFiles(HugoConfig config, Translation site) {
        this.languages = config.languages();
        List<Mounted> files = new Mounts(config).files("content");
        Set<String> leaves = leaves(files);
        for (Mounted mounted : files) {
            String type = type(mounted.name());
            boolean markup = MARKDOWN.contains(type)
                    || OTHER_MARKUP.contains(type)
                    || (type.matches("html?") && hasKeys(config.project(), mounted.file()));
            if (type.equals("gotmpl")) {
                site.note(mounted.file(), 1, "a content adapter is not run. Write out the pages that it makes.");
            } else if (!markup && !ProjectPaths.isPage(mounted.name())) {
                String language = mounted.language().equals(languages.get(0)) ? "" : mounted.language();
                resources.add(new Found(mounted.file(), mounted.name(), join(language, mounted.name()), language));
            } else if (markup && isPage(mounted, leaves)) {
                if (OTHER_MARKUP.contains(type)) {
                    site.note(mounted.file(), 1, "only Markdown and HTML are read, so this is not served. Convert it.");
                } else {
                    pages.add(page(mounted));
                }
            }
        }
    }

    private Found page(Mounted mounted) {
        String suffix = suffix(mounted.name());
        String language =
                !suffix.isEmpty() ? suffix : mounted.language().isEmpty() ? languages.get(0) : mounted.language();
        String own = ProjectPaths.isPage(mounted.name()) ? mounted.name() : stem(mounted.name()) + ".md";
        String name = bare(mounted.name())
                + mounted.name().substring(stem(mounted.name()).length());
        boolean named = !suffix.isEmpty() || language.equals(languages.get(0));
        return new Found(mounted.file(), name, named ? own : join(language, own), language);
    }

    /** The folders of leaf bundles, each after the language of its mount. */
    private Set<String> leaves(List<Mounted> files) {
        Set<String> leaves = new HashSet<>();
        files.stream()
                .filter(file -> isNamed(file, "index"))
                .forEach(file -> leaves.add(key(file, folder(file.name()))));
        files.stream()
                .filter(file -> isNamed(file, "_index"))
                .forEach(file -> leaves.remove(key(file, folder(file.name()))));
        return leaves;
    }

    /** In a leaf bundle, only the index at its top is. */
    private boolean isPage(Mounted file, Set<String> leaves) {
        String from = isNamed(file, "index") ? folder(folder(file.name())) : folder(file.name());
        return Stream.iterate(from, at -> !at.isEmpty(), ProjectPaths::folder)
                .noneMatch(at -> leaves.contains(key(file, at)));
    }

    private boolean isNamed(Mounted file, String name) {
        String type = type(file.name());
        return ProjectPaths.name(bare(file.name())).equals(name)
                && (MARKDOWN.contains(type) || OTHER_MARKUP.contains(type));
    }

    private String suffix(String name) {
        return languages.contains(type(stem(name))) ? type(stem(name)) : "";
    }

    /** Without its type and its language. */
    private String bare(String name) {
        return suffix(name).isEmpty() ? stem(name) : stem(stem(name));
    }

    private static String key(Mounted file, String folder) {
        return file.language() + ":" + folder;
    }

    private static boolean hasKeys(Project project, String file) {
        try {
            return project.frontMatter(file).isPresent();
        } catch (ProjectException reportedForThatPage) {
            return true;
        }
    }
}
