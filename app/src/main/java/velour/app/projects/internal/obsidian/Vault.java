package velour.app.projects.internal.obsidian;

import static velour.app.projects.internal.ProjectPaths.join;

import java.text.Normalizer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import velour.app.internal.WebText;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.ProjectPaths;
import velour.app.projects.internal.Prose;
import velour.content.format.Project;
import velour.content.format.ProjectException;

/**
 * Decides which of a vault's files are published. Obsidian Publish keeps that list on its server, so this goes by the
 * marks and filters in the vault, and hides what they leave in doubt.
 */
final class Vault {
    static final String PUBLISH = ".obsidian/publish.json";

    static final Pattern COMMENT = Pattern.compile("(?s)%%.*?%%");

    private static final Pattern MENTION = Pattern.compile(
            "\\[\\[([^]\\[|#\\n]++)|]\\(<([^>#\\n]++)|]\\(([^\\s#)]++)|\\b(?:src|href)=[\"']([^\"'#]++)|(?m:^\\[[^]\\n]++]: *+(\\S++))");
    // A template has the mark that the notes made from it are to have.
    private static final Pattern TEMPLATES = Pattern.compile("(?i)(?:.*/)?_(?:.*/)?templates/.*");

    /** The front matter of each note that is served. */
    final Map<String, ConfigValue> notes = new TreeMap<>();

    /** Notes that say {@code publish: false} or cannot be read, which the engine hides and reports. */
    final Set<String> drafts = new TreeSet<>();

    final Set<String> attachments = new TreeSet<>();

    /** The attachments that would be served if a published note named them. */
    final Set<String> unnamed = new HashSet<>();

    /** From a file to what {@code check} says of it. */
    final Map<String, String> remarks = new TreeMap<>();

    private final Project project;
    private final Set<String> unreadable = new HashSet<>();
    private final Map<String, ConfigValue> all = new TreeMap<>();
    private final Map<String, List<String>> byName = new HashMap<>();
    private final Set<String> otherNames = new HashSet<>();

    Vault(Project project) {
        this.project = project;
        ConfigValue publish = settings(project, PUBLISH);
        Predicate<String> excluded = excluded(publish);
        List<String> included = publish.get("included").texts();
        List<String> templates = Stream.of(
                        settings(project, ".obsidian/templates.json").get("folder"),
                        settings(project, ".obsidian/plugins/templater-obsidian/data.json")
                                .get("templates_folder"),
                        settings(project, ".obsidian/daily-notes.json").get("template"))
                .map(folder -> join(folder.text("")))
                .filter(folder -> !folder.isEmpty())
                .toList();
        List<String> others = new ArrayList<>();
        for (String file : project.files("")) {
            byName.computeIfAbsent(key(ProjectPaths.name(file)), any -> new ArrayList<>())
                    .add(file);
            if (ProjectPaths.type(file).equals("md")) {
                read(file);
            } else if (!excluded.test(file) && !ProjectPaths.isPage(file)) {
                others.add(file);
            }
        }
        Set<String> unmarked = new TreeSet<>();
        all.forEach((file, keys) -> {
            if (isIn(templates, file) || TEMPLATES.matcher(file).matches()) {
                remarks.put(file, "a template is not served. To serve it, move it to another folder.");
            } else if (mark(keys).flag(false)) {
                notes.put(file, keys);
            } else if (mark(keys).isPresent()) {
                drafts.add(file);
            } else if (excluded.test(file)) {
                remarks.put(file, "an excluded note is not served. To serve it, give it publish: true.");
            } else if (("/" + file).contains("/_") || keys.has("excalidraw-plugin")) {
                remarks.put(
                        file,
                        "a drawing, or a note with a name or folder that starts with _, is not served. To serve it, give it publish: true.");
            } else {
                (unreadable.contains(file) ? drafts : unmarked).add(file);
            }
        });
        boolean byChoice = !notes.isEmpty() || !included.isEmpty();
        // Where nearly every note is marked, the vault is a site, and one that it links to was published by hand.
        boolean followsLinks = notes.size() >= 9 * unmarked.size();
        unmarked.stream().filter(file -> !byChoice || isIn(included, file)).forEach(this::publish);
        unmarked.removeAll(notes.keySet());
        boolean hidesAny = notes.size() < all.size()
                || !drafts.isEmpty()
                || notes.values().stream().anyMatch(Vault::isDraft);
        Set<String> named = hidesAny ? named(followsLinks ? unmarked : Set.of()) : Set.copyOf(others);
        unmarked.stream()
                .filter(file -> !notes.containsKey(file))
                .forEach(
                        file -> remarks.put(
                                file,
                                "other notes are chosen for publishing and this is not, so it is not served. To serve it, give it publish: true."));
        notes.values().forEach(keys -> aliases(keys).forEach(name -> otherNames.add(key(name))));
        for (String file : others) {
            if (ProjectPaths.type(file).matches("canvas|base")) {
                remarks.put(file, "a canvas or a base is not shown. Export it as an image, or write it as a note.");
            } else if (hidesAny || isMedium(file)) {
                (named.contains(file) ? attachments : unnamed).add(file);
            }
        }
    }

    static ConfigValue settings(Project project, String file) {
        return project.text(file).orElse("").isBlank()
                ? ConfigValue.NONE
                : new ConfigValue(project.data(file).orElse(null));
    }

    /** Whether the target of a wiki link is a published note, an alias of one, or a file that is served. */
    boolean has(String target) {
        return otherNames.contains(key(target))
                || byName.getOrDefault(key(ProjectPaths.name(target)), List.of()).stream()
                        .anyMatch(file -> notes.containsKey(file) || attachments.contains(file));
    }

    /** Older versions of Obsidian took text with commas for a list. */
    static List<String> aliases(ConfigValue keys) {
        return Stream.of(keys.get("aliases"), keys.get("alias"))
                .flatMap(names -> names.text()
                        .map(text -> Stream.of(text.strip().split("\\s*,\\s*", -1)))
                        .orElseGet(() -> names.texts().stream()))
                .filter(name -> !name.isBlank())
                .toList();
    }

    private static boolean isMedium(String file) {
        return ProjectPaths.type(file)
                .matches(
                        "avif|bmp|gif|jpe?g|png|svg|webp|3gp|flac|m4a|mp3|ogg|wav|webm|mkv|mov|mp4|ogv|pdf|zip|docx|xlsx|pptx|epub");
    }

    private static boolean isDraft(ConfigValue keys) {
        return keys.get("draft").flag(false)
                || !keys.get("published").flag(true)
                || keys.get("status").text("").equalsIgnoreCase("draft");
    }

    // The second key is that of the Digital Garden plugin.
    private static ConfigValue mark(ConfigValue keys) {
        return keys.get("publish").or(keys.get("dg-publish"));
    }

    private void read(String file) {
        try {
            all.put(file, new ConfigValue(project.frontMatter(file).orElse(Map.of())));
        } catch (ProjectException e) {
            all.put(file, ConfigValue.NONE);
            unreadable.add(file);
        }
    }

    private void publish(String file) {
        notes.put(file, all.getOrDefault(file, ConfigValue.NONE));
    }

    /** The files that published notes name. Those among the candidates are published too, and their links followed. */
    private Set<String> named(Set<String> candidates) {
        Set<String> named = new HashSet<>();
        for (Deque<String> waiting = new ArrayDeque<>(notes.keySet()); !waiting.isEmpty(); ) {
            for (String file : mentions(waiting.pop())) {
                if (named.add(file) && candidates.contains(file) && !notes.containsKey(file)) {
                    publish(file);
                    waiting.add(file);
                    remarks.put(
                            file,
                            "this is served without a mark, as nearly all notes have one and they link here. To hide it, give it publish: false.");
                }
            }
        }
        return named;
    }

    private List<String> mentions(String note) {
        ConfigValue keys = all.getOrDefault(note, ConfigValue.NONE);
        List<String> targets = new ArrayList<>();
        try {
            String body = isDraft(keys) ? "" : Prose.replace(project.body(note).orElse(""), COMMENT, any -> "");
            Prose.replace(body, MENTION, mention -> {
                IntStream.rangeClosed(1, mention.groupCount())
                        .mapToObj(mention::group)
                        .filter(Objects::nonNull)
                        .forEach(targets::add);
                return "";
            });
        } catch (ProjectException reportedForThatPage) {
            return List.of();
        }
        keys.get("image")
                .or(keys.get("cover"))
                .text()
                .filter(any -> !isDraft(keys))
                .ifPresent(targets::add);
        return targets.stream()
                .filter(target -> !ProjectPaths.isExternal(target))
                .flatMap(target ->
                        find(
                                WebText.decodeLink(target.replaceAll("^\\[\\[|]]$|\\\\$", "")
                                        .strip()),
                                note)
                                .stream())
                .toList();
    }

    /** From the note's folder, from the top, or else the file with the shortest path that ends so. */
    private Optional<String> find(String target, String note) {
        String beside = key(join(ProjectPaths.folder(note), target));
        String ending = "/" + key(join(target).replaceFirst("^(\\.\\./)+", ""));
        return byName.getOrDefault(key(ProjectPaths.name(target)), List.of()).stream()
                .filter(file -> key(file).equals(beside) || ("/" + key(file)).endsWith(ending))
                .min(Comparator.comparing((String file) -> !key(file).equals(beside))
                        .thenComparingInt(String::length));
    }

    private Predicate<String> excluded(ConfigValue publish) {
        List<String> folders = new ArrayList<>(publish.get("excluded").texts());

        folders.removeIf(folder -> join(folder).isEmpty());
        Predicate<String> excluded = file -> isIn(folders, file);
        for (String filter :
                settings(project, Obsidian.APP).get("userIgnoreFilters").texts()) {
            excluded = excluded.or(filter(filter));
        }
        return excluded;
    }

    private Predicate<String> filter(String written) {
        try {
            return written.matches("/.+/")
                    ? Pattern.compile(written.substring(1, written.length() - 1), Pattern.CASE_INSENSITIVE)
                            .asPredicate()
                    : file -> !written.isEmpty() && file.regionMatches(true, 0, written, 0, written.length());
        } catch (PatternSyntaxException e) {
            throw new ProjectException(
                    Obsidian.APP,
                    ProjectPaths.lineOf(project, Obsidian.APP, "userIgnoreFilters"),
                    "the filter " + written
                            + " cannot be read. Correct it under Excluded files in Obsidian's settings.");
        }
    }

    private static boolean isIn(List<String> folders, String file) {
        return folders.stream()
                .map(folder -> key(join(folder)))
                .anyMatch(folder -> folder.isEmpty() || (key(file) + "/").startsWith(folder + "/"));
    }

    private static String key(String path) {
        return Normalizer.normalize(path, Normalizer.Form.NFC)
                .toLowerCase(Locale.ROOT)
                .replaceFirst("\\.md$", "");
    }
}
