package velour.app.projects.internal.grav;

import static velour.app.projects.internal.ProjectPaths.join;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.MenuEntries;
import velour.app.projects.internal.ProjectPaths;
import velour.content.format.Project;
import velour.content.format.ProjectException;

/** A folder below {@code pages/}, which is a page in each language that it has a file for. */
final class GravFolder {
    /** A Markdown file with its front matter, which is missing if that cannot be read. */
    record Version(String file, ConfigValue keys) {}

    private static final Pattern NUMBER = Pattern.compile("^\\d++\\.");
    private static final Pattern MARKDOWN = Pattern.compile("(.+?)(?:\\.([a-z]{2}(?:-\\w{2,4})?))?\\.md");

    final String path;
    final @Nullable GravFolder parent;

    /** In the order of the menu. */
    final List<GravFolder> children = new ArrayList<>();

    /** The names of the files that are not Markdown. */
    final List<String> files = new ArrayList<>();

    /** By language. */
    final Map<String, Version> versions = new LinkedHashMap<>();

    private final GravConfig config;

    GravFolder(Project project, GravConfig config, String path, @Nullable GravFolder parent) {
        this.config = config;
        this.path = path;
        this.parent = parent;
        ConfigValue shared = GravConfig.keys(project, join(path, "frontmatter.yaml"));
        List<String> ignored = config.system().get("pages", "ignore_folders").texts();
        Map<String, Version> found = new HashMap<>();
        for (String name : project.names(path)) {
            Matcher markdown = MARKDOWN.matcher(name);
            if (name.endsWith("/") && !ignored.contains(join(name))) {
                children.add(new GravFolder(project, config, join(path, name), this));
            } else if (markdown.matches() && parent != null) {
                found.computeIfAbsent(
                        Objects.toString(markdown.group(2), ""), any -> read(project, join(path, name), shared));
            } else if (!name.endsWith("/")
                    && !config.system().get("pages", "ignore_files").texts().contains(name)) {
                files.add(name);
            }
        }
        Optional.ofNullable(found.getOrDefault(config.mainLanguage(), found.get("")))
                .ifPresent(it -> versions.put(config.mainLanguage(), it));
        config.languages().stream().filter(found::containsKey).forEach(tag -> versions.put(tag, found.get(tag)));
        children.sort(order(keys().get("order_by"), keys().get("order_dir"), keys().get("order_manual")));
    }

    /** This folder and all below it. */
    Stream<GravFolder> all() {
        return Stream.concat(Stream.of(this), children.stream().flatMap(GravFolder::all));
    }

    /** Of the default language. */
    ConfigValue keys() {
        return keys(config.mainLanguage());
    }

    ConfigValue keys(String language) {
        return version(language).map(Version::keys).orElse(ConfigValue.NONE);
    }

    /** In this language, or else in the default. */
    Optional<Version> version(String language) {
        return Optional.ofNullable(versions.getOrDefault(language, versions.get(config.mainLanguage())));
    }

    /** Without its number. */
    String name() {
        return NUMBER.matcher(ProjectPaths.name(path)).replaceFirst("");
    }

    String title(String language) {
        String slug = slug(language);
        return keys(language)
                .get("title")
                .text(slug.isEmpty() ? "" : slug.substring(0, 1).toUpperCase(Locale.ROOT) + slug.substring(1));
    }

    String label(String language) {
        return keys(language).get("menu").text(title(language));
    }

    boolean isPart() {
        return name().startsWith("_");
    }

    boolean isVisible() {
        return !isPart()
                && GravConfig.isOn(
                        keys().get("visible"),
                        NUMBER.matcher(ProjectPaths.name(path)).find());
    }

    /** Whether its URL shows it, once it is published. */
    boolean isRoutable(String language) {
        return versions.containsKey(language)
                && !isPart()
                && GravConfig.isOn(keys(language).get("routable"), true);
    }

    /** Whether it is published now. A date that cannot be read counts against it. */
    boolean isPublished(String language) {
        ConfigValue keys = keys(language);
        BiFunction<String, Boolean, Boolean> is =
                (key, past) -> keys.get(key).text("").isBlank()
                        || config.time(keys, key)
                                .filter(time -> time.in(config.zone().orElse(ZoneOffset.UTC))
                                                .toInstant()
                                                .isBefore(Instant.now())
                                        == past)
                                .isPresent();
        return GravConfig.isOn(keys.get("published"), true)
                && is.apply("publish_date", true)
                && is.apply("unpublish_date", false);
    }

    boolean isHome() {
        String language = config.mainLanguage();
        return parent != null
                && (rawRoute(language).equals(config.homeRoute())
                        || keys().get("routes", "default").text("").equals(config.homeRoute()));
    }

    /** The path of its slugs. Its source lies there too, in the default language. */
    String rawRoute(String language) {
        return parent == null ? "/" : "/" + join(parent.rawRoute(language), slug(language));
    }

    /** Where Grav shows it, without the language. */
    String route(String language) {
        if (parent == null) {
            return "/";
        }
        boolean hidden = parent.isHome() && GravConfig.isOn(config.system().get("home", "hide_in_urls"), false);
        return "/"
                + join(keys(language)
                        .get("routes", "default")
                        .text(join(hidden ? "" : parent.route(language), slug(language))));
    }

    /** The same, but the home page is at the top. */
    String url(String language) {
        return isHome() ? "/" : route(language);
    }

    /** The folder of its sources. */
    String place() {
        return join(rawRoute(config.mainLanguage()));
    }

    String source(String language) {
        return join(place(), language.equals(config.mainLanguage()) ? "index.md" : "index." + language + ".md");
    }

    /** The roles for its {@code access}; none if it is public. */
    List<String> readers(String language) {
        ConfigValue access = keys(language).get("access").or(keys().get("access"));
        return access.isPresent()
                ? roles(access)
                : parent != null && config.inheritsAccess() ? parent.readers(language) : List.of();
    }

    /** A permission becomes the role of its name. What cannot be read as one is for administrators alone. */
    static List<String> roles(ConfigValue access) {
        Map<String, ConfigValue> rules = new LinkedHashMap<>();
        flatten("", access, rules);
        return rules.entrySet().stream()
                .filter(rule -> rule.getValue().isPresent()
                        && (rule.getKey().isEmpty() || GravConfig.isOn(rule.getValue(), true)))
                .map(Map.Entry::getKey)
                .map(name -> name.equals("site.login") ? "signed-in" : name.matches("|admin\\..*") ? "admin" : name)
                .distinct()
                .toList();
    }

    /** How the collection of this page orders the folders below it. */
    Comparator<GravFolder> collectionOrder() {
        ConfigValue order = keys().get("content", "order");
        return order(order.get("by"), order.get("dir"), order.get("custom"));
    }

    private Comparator<GravFolder> order(ConfigValue by, ConfigValue direction, ConfigValue manual) {
        ConfigValue usual = config.system().get("pages", "order");
        String key = by.or(usual.get("by")).text("default");
        Function<GravFolder, String> text = folder -> switch (key) {
            case "title" -> folder.title(config.mainLanguage());
            case "basename", "slug" -> folder.slug(config.mainLanguage());
            case "date", "publish_date", "unpublish_date" ->
                config.time(folder.keys(), key)
                        .map(time -> time.local().toString())
                        .orElse("");
            default ->
                key.startsWith("header.")
                        ? folder.keys()
                                .get(key.substring(7).split("\\|", 2)[0].split("\\.", -1))
                                .text("")
                        : ProjectPaths.name(folder.path);
        };
        List<String> first = manual.texts();
        Comparator<GravFolder> order = Comparator.comparing((GravFolder folder) -> !first.contains(folder.name()))
                .thenComparing(folder -> first.indexOf(folder.name()))
                .thenComparing(text, MenuEntries.BY_NAME);
        return direction.or(usual.get("dir")).text("").equals("desc") ? order.reversed() : order;
    }

    private String slug(String language) {
        return keys(language)
                .get("slug")
                .text()
                .filter(slug -> !slug.isBlank())
                .orElse(name().toLowerCase(Locale.ROOT));
    }

    private static void flatten(String name, ConfigValue value, Map<String, ConfigValue> rules) {
        if (value.raw() instanceof Map<?, ?>) {
            value.entries().forEach((key, below) -> flatten(name.isEmpty() ? key : name + "." + key, below, rules));
        } else {
            rules.put(name, value);
        }
    }

    private static Version read(Project project, String file, ConfigValue shared) {
        try {
            return new Version(file, new ConfigValue(project.frontMatter(file).orElse(Map.of())).over(shared));
        } catch (ProjectException reportedForThatPage) {
            // It might have made the page private, and with it the files beside it and the pages below.
            return new Version(file, new ConfigValue(Map.of("access", Map.of("admin.login", true))));
        }
    }
}
