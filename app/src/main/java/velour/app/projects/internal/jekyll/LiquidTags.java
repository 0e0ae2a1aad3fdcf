package velour.app.projects.internal.jekyll;

import static velour.app.projects.internal.ProjectPaths.escaped;
import static velour.app.projects.internal.ProjectPaths.join;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import velour.app.internal.WebText;
import velour.app.projects.internal.CodeBlock;
import velour.app.projects.internal.Components;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.ProjectPaths;
import velour.content.format.ProjectException;
import velour.content.format.ProjectPage;

/**
 * Rewrites the Liquid of one page. No loop is run. A condition counts only where plain values settle it, since what it
 * encloses may be meant to stay hidden.
 */
final class LiquidTags {
    private static final Set<String> BLOCKS =
            Set.of("comment", "highlight", "capture", "if", "unless", "case", "for", "tablerow");
    private static final Pattern ARGUMENT =
            Pattern.compile("([\\w-]++)\\s*+=\\s*+(\"(?:[^\"\\\\]++|\\\\.)*+\"|'[^']*+'|\\S++)");
    private static final int DEEPEST = 50;
    private static final int MOST_INCLUDES = 5000;

    private final ProjectPage page;
    private final JekyllPage context;
    private final LiquidValues values;
    private int includes;

    LiquidTags(ProjectPage page, JekyllPage context, LiquidValues values) {
        this.page = page;
        this.context = context;
        this.values = values;
    }

    String rewrite() {
        return text(LiquidToken.listOf(page.body()), 0);
    }

    private String text(List<LiquidToken> tokens, int depth) {
        if (depth > DEEPEST || includes > MOST_INCLUDES) {
            throw new ProjectException(
                    page.file(),
                    1,
                    "its tags or includes are nested too deeply. Look for a file that includes itself.");
        }
        StringBuilder out = new StringBuilder();
        for (int at = 0; at < tokens.size(); at++) {
            LiquidToken token = tokens.get(at);
            if (BLOCKS.contains(token.name())) {
                int end = end(tokens, at);
                if (end == tokens.size()) {
                    page.note(
                            token.written(),
                            "a Liquid " + token.name() + " never ends. Close it with end" + token.name() + ".");
                }
                out.append(block(token, tokens.subList(at + 1, end), out, depth + 1));
                at = end;
            } else {
                out.append(single(token, tokens, depth + 1));
            }
            values.requireRoom(out.length());
        }
        return out.toString();
    }

    private String block(LiquidToken tag, List<LiquidToken> body, StringBuilder before, int depth) {
        switch (tag.name()) {
            case "comment" -> {}
            case "capture" -> values.assign(tag.content().replaceAll("[\"']", ""), text(body, depth));
            case "highlight" -> {
                return highlighted(tag.content(), text(body, depth), before.substring(before.lastIndexOf("\n") + 1));
            }
            case "if", "unless", "case" -> {
                return text(branch(tag, body), depth);
            }
            default -> {
                page.note(
                        tag.written(),
                        "a Liquid loop is not run, so it is left out. Write its result out, or make it a shortcode of the theme.");
                body.stream()
                        .filter(token -> token.name().matches("assign|capture"))
                        .forEach(token -> values.assign(token.content().split("[\\s=]", 2)[0], LiquidValues.UNKNOWN));
            }
        }
        return "";
    }

    private String single(LiquidToken token, List<LiquidToken> all, int depth) {
        return switch (token.name()) {
            case LiquidToken.TEXT -> token.content();
            case LiquidToken.OUTPUT -> values.print(token.content(), token.written());
            case "#", "seo", "feed_meta", "endraw" -> "";
            case "assign" -> {
                String[] sides = token.content().split("=", 2);
                values.assign(sides[0].strip(), values.of(sides[sides.length - 1]));
                yield "";
            }
            case "link", "post_url" -> link(token, text(LiquidToken.listOf(token.content()), depth));
            case "include", "include_cached", "include_relative" -> include(token, depth);
            default -> {
                boolean closes = token.name().startsWith("end");
                boolean paired = all.stream().anyMatch(other -> other.name().equals("end" + token.name()));
                Map<String, String> arguments = printed(arguments(token.content()));
                if (arguments.isEmpty() && !token.content().isEmpty()) {
                    arguments.put("text", token.content().replaceFirst("^([\"'])(.*)\\1$", "$2"));
                }
                yield new Components.Tag(token.name().substring(closes ? 3 : 0), arguments, closes, !closes && !paired)
                        .asShortcode();
            }
        };
    }

    /** The tokens of the branch that holds; none if that cannot be told. */
    private List<LiquidToken> branch(LiquidToken opening, List<LiquidToken> body) {
        LiquidToken test = opening;
        int start = 0;
        for (int at = 0; at <= body.size(); at++) {
            if (at == body.size() || body.get(at).name().matches("elsif|else|when")) {
                Optional<Boolean> holds = switch (test.name()) {
                    case "else" -> Optional.of(true);
                    case "case" -> Optional.of(false);
                    case "when" ->
                        values.holds(opening.content() + " == "
                                + String.join(
                                        " or " + opening.content() + " == ",
                                        test.content().split(",| or ", -1)));
                    case "unless" -> values.holds(test.content()).map(it -> !it);
                    default -> values.holds(test.content());
                };
                if (holds.isEmpty()) {
                    page.note(
                            test.written(),
                            "a Liquid condition needs more than plain values, so what it encloses is left out. Write the result out.");
                    return List.of();
                }
                if (holds.get()) {
                    return body.subList(start, at);
                }
                test = at < body.size() ? body.get(at) : test;
                start = at + 1;
            } else if (BLOCKS.contains(body.get(at).name())) {
                at = Math.min(end(body, at), body.size() - 1);
            }
        }
        return List.of();
    }

    /** @param lead what stands before the tag on its line */
    private String highlighted(String options, String written, String lead) {
        String language = options.split("\\s", 2)[0];
        String code = written.replaceFirst("^\\n++", "").stripTrailing();
        if (context.document().isHtml()) {
            return "<pre><code class=\"language-" + WebText.escapeHtml(language) + "\">" + WebText.escapeHtml(code)
                    + "</code></pre>";
        }
        String info = language
                + options.substring(language.length())
                        .replace("mark_lines", "hl_lines")
                        .replaceAll("linenos=\\w+", "linenos");
        String margin = lead.isBlank() ? lead : "";
        String block = CodeBlock.fenced(info, margin.isEmpty() ? code : code.stripIndent());
        return (lead.isBlank() ? "" : "\n") + block.replace("\n", "\n" + margin) + "\n";
    }

    // What names nothing comes out as a path, which check reports as a broken link.
    private String link(LiquidToken tag, String written) {
        String name = join(written.strip());
        Optional<JekyllDocument> found = tag.name().equals("link")
                ? context.files().at(name)
                : context.files().documents.stream()
                        .filter(post -> post.isPost() && post.name().equals(ProjectPaths.name(name)))
                        .min(Comparator.comparing(post -> !post.path().contains(ProjectPaths.folder(name) + "/")));
        String copy = context.files().copies.entrySet().stream()
                .filter(entry -> found.isEmpty() && entry.getValue().equals(name))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(name);
        return escaped(found.map(JekyllDocument::url).orElse("/" + copy)).replace(" ", "%20");
    }

    /** A file that is plain enough comes in. One that a theme has, or that loops, is left to a shortcode of its name. */
    private String include(LiquidToken tag, int depth) {
        String[] parts = tag.content().split("\\s(?![^{}\"']*+}})", 2);
        String name = text(LiquidToken.listOf(parts[0]), depth).strip();
        JekyllConfig config = context.config();
        String folder = tag.name().equals("include_relative")
                ? ProjectPaths.folder(page.file())
                : config.at(config.all().get("includes_dir").text("_includes"));
        Map<String, @Nullable Object> arguments = arguments(parts.length > 1 ? parts[1] : "");
        List<LiquidToken> tokens = LiquidToken.listOf(
                name.contains("..")
                        ? ""
                        : page.project().text(join(folder, name)).orElse(""));
        boolean found = !name.contains("..") && page.project().isFile(join(folder, name));
        boolean loops = tokens.stream().anyMatch(token -> token.name().equals("for"));
        if (!found || (loops && !ProjectPaths.isPage(name))) {
            String shortcode = ProjectPaths.stem(name)
                    .replaceAll("[^\\w-]", "-")
                    .replaceFirst("^(?![A-Za-z])|^include$", "part$0");
            Map<String, String> printed = printed(arguments);
            Optional.ofNullable(printed.get("image_path")).ifPresent(image -> printed.putIfAbsent("src", image));
            // A file ends in a line break, which stands in for the one that the hyphen takes away.
            return new Components.Tag(shortcode, printed, false, true).asShortcode()
                    + (tag.written().endsWith("-%}") ? "\n" : "");
        }
        includes++;
        Object outer = values.of("include");
        values.assign("include", arguments);
        String text = text(tokens, depth);
        values.assign("include", outer);
        return text;
    }

    private Map<String, @Nullable Object> arguments(String written) {
        Map<String, @Nullable Object> arguments = new LinkedHashMap<>();
        ARGUMENT.matcher(written).results().forEach(pair -> {
            String value = pair.group(2);
            arguments.put(
                    pair.group(1),
                    value.matches("(?s)\".*\"")
                            ? value.substring(1, value.length() - 1).replace("\\\"", "\"")
                            : values.of(value));
        });
        return arguments;
    }

    private static Map<String, String> printed(Map<String, @Nullable Object> arguments) {
        Map<String, String> printed = new LinkedHashMap<>();
        arguments.forEach((key, value) -> printed.put(key, new ConfigValue(value).text("")));
        return printed;
    }

    /** Where the block that opens at this token closes; past the last token if it never does. */
    private static int end(List<LiquidToken> tokens, int start) {
        String name = tokens.get(start).name();
        int open = 0;
        for (int at = start; at < tokens.size(); at++) {
            String other = tokens.get(at).name();
            open += other.equals(name) ? 1 : other.equals("end" + name) ? -1 : 0;
            if (open == 0) {
                return at;
            }
        }
        return tokens.size();
    }
}
