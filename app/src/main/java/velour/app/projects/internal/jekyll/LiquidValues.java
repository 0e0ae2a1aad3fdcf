package velour.app.projects.internal.jekyll;

import static velour.app.projects.internal.ProjectPaths.escaped;
import static velour.app.projects.internal.ProjectPaths.join;

import java.math.BigDecimal;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import velour.app.internal.WebText;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.ProjectPaths;
import velour.app.projects.internal.TaggedYaml;
import velour.content.format.ProjectException;
import velour.content.format.ProjectPage;

/** Looks up the plain values that a page names: those of the configuration, the data files and its front matter. */
final class LiquidValues {
    /** Stands for what only a build would know. */
    static final Object UNKNOWN = new Object();

    private static final Pattern OF_THE_BUILD = Pattern.compile(
            "posts|pages|time|tags|categories|documents|collections|html_pages|html_files|static_files|related_posts");
    private static final Pattern STEP = Pattern.compile("([\\w?-]++)|\\[([^]]*+)]");
    private static final Pattern OPERATOR = Pattern.compile("==|!=|<>|<=|>=|<|>|\\scontains\\s");
    private static final String NUMBER = "-?\\d{1,15}(\\.\\d{1,15})?";
    private static final int LONGEST = 8_000_000;

    private final ProjectPage page;
    private final JekyllConfig config;
    private final Map<String, @Nullable Object> variables = new HashMap<>();
    private final Map<String, ConfigValue> data = new HashMap<>();

    LiquidValues(ProjectPage page, JekyllPage context, ConfigValue keys) {
        this.page = page;
        this.config = context.config();
        JekyllDocument document = context.document();
        Map<String, @Nullable Object> own = new HashMap<>();
        document.dayInName().ifPresent(day -> own.put("date", day));
        Stream.of("content", "excerpt", "next", "previous").forEach(key -> own.put(key, UNKNOWN));
        keys.entries().forEach((key, value) -> own.put(key, value.raw()));
        own.put("url", escaped(document.url()).replace(" ", "%20"));
        own.put("path", document.path());
        own.put("name", ProjectPaths.name(document.path()));
        if (!document.isPage()) {
            own.putAll(Map.of(
                    "slug",
                    document.slug(),
                    "collection",
                    document.collection(),
                    "tags",
                    document.tags(),
                    "categories",
                    document.categories()));
        }
        variables.putAll(Map.of("page", own, "paginator", UNKNOWN, "jekyll", Map.of("environment", "production")));
    }

    static String capitalized(String word) {
        int first = word.isEmpty() ? 0 : word.offsetByCodePoints(0, 1);
        return word.substring(0, first).toUpperCase(Locale.ROOT)
                + word.substring(first).toLowerCase(Locale.ROOT);
    }

    void assign(String name, @Nullable Object value) {
        variables.put(name, value);
    }

    void requireRoom(long length) {
        if (length > LONGEST) {
            throw new ProjectException(page.file(), 1, "its Liquid makes too much text. Split the page.");
        }
    }

    /** What an expression shows. Where that is not known, nothing, with a note. */
    String print(String expression, String written) {
        Object value = of(expression);
        if (isUnknown(value)) {
            page.note(
                    written,
                    "a Liquid expression needs more than plain values, so it is left out. Write the result out.");
        }
        return text(value);
    }

    /** The value of a literal or a variable, with its filters. */
    @Nullable
    Object of(String expression) {
        List<String> parts = split(expression, "\\|");
        Object value = plain(parts.get(0));
        for (String filter : parts.subList(1, parts.size())) {
            String[] call = filter.split(":", 2);
            List<@Nullable Object> arguments = new ArrayList<>();
            split(call.length > 1 ? call[1] : "", ",").forEach(argument -> arguments.add(plain(argument)));
            arguments.add(null);
            value = isUnknown(value) || arguments.contains(UNKNOWN)
                    ? UNKNOWN
                    : filtered(value, call[0].strip(), text(arguments.get(0)), text(arguments.get(1)));
        }
        return value;
    }

    /** Empty if it cannot be told. Liquid joins conditions from the right. */
    Optional<Boolean> holds(String condition) {
        List<String> parts = split(condition, "\\s(?=(?:and|or)\\s)");
        Optional<Boolean> holds = Optional.empty();
        String joint = "";
        for (int at = parts.size() - 1; at >= 0; at--) {
            String[] words =
                    at == 0 ? new String[] {"", parts.get(at)} : parts.get(at).split("\\s", 2);
            Optional<Boolean> left = compare(words[words.length - 1]);
            Optional<Boolean> decisive = Optional.of(joint.equals("or"));
            if (joint.isEmpty() || left.equals(decisive) || (left.isEmpty() && !holds.equals(decisive))) {
                holds = left;
            }
            joint = words[0];
        }
        return holds;
    }

    private Optional<Boolean> compare(String comparison) {
        List<String> sides = split(comparison, OPERATOR.pattern());
        Object left = plain(sides.get(0));
        Object right = sides.size() > 1 ? plain(sides.get(1)) : null;
        if (isUnknown(left) || isUnknown(right)) {
            return Optional.empty();
        }
        Matcher operator = OPERATOR.matcher(comparison);
        if (sides.size() == 1 || !operator.find(sides.get(0).length())) {
            return Optional.of(left != null && !left.equals(false));
        }
        boolean numbers = text(left).matches(NUMBER) && text(right).matches(NUMBER);
        int order = numbers
                ? new BigDecimal(text(left)).compareTo(new BigDecimal(text(right)))
                : text(left).compareTo(text(right));
        boolean emptiness = sides.get(1).strip().matches("empty|blank");
        boolean same = emptiness ? size(left) == 0 : order == 0 && (left == null) == (right == null);
        String sign = operator.group().strip();
        return Optional.of(
                switch (sign) {
                    case "==" -> same;
                    case "!=", "<>" -> !same;
                    case "contains" ->
                        left instanceof List<?>
                                ? new ConfigValue(left).texts().contains(text(right))
                                : left != null && text(left).contains(text(right));
                    default ->
                        left != null
                                && right != null
                                && (order == 0 ? sign.endsWith("=") : (order < 0) == sign.startsWith("<"));
                });
    }

    private @Nullable Object filtered(@Nullable Object value, String filter, String first, String second) {
        String text = text(value);
        requireRoom(filter.equals("replace") ? (long) text.length() * Math.max(1, second.length()) : text.length());
        String path = config.base() + (text.startsWith("/") ? "" : "/") + text;
        return switch (filter) {
            case "relative_url" -> ProjectPaths.isExternal(text) ? text : path;
            case "absolute_url" ->
                ProjectPaths.isExternal(text)
                        ? text
                        : config.all().get("url").text("").replaceFirst("/$", "") + path;
            case "append" -> text + first;
            case "prepend" -> first + text;
            case "default" -> size(value) == 0 || Boolean.FALSE.equals(value) ? first : value;
            case "replace", "remove" -> first.isEmpty() ? text : text.replace(first, second);
            case "downcase" -> text.toLowerCase(Locale.ROOT);
            case "upcase" -> text.toUpperCase(Locale.ROOT);
            case "capitalize" -> capitalized(text);
            case "slugify" -> JekyllUrls.slug(text);
            case "strip" -> text.strip();
            case "strip_newlines" -> text.replace("\n", "");
            case "strip_html" -> text.replaceAll("<[^<>]*+>", "");
            case "escape", "xml_escape", "escape_once" -> WebText.escapeHtml(text);
            case "url_encode", "cgi_escape" -> URLEncoder.encode(text, StandardCharsets.UTF_8);
            case "uri_escape" -> text.replace(" ", "%20");
            case "markdownify" -> text.isBlank() ? "" : text.strip().contains("\n") ? "\n\n" + text + "\n\n" : text;
            case "smartify" -> text;
            case "join" -> String.join(first.isEmpty() ? " " : first, new ConfigValue(value).texts());
            case "size", "first", "last" -> step(value, filter);
            default -> UNKNOWN;
        };
    }

    private @Nullable Object plain(String written) {
        String term = written.strip();
        if (term.matches("(?s)\".*\"|'.*'")) {
            return term.substring(1, term.length() - 1);
        }
        if (term.matches(NUMBER + "|true|false")) {
            return term.matches(NUMBER) ? term : Boolean.valueOf(term);
        }
        List<String> steps = STEP.matcher(term)
                .results()
                .map(step -> step.group(1) != null
                        ? step.group(1)
                        : text(step.group(2).contains("[") ? null : plain(step.group(2))))
                .toList();
        if (steps.size() > 1 && steps.get(0).equals("site")) {
            return ofSite(steps.get(1), steps.subList(2, steps.size()));
        }
        return steps.isEmpty() ? null : follow(variables, steps);
    }

    private @Nullable Object ofSite(String key, List<String> steps) {
        if (key.equals("data")) {
            String path = config.at(config.all().get("data_dir").text("_data"));
            for (int at = 0; at < steps.size() && !steps.get(at).contains(".."); at++) {
                path = join(path, steps.get(at));
                Optional<String> file = ProjectPaths.firstFile(
                        page.project(), path + ".yml", path + ".yaml", path + ".json", path + ".csv", path + ".tsv");
                if (file.isPresent()) {
                    return follow(
                            data.computeIfAbsent(file.get(), this::read).raw(), steps.subList(at + 1, steps.size()));
                }
            }
            return page.project().isFolder(path) ? UNKNOWN : null;
        }
        if (key.equals("github") && !config.all().has(key)) {
            return String.join(".", steps).matches("(base)?url") ? config.base() : UNKNOWN;
        }
        return OF_THE_BUILD.matcher(key).matches() || config.collections().containsKey(key)
                ? UNKNOWN
                : follow(config.all().get(key).raw(), steps);
    }

    private ConfigValue read(String file) {
        return ProjectPaths.type(file).matches("ya?ml")
                ? TaggedYaml.read(page.project(), file)
                : new ConfigValue(page.project().data(file).orElse(null));
    }

    private static @Nullable Object follow(@Nullable Object start, List<String> steps) {
        Object at = start;
        for (String step : steps) {
            at = isUnknown(at) ? at : step(at, step);
        }
        return at;
    }

    private static @Nullable Object step(@Nullable Object value, String key) {
        if (value instanceof Map<?, ?> map && map.containsKey(key)) {
            return map.get(key);
        }
        if (value instanceof List<?> list && key.matches("first|last|\\d{1,9}")) {
            int at = key.equals("first") ? 0 : key.equals("last") ? list.size() - 1 : Integer.parseInt(key);
            return at >= 0 && at < list.size() ? list.get(at) : null;
        }
        return key.equals("size") ? size(value) : null;
    }

    private static int size(@Nullable Object value) {
        return value instanceof List<?> list
                ? list.size()
                : value instanceof Map<?, ?> map ? map.size() : text(value).length();
    }

    private static boolean isUnknown(@Nullable Object value) {
        return UNKNOWN.equals(value);
    }

    private static String text(@Nullable Object value) {
        return String.join("", new ConfigValue(value).texts());
    }

    /** At each separator that is not in quotes. */
    private static List<String> split(String text, String separator) {
        List<String> parts = new ArrayList<>();
        int done = 0;
        for (Matcher mark = Pattern.compile("\"[^\"]*+\"|'[^']*+'|(" + separator + ")")
                        .matcher(text);
                mark.find(); ) {
            if (mark.group(1) != null) {
                parts.add(text.substring(done, mark.start()));
                done = mark.end();
            }
        }
        parts.add(text.substring(done));
        return parts;
    }
}
