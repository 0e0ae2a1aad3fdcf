package velour.app.projects.internal.hugo;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import velour.app.internal.WebText;
import velour.app.projects.internal.CodeBlock;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.Players;
import velour.app.projects.internal.ProjectPaths;
import velour.app.projects.internal.Prose;
import velour.content.format.ProjectPage;

/** Writes out the shortcodes that Hugo brings. Velour reads the notation, so all others stay as they are. */
final class BuiltInShortcodes {
    private static final int DEEPEST = 5;
    private static final int MOST_INCLUDES = 500;
    private static final String ARGUMENTS =
            "((?:\"(?:[^\"\\\\\\n]++|\\\\.)*+\"|`[^`]*+`|[^\"`{}>%/]++|%(?!}})|/(?!\\s*+[>%]}}))*+)";
    private static final Pattern SINGLE = Pattern.compile(
            "\\{\\{[<%]\\s*+(ref|relref|param|youtube|vimeo|x|tweet|twitter|instagram|gist|include)(?=[\\s>%/])"
                    + ARGUMENTS + "/?\\s*+[>%]}}");
    private static final Pattern PAIR =
            Pattern.compile("\\{\\{[<%]\\s*+(highlight|comment|[\\w/-]++\\.inline)(?=[\\s>%/])" + ARGUMENTS
                    + "(?:/\\s*+[>%]}}|[>%]}}((?s:.*?))\\{\\{[<%]\\s*+/\\s*+\\1\\s*+[>%]}})");
    private static final Pattern ARGUMENT =
            Pattern.compile("(?:([\\w-]++)\\s*+=\\s*+)?(?:\"((?:[^\"\\\\]++|\\\\.)*+)\"|`([^`]*+)`|([^\\s\"`]++))");
    private static final Pattern ESCAPED = Pattern.compile("\\{\\{([<%])/\\*((?s:.{0,5000}?))\\*/([>%])}}");

    private final ProjectPage page;
    private final HugoPage hugo;
    private int includes;

    BuiltInShortcodes(ProjectPage page, HugoPage hugo) {
        this.page = page;
        this.hugo = hugo;
    }

    String rewrite(String markdown) {
        if (!markdown.contains("{{")) {
            return markdown;
        }
        String text = expanded(markdown, hugo.item(), 0);
        BitSet code = Prose.code(text);
        return Prose.replaceEverywhere(text, ESCAPED, tag -> {
            boolean inCode = code.get(tag.start());
            // In a fence Velour runs an include, and so takes off that one's marks by itself.
            if (inCode && tag.group(2).strip().startsWith("include ") && isFenced(text, tag.start())) {
                return tag.group();
            }
            String opening = inCode ? tag.group(1) : tag.group(1).equals("<") ? "&lt;" : "&#37;";
            return "{{" + opening + tag.group(2) + tag.group(3) + "}}";
        });
    }

    // Hugo runs shortcodes before it reads any Markdown, so also in code.
    private String expanded(String markdown, ContentItem from, int depth) {
        String text = Prose.replaceEverywhere(markdown, PAIR, tag -> pair(markdown, tag));
        return Prose.replaceEverywhere(
                text, SINGLE, tag -> single(tag, from, depth).orElse(tag.group()));
    }

    private String pair(String text, MatchResult tag) {
        if (!tag.group(1).equals("highlight")) {
            if (tag.group(1).endsWith(".inline")) {
                page.note(tag.group(1), "an inline shortcode is a template, and is left out. Write out what it makes.");
            }
            return "";
        }
        Map<String, String> arguments = arguments(tag.group(2));
        String options = arguments.getOrDefault("1", "");
        String code = tag.group(3) == null ? "" : tag.group(3).replaceAll("\\A[ \\t]*+\\n|\\n[ \\t]*+\\z", "");
        if (options.matches("(?i).*hl_inline=true.*")) {
            return "<code>" + WebText.escapeHtml(code).replaceAll("[*_`\\[\\\\$]", "\\\\$0") + "</code>";
        }
        String before = text.substring(text.lastIndexOf('\n', tag.start()) + 1, tag.start());
        String margin = before.isBlank() ? before : "";
        String info = arguments.getOrDefault("0", "") + (options.isBlank() ? "" : " {" + options + "}");
        String lines = code.replaceAll("(?m)^" + margin, "");
        return (before.isBlank() ? "" : "\n") + CodeBlock.fenced(info, lines).replace("\n", "\n" + margin) + "\n";
    }

    private Optional<String> single(MatchResult tag, ContentItem from, int depth) {
        Map<String, String> arguments = arguments(tag.group(2));
        Optional<String> first = Optional.ofNullable(arguments.get("0"));
        Optional<String> id =
                Optional.ofNullable(arguments.get("id")).or(() -> first).map(BuiltInShortcodes::encoded);
        return switch (tag.group(1)) {
            case "ref", "relref" ->
                Optional.ofNullable(arguments.get("path"))
                        .or(() -> first)
                        .map(path -> link(path, arguments.get("lang"), from));
            case "param" -> first.flatMap(this::param);
            case "youtube" ->
                id.map(video ->
                        Players.youTube(video + range(arguments), arguments.getOrDefault("title", "YouTube video")));
            case "vimeo" ->
                id.map(video -> Players.at(
                        "https://player.vimeo.com/video/" + video, arguments.getOrDefault("title", "Vimeo video")));
            case "instagram" -> id.map(post -> elsewhere(tag, "https://www.instagram.com/p/" + post + "/"));
            case "gist" ->
                Optional.ofNullable(arguments.get("1"))
                        .map(gist -> elsewhere(tag, "https://gist.github.com/" + id.orElse("") + "/" + encoded(gist)));
            case "include" ->
                first.filter(any -> depth < DEEPEST && ++includes < MOST_INCLUDES)
                        .flatMap(path -> part(path, from, depth));
            default -> {
                boolean two = arguments.containsKey("1");
                String user = two ? id.orElse("i") : encoded(arguments.getOrDefault("user", "i"));
                yield (two ? Optional.ofNullable(arguments.get("1")).map(BuiltInShortcodes::encoded) : id)
                        .map(post -> elsewhere(tag, "https://x.com/" + user + "/status/" + post));
            }
        };
    }

    /** One that finds no page stays as it was written, for {@code check} to report. */
    private String link(String written, @Nullable String tag, ContentItem from) {
        String path = written.split("#", 2)[0];
        HugoLanguage language = tag == null
                ? hugo.language()
                : hugo.languages().getOrDefault(tag.toLowerCase(Locale.ROOT), hugo.language());
        String folder = ProjectPaths.folder(from.name);
        String url = path.isEmpty()
                ? ""
                : language.tree
                        .find(path, folder)
                        .or(() -> language.tree.find(path, ProjectPaths.folder(from.logicalPath())))
                        .map(found -> language.tree.isDefault()
                                        && !hugo.language().tree.isDefault()
                                ? language.site.fromAbroad(language.tree.language, found.path)
                                : language.site.url(found.path))
                        .or(() -> hugo.languages().values().stream()
                                .flatMap(other ->
                                        other.tree.find(path, folder).map(found -> other.site.url(found.path)).stream())
                                .findFirst())
                        .orElse(path);
        return url.replace(" ", "%20").replace("(", "%28").replace(")", "%29") + written.substring(path.length());
    }

    private Optional<String> param(String name) {
        String[] keys = name.toLowerCase(Locale.ROOT).split("\\.", -1);
        ConfigValue own = hugo.item().keys;
        return own.get(keys)
                .or(own.get("params").get(keys))
                .or(hugo.language().tree.settings.get("params").get(keys))
                .text();
    }

    /** Many sites define {@code include} to show a page that has no URL, which Velour's own would not find. */
    private Optional<String> part(String path, ContentItem from, int depth) {
        return hugo.language()
                .tree
                .find(path, ProjectPaths.folder(from.name))
                .filter(part -> !part.rendered && part.open)
                .flatMap(part -> Optional.ofNullable(part.file)
                        .flatMap(page.project()::body)
                        .map(text -> expanded(text, part, depth + 1)));
    }

    private String elsewhere(MatchResult tag, String url) {
        page.note(
                tag.group(),
                "a post or a gist of another site is a link, and is not embedded. Quote it, if it is to show.");
        return "<a href=\"" + url + "\">" + url.substring("https://".length()) + "</a>";
    }

    private static String range(Map<String, String> arguments) {
        List<String> query = List.of("start", "end").stream()
                .filter(arguments::containsKey)
                .map(name -> name + "=" + encoded(arguments.getOrDefault(name, "")))
                .toList();
        return query.isEmpty() ? "" : "?" + String.join("&amp;", query);
    }

    private static boolean isFenced(String text, int at) {
        String marked = text.substring(0, at) + '\0' + text.substring(at);
        return !CodeBlock.rewrite(marked, block -> new CodeBlock("", List.of())).contains("\0");
    }

    /** Those without a name are under their position. */
    private static Map<String, String> arguments(String written) {
        Map<String, String> arguments = new HashMap<>();
        for (Matcher argument = ARGUMENT.matcher(written); argument.find(); ) {
            String value = argument.group(2) != null
                    ? argument.group(2).replace("\\\"", "\"")
                    : argument.group(argument.group(3) != null ? 3 : 4);
            arguments.put(argument.group(1) != null ? argument.group(1) : String.valueOf(arguments.size()), value);
        }
        return arguments;
    }

    private static String encoded(String part) {
        return URLEncoder.encode(part.split("[?&]", 2)[0], StandardCharsets.UTF_8);
    }
}
