package velour.app.projects.internal;

import static velour.app.projects.internal.ProjectPaths.folder;
import static velour.app.projects.internal.ProjectPaths.join;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import velour.app.internal.WebText;
import velour.content.format.Project;
import velour.content.format.ProjectException;
import velour.content.format.Translation;

/**
 * The files that a bundler would publish: the public ones, and those that a published page shows or links to. All else
 * beside the pages stays private. Pages may ask it from any thread once the translation is done.
 */
public final class LinkedFiles {
    private static final String MEDIA =
            "png|jpe?g|gif|svg|webp|avif|ico|bmp|mp[34]|webm|og[gv]|wav|mov|m4a|flac|vtt|pdf";
    private static final Pattern LINK =
            Pattern.compile("]\\(\\s*+<([^<>\\n]++)>|](?:\\(|:)[ \\t]*+((?:[^\\s()]++|\\([^\\s()]*+\\))++)"
                    + "|\\b(?:href=|require\\()\\s*+['\"]([^'\"\\n]++)"
                    + "|['\"]([^'\"\\n]{1,300}?\\.(?i:" + MEDIA + "))['\"?#]|(?m::[ \\t]++(\\S{1,300}\\.(?i:" + MEDIA
                    + "))$)");
    private static final Pattern PART =
            Pattern.compile("(?:\\bfrom\\s*+['\"]|@include:\\s*+)([^'\"\\n#{>]{1,300}\\.mdx?)\\b");

    private static final Pattern SCRIPT_COMMENT = Pattern.compile("(?s)\\{\\s*+/\\*.*?\\*/\\s*+}");

    private record Named(List<String> files, List<String> parts) {}

    private final Project project;
    private final Translation site;
    private final Map<String, String> aliases;
    private final Predicate<String> allowed;

    /** From file to site path. */
    private final Map<String, String> paths = new HashMap<>();

    private final Set<String> taken = new HashSet<>();

    /**
     * @param aliases from the start of a link, such as {@code @site/}, to the folder that it stands for
     * @param allowed which files the tool would copy
     */
    public LinkedFiles(Project project, Translation site, Map<String, String> aliases, Predicate<String> allowed) {
        this.project = project;
        this.site = site;
        this.aliases = aliases;
        this.allowed = allowed;
        site.holdsBack(allowed);
    }

    public static boolean isMedia(String file) {
        return ProjectPaths.type(file).matches(MEDIA);
    }

    /** A link without its query and fragment, and decoded. */
    public static String path(String link) {
        return WebText.decodeLink(link.split("[?#]", 2)[0]);
    }

    /** A link's query and fragment. */
    public static String tail(String link) {
        return link.substring(link.split("[?#]", 2)[0].length());
    }

    /** Serves a folder's files as they are, at the top of the site and below each of these paths. */
    public void addPublic(String folder, List<String> alsoBelow) {
        for (String name : ProjectPaths.staticFiles(project, folder)) {
            site.publicFile(join(folder, name), name);
            alsoBelow.forEach(prefix -> site.publicFile(join(folder, name), join(prefix, name)));
            paths.putIfAbsent(join(folder, name), name);
            taken.add(name);
        }
    }

    /** Whether a file is served at this path, which has no leading slash. */
    public boolean serves(String path) {
        return taken.contains(path);
    }

    /** Serves what a published page names, or any Markdown that it includes. */
    public void addPage(String page, String source) {
        List<String> files = new ArrayList<>(List.of(page));
        for (int next = 0; next < files.size(); next++) {
            String from = folder(files.get(next));
            Named named = named(files.get(next));
            named.parts().stream()
                    .map(part -> file(from, part))
                    .filter(part -> !files.contains(part))
                    .forEach(files::add);
            for (String link : named.files()) {
                add(file(from, link), page, source);
                add(file(folder(page), link), page, source);
            }
        }
    }

    /** The file that a path in a page means. */
    public String file(String folder, String written) {
        return aliases.entrySet().stream()
                .filter(alias -> written.startsWith(alias.getKey()))
                .map(alias ->
                        join(alias.getValue(), written.substring(alias.getKey().length())))
                .findFirst()
                .orElseGet(() -> join(folder, written));
    }

    /** Where a link leads, if it names a served file from one of these folders. */
    public Optional<String> target(List<String> folders, String link) {
        return folders.stream()
                .filter(any -> !ProjectPaths.isExternal(link) && !serves(link.startsWith("/") ? join(path(link)) : "/"))
                .flatMap(folder -> Optional.ofNullable(paths.get(file(folder, path(link)))).stream())
                .findFirst()
                .map(path -> "/" + ProjectPaths.escaped(path) + tail(link));
    }

    // It keeps its place beside the page where it can, so that front matter finds it too.
    private void add(String file, String page, String source) {
        if (paths.containsKey(file)
                || file.matches("(.*/)?\\.[^./].*")
                || !allowed.test(file)
                || !project.isFile(file)) {
            return;
        }
        String above = folder(page);
        String beside = folder(source);
        while (!above.isEmpty() && !file.startsWith(above + "/")) {
            above = folder(above);
            beside = join(beside, "..");
        }
        beside = join(beside, file.substring(above.length()));
        String path =
                beside.startsWith("..") || taken.contains(beside) ? join("assets", file.replace("../", "")) : beside;
        if (taken.add(path)) {
            site.asset(file, path);
            paths.put(file, path);
        }
    }

    private Named named(String file) {
        try {
            return project.extract(file, LinkedFiles::namedIn).orElse(new Named(List.of(), List.of()));
        } catch (ProjectException reportedForThatPage) {
            return new Named(List.of(), List.of());
        }
    }

    private static Named namedIn(String text) {
        return new Named(
                found(
                                LINK,
                                CodeBlock.rewrite(
                                        Prose.replace(HtmlComments.emptied(text), SCRIPT_COMMENT, any -> ""),
                                        block -> block.info().equals("mdx-code-block")
                                                ? block
                                                : new CodeBlock("", List.of())))
                        .stream()
                        .filter(link -> !ProjectPaths.isExternal(link))
                        .map(LinkedFiles::path)
                        .filter(path -> ProjectPaths.type(path).matches("(?!html?$)\\w+") && !ProjectPaths.isPage(path))
                        .distinct()
                        .toList(),
                found(PART, text));
    }

    private static List<String> found(Pattern pattern, String text) {
        return pattern.matcher(text)
                .results()
                .flatMap(match -> IntStream.rangeClosed(1, match.groupCount())
                        .filter(group -> match.group(group) != null)
                        .mapToObj(match::group))
                .distinct()
                .toList();
    }
}
