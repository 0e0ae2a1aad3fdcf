package velour.app.projects.internal.jekyll;

import static velour.app.projects.internal.ProjectPaths.join;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.ProjectPaths;
import velour.content.format.Project;
import velour.content.format.ProjectException;

/** Sorts a site's files as Jekyll does: into what it renders, what it copies, and what it leaves alone. */
final class JekyllFiles {
    /** Files of these types are not opened to look for front matter. */
    private static final Pattern BINARY = Pattern.compile(
            "avif|bmp|gif|heic|ico|jpe?g|png|psd|tiff?|webp|flac|m4[av]|mov|mp[34]"
                    + "|og[agv]|wav|webm|eot|[ot]tf|woff2?|pdf|epub|docx?|xlsx?|pptx?|od[pst]|7z|gz|jar|tar|tgz|wasm|zip");

    private static final String WELL_KNOWN = ".well-known";
    private static final Pattern ABOUT_THE_REPOSITORY = Pattern.compile(
            "(?i)readme|licen[cs]e|copying|code_of_conduct|contributing|issue_template|pull_request_template");

    private static final Pattern DASHES = Pattern.compile("---[ \\t]*+\\n");

    final List<JekyllDocument> documents = new ArrayList<>();

    /** From the path at which a file is served to its own. */
    final Map<String, String> copies = new TreeMap<>();

    /** Files with front matter that are no pages, such as feeds and style sheets. */
    final List<String> templates = new ArrayList<>();

    private final Project project;
    private final JekyllConfig config;
    private final Predicate<String> excluded;
    private final Predicate<String> included;
    private final List<String> markdownTypes;
    private final Map<String, JekyllDocument> byPath = new HashMap<>();
    private final Map<String, JekyllDocument> byUrl = new HashMap<>();

    JekyllFiles(Project project, JekyllConfig config) {
        this.project = project;
        this.config = config;
        this.excluded = config.excluded();
        this.included = config.included();
        this.markdownTypes = List.of(config.all()
                .get("markdown_ext")
                .text("markdown,mkdown,mkdn,mkd,md")
                .split(", *", -1));
        readFolder("");
        if (included.test(WELL_KNOWN)) {
            filesBelow(WELL_KNOWN).forEach(path -> read(path, JekyllDocument.PAGES, path));
        }
        config.collections().forEach((label, settings) -> {
            if (settings.get("output").flag(false)) {
                readCollection(label);
            }
        });
        Set<String> paths = documents.stream().map(JekyllDocument::path).collect(Collectors.toSet());
        documents.replaceAll(it -> !it.source().equals(it.path()) && paths.contains(it.source()) ? it.apart() : it);
        documents.stream().filter(JekyllDocument::isPublished).forEach(it -> byUrl.putIfAbsent(bare(it.url()), it));
        if (config.uses("jekyll-readme-index")) {
            readReadmes();
        }
        documents.forEach(document -> byPath.put(document.path(), document));
    }

    /** By its path from the source folder, or from the folder of the collections. */
    Optional<JekyllDocument> at(String path) {
        return Optional.ofNullable(byPath.getOrDefault(join(path), byPath.get(join(config.collectionsFolder(), path))));
    }

    /** By any spelling of its URL, if it is published. */
    Optional<JekyllDocument> servedAt(String url) {
        return Optional.ofNullable(byUrl.get(bare(url)));
    }

    List<JekyllDocument> of(String collection) {
        return documents.stream()
                .filter(document -> document.collection().equals(collection) && document.isOrdinary())
                .toList();
    }

    /** Those that everyone may see now. A post that is still to come must not give its tags away. */
    List<JekyllDocument> postsThatAreOut() {
        return of(JekyllConfig.POSTS).stream()
                .filter(post -> post.isPublished() && !post.keys().has("readers"))
                .filter(post -> !post.keys().get("hidden").flag(false))
                .filter(post -> config.all().get("future").flag(false)
                        || JekyllUrls.dates(config, post).stream()
                                .allMatch(date -> date.toInstant().isBefore(Instant.now())))
                .toList();
    }

    private static String bare(String url) {
        return join(url.replaceFirst("(/index)?\\.html$|/index/?$", ""));
    }

    private void readFolder(String folder) {
        String built = join(config.all().get("destination").text("_site"));
        for (String name : project.names(config.at(folder))) {
            String path = join(folder, name);
            boolean wanted = !isLeftAlone(path) && !config.at(path).equals(built) && !isCollection(path);
            if (name.equals("_posts/") && (path + "/").startsWith(join(config.collectionsFolder(), ""))) {
                readPosts(path);
            } else if (wanted && name.endsWith("/")) {
                readFolder(path);
            } else if (wanted) {
                read(path, JekyllDocument.PAGES, path);
            }
        }
        // A file that is included by its path needs no way there.
        for (String path : folder.isEmpty() ? config.all().get("include").texts() : List.<String>of()) {
            boolean unreached = Stream.iterate(
                            ProjectPaths.folder(join(path)), at -> !at.isEmpty(), ProjectPaths::folder)
                    .anyMatch(this::isLeftAlone);
            if (unreached && !("/" + join(path)).contains("/.") && project.isFile(config.at(path))) {
                read(join(path), JekyllDocument.PAGES, join(path));
            }
        }
    }

    private void readPosts(String folder) {
        for (String path : filesBelow(folder)) {
            if (isPageType(path) && ProjectPaths.name(path).matches("\\d{2,4}-\\d\\d?-\\d\\d?-.*")) {
                add(path, JekyllConfig.POSTS, frontMatter(path).orElse(ConfigValue.NONE));
            }
        }
    }

    private void readCollection(String label) {
        String folder = join(config.collectionsFolder(), "_" + label);
        for (String path : filesBelow(folder)) {
            read(path, label, JekyllUrls.ofStatic(config, label, path.substring(folder.length() + 1)));
        }
    }

    private List<String> filesBelow(String folder) {
        return project
                .files(
                        config.at(folder),
                        below -> below.contains("/")
                                ? !excluded.test(join(folder, below))
                                : !isLeftAlone(join(folder, below)))
                .stream()
                .map(below -> join(folder, below))
                .filter(path -> !isLeftAlone(path))
                .toList();
    }

    private void read(String path, String collection, String copyPath) {
        Optional<ConfigValue> keys = isPageType(path) ? frontMatter(path) : Optional.empty();
        boolean needsNone = collection.equals(JekyllDocument.PAGES)
                && config.uses("jekyll-optional-front-matter")
                && markdownTypes.contains(ProjectPaths.type(path))
                && (!ABOUT_THE_REPOSITORY.matcher(ProjectPaths.stem(path)).matches() || included.test(path));
        if (keys.isPresent() || needsNone) {
            add(path, collection, keys.orElse(ConfigValue.NONE));
        } else if (!BINARY.matcher(ProjectPaths.type(path)).matches() && opensWithDashes(path)) {
            templates.add(path);
        } else if (config.defaults(path, collection).get("published").flag(true)) {
            copies.put(copyPath, path);
        }
    }

    private void readReadmes() {
        Predicate<String> isReadme = path -> ProjectPaths.name(path).matches("(?i)readme\\.(md|markdown)")
                && servedAt(ProjectPaths.folder(path)).isEmpty()
                && !copies.containsKey(join(ProjectPaths.folder(path), "index.html"));
        copies.values().stream().filter(isReadme).toList().forEach(path -> {
            copies.remove(path);
            add(path, JekyllDocument.PAGES, ConfigValue.NONE);
        });
        documents.replaceAll(
                document -> document.isPage() && !document.keys().has("permalink") && isReadme.test(document.path())
                        ? document.at(("/" + ProjectPaths.folder(document.path()) + "/").replace("//", "/"))
                        : document);
    }

    private void add(String path, String collection, ConfigValue keys) {
        documents.add(JekyllDocument.of(config, path, collection, keys));
    }

    private Optional<ConfigValue> frontMatter(String path) {
        try {
            return project.frontMatter(config.at(path)).map(ConfigValue::new);
        } catch (ProjectException reportedForThatPage) {
            return opensWithDashes(path) || markdownTypes.contains(ProjectPaths.type(path))
                    ? Optional.of(ConfigValue.NONE)
                    : Optional.empty();
        }
    }

    private boolean opensWithDashes(String path) {
        try {
            return project.extract(config.at(path), text -> DASHES.matcher(text).lookingAt())
                    .orElse(false);
        } catch (ProjectException tooLargeForATemplate) {
            return false;
        }
    }

    private boolean isPageType(String path) {
        return markdownTypes.contains(ProjectPaths.type(path))
                || ProjectPaths.type(path).matches("x?html?");
    }

    private boolean isCollection(String path) {
        return config.collections().keySet().stream()
                .anyMatch(label -> join(config.collectionsFolder(), "_" + label).equals(path));
    }

    private boolean isLeftAlone(String path) {
        String name = ProjectPaths.name(path);
        return !included.test(name)
                && !(included.test(path) && !included.test(ProjectPaths.folder(path)))
                && (excluded.test(path) || name.matches("(?s)[_#~].*|.*\\."));
    }
}
