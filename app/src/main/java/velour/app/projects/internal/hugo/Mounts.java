package velour.app.projects.internal.hugo;

import static velour.app.projects.internal.ProjectPaths.join;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.ProjectPaths;
import velour.content.format.Project;

/** Finds the files of {@code content}, {@code static} and {@code data}, wherever the configuration has put them. */
record Mounts(HugoConfig config) {
    /**
     * A file as Hugo sees it.
     *
     * @param name its path from the top of the content, or of the static files or the data
     * @param language that of its folder; empty if that has none
     */
    record Mounted(String file, String name, String language) {}

    private record Mount(String source, String target, String language, ConfigValue options) {}

    /** Of two files with one name, the earlier wins. */
    List<Mounted> files(String component) {
        Project project = config.project();
        List<Pattern> ignored = component.equals("static") ? List.of() : ignored();
        List<Mount> mounts = mounts(component);
        List<Mounted> files = new ArrayList<>();
        for (Mount mount : mounts) {
            if (project.isFile(mount.source())) {
                files.add(new Mounted(mount.source(), mount.target(), mount.language()));
            } else if (project.isFolder(mount.source())) {
                List<String> names = component.equals("static")
                        ? ProjectPaths.staticFiles(project, mount.source())
                        : project.files(mount.source());
                names.stream()
                        .filter(name -> admits(mount.options(), "/" + name) && !name.matches("(.*/)?#.*"))
                        .map(name ->
                                new Mounted(join(mount.source(), name), join(mount.target(), name), mount.language()))
                        .filter(found -> mounts.stream().noneMatch(other -> isOthers(found, mount, other)))
                        .filter(found -> ignored.stream().noneMatch(pattern -> isIgnored(pattern, "/" + found.file())))
                        .forEach(files::add);
            }
        }
        return files;
    }

    /** The folders of the themes, whether they are there or not. */
    List<String> themes() {
        return config.all().get("theme").texts().stream()
                .filter(theme -> !theme.isBlank())
                .map(theme -> join(config.all().get("themesdir").text("themes"), theme))
                .toList();
    }

    private List<Mount> mounts(String component) {
        List<Mount> mounts = new ArrayList<>();
        for (ConfigValue mount : config.all().get("module", "mounts").items()) {
            String target = join(mount.get("target").text("")) + "/";
            if (target.startsWith(component + "/")) {
                List<String> languages = mount.get("lang")
                        .or(mount.get("sites", "matrix", "languages"))
                        .texts();
                List<String> named = config.languages().stream()
                        .filter(tag -> languages.stream().anyMatch(glob -> PageMatcher.fits(glob, tag)))
                        .toList();
                for (String language : languages.isEmpty() ? List.of("") : named) {
                    String source = join(mount.get("source").text(""));
                    mounts.add(new Mount(source, join(target.substring(component.length())), language, mount));
                }
            }
        }
        if (mounts.isEmpty()) {
            mounts.addAll(usual(component));
        }
        themes().forEach(theme -> mounts.add(new Mount(join(theme, component), "", "", ConfigValue.NONE)));
        return mounts;
    }

    private List<Mount> usual(String component) {
        List<Mount> mounts = new ArrayList<>();
        String key = component + "dir";
        for (String language : config.languages()) {
            boolean first = mounts.isEmpty();
            ConfigValue own = config.all().get("languages", language, key);
            List<String> folders = new ArrayList<>(own.or(config.all().get(key)).texts());
            if (folders.isEmpty()) {
                folders.add(component);
            }
            IntStream.rangeClosed(0, 10)
                    .forEach(number ->
                            folders.addAll(config.of(language).get(key + number).texts()));
            // Of several static folders, the last wins.
            Collections.reverse(folders);
            for (String folder : folders) {
                if ((first || own.isPresent())
                        && mounts.stream().noneMatch(mount -> mount.source().equals(join(folder)))) {
                    mounts.add(new Mount(join(folder), "", first ? "" : language, ConfigValue.NONE));
                }
            }
            if (component.equals("content")
                    && first
                    && !config.project().isFolder(folders.get(0))
                    && !folders.get(0).equals(component)) {
                throw config.error(
                        "contentDir", "the folder " + folders.get(0) + " is missing. Make it, or correct contentDir.");
            }
        }
        return mounts;
    }

    private List<Pattern> ignored() {
        try {
            return config.all().get("ignorefiles").texts().stream()
                    .map(Pattern::compile)
                    .toList();
        } catch (PatternSyntaxException e) {
            throw config.error(
                    "ignoreFiles", e.getPattern() + " is no regular expression. Correct it under ignoreFiles.");
        }
    }

    // A pattern may end at the name of a folder.
    private static boolean isIgnored(Pattern pattern, String path) {
        return Stream.iterate(path, at -> !at.isEmpty(), ProjectPaths::folder)
                .anyMatch(at -> pattern.matcher(at).find()
                        || pattern.matcher(at.substring(1)).find());
    }

    /** One language's folder may lie within another's. */
    private static boolean isOthers(Mounted found, Mount mount, Mount other) {
        return !other.language().equals(mount.language())
                && other.source().length() > mount.source().length()
                && found.file().startsWith(other.source() + "/");
    }

    private static boolean admits(ConfigValue options, String path) {
        List<String> wanted = new ArrayList<>(options.get("includefiles").texts());
        List<String> unwanted = new ArrayList<>(options.get("excludefiles").texts());
        options.get("files")
                .texts()
                .forEach(glob -> (glob.startsWith("!") ? unwanted : wanted).add(glob.replaceFirst("^! *", "")));
        return (wanted.isEmpty() || anyFits(wanted, path)) && !anyFits(unwanted, path);
    }

    private static boolean anyFits(List<String> globs, String path) {
        return Stream.iterate(path, at -> !at.isEmpty(), ProjectPaths::folder)
                .anyMatch(at -> globs.stream()
                        .anyMatch(glob -> PageMatcher.fits(glob, at) || PageMatcher.fits(glob, at.substring(1))));
    }
}
