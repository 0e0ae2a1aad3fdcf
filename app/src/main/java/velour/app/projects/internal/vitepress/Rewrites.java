package velour.app.projects.internal.vitepress;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.ProjectPaths;
import velour.app.projects.internal.Prose;
import velour.app.projects.internal.Script;
import velour.app.projects.internal.Script.Unread;
import velour.content.format.Project;
import velour.content.format.ProjectException;
import velour.content.format.Translation;

/** The key {@code rewrites}: a function, or patterns such as {@code packages/:name/docs/:rest*}. */
final class Rewrites {
    private static final String GROUP = "\\(((?:[^()\\\\]|\\\\.|\\((?:[^()\\\\]|\\\\.)*+\\))++)\\)";
    private static final Pattern PART =
            Pattern.compile("([/.]?)(?::(\\w++)(?:" + GROUP + ")?|" + GROUP + ")([*+?]?)|\\\\?(.)");

    /** @param names of its groups; those without one are numbered */
    private record Rule(Pattern from, List<String> names, String to) {}

    private final Translation site;
    private final ConfigValue written;
    private final List<Rule> rules = new ArrayList<>();
    private final Set<Unread> unread = new LinkedHashSet<>();

    Rewrites(Project project, Translation site, VitePressConfig config) {
        this.site = site;
        this.written = config.all().get("rewrites");
        unread.addAll(Script.unread(written));
        written.entries().forEach((from, to) -> {
            try {
                to.text().ifPresent(target -> rules.add(rule(from, target)));
            } catch (PatternSyntaxException e) {
                throw new ProjectException(
                        config.file(),
                        ProjectPaths.lineOf(project, config.file(), from),
                        "the rewrite of " + from + " is no pattern: " + e.getDescription() + ". Correct it.");
            }
        });
    }

    /** The name under which a file is published. */
    String apply(String name) {
        ConfigValue made = written.raw() instanceof Map<?, ?> ? byRules(name) : Script.call(written, name);
        unread.addAll(Script.unread(made));
        return made.text()
                .map(ProjectPaths::join)
                .filter(source -> source.endsWith(".md") && !source.startsWith("../"))
                .orElse(name);
    }

    void noteUnread() {
        unread.forEach(
                place -> site.note(
                        place.file(),
                        place.line(),
                        "only running the script would give this rewrite, so its pages are at the addresses of their files. Write it as a pattern."));
    }

    private ConfigValue byRules(String name) {
        for (Rule rule : rules) {
            Matcher match = rule.from().matcher(name);
            if (match.matches()) {
                int[] unnamed = {0};
                return new ConfigValue(Prose.replaceEverywhere(rule.to(), PART, part -> {
                    if (part.group(6) != null) {
                        return part.group(6);
                    }
                    int index = rule.names().indexOf(part.group(2) != null ? part.group(2) : "" + unnamed[0]++);
                    String value = index < 0 ? null : match.group("p" + index);
                    return value == null ? "" : part.group(1) + value;
                }));
            }
        }
        return ConfigValue.NONE;
    }

    private static Rule rule(String from, String to) {
        List<String> names = new ArrayList<>();
        if (from.startsWith("^")) {
            String regex = Prose.replaceEverywhere(
                    from, Pattern.compile("(?<!\\\\)\\((?:\\?<(\\w+)>|(?!\\?))"), group -> open(names, group.group(1)));
            return new Rule(Pattern.compile("(?:" + regex + ").*"), names, to);
        }
        String regex = Prose.replaceEverywhere(from, PART, part -> {
            if (part.group(6) != null) {
                return Pattern.quote(part.group(6));
            }
            String one = "(?:"
                    + Objects.requireNonNullElse(part.group(3), Objects.requireNonNullElse(part.group(4), "[^/]+"))
                    + ")";
            String before = Pattern.quote(part.group(1));
            String count = part.group(5);
            String more = count.matches("[*+]") ? "(?:" + (part.group(1).isEmpty() ? "/" : before) + one + ")*" : "";
            return "(?:" + before + open(names, part.group(2)) + one + more + "))" + (count.matches("[*?]") ? "?" : "");
        });
        return new Rule(Pattern.compile(regex, Pattern.CASE_INSENSITIVE), names, to);
    }

    private static String open(List<String> names, @Nullable String name) {
        names.add(
                name != null
                        ? name
                        : ""
                                + names.stream()
                                        .filter(each -> each.matches("\\d+"))
                                        .count());
        return "(?<p" + (names.size() - 1) + ">";
    }
}
