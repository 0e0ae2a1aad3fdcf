package velour.app.projects.internal.mkdocs;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.Inclusion;
import velour.app.projects.internal.ProjectPaths;
import velour.content.format.ProjectPage;

/** The extension {@code pymdownx.snippets}: {@code --8<-- "file"}, in code too, with lines and sections. */
final class SnippetIncludes {
    private static final String NAME = "pymdownx.snippets";
    private static final Pattern MARK =
            Pattern.compile("([ \\t>]*+)(;*+)-++8<-++(?:[ \\t]++(?:\"(.+)\"|'(.+)'))?[ \\t]*+");
    private static final Pattern SECTION = Pattern.compile(
            "(?i)(?<![;-])(;*+)-++8<-++[ \\t]++\\[[ \\t]*+(start|end)[ \\t]*+:[ \\t]*+([a-z][\\w-]*+)[ \\t]*+]");
    private static final Pattern TARGET =
            Pattern.compile("(?i)(.*?)(?::([a-z][\\w-]*+)|:((?:-?\\d{0,9}(?::-?\\d{0,9})?,?){1,50}))?");

    private final ProjectPage page;
    private final MkDocsConfig config;
    private final ConfigValue options;
    private final Inclusion inclusion;

    SnippetIncludes(ProjectPage page, MkDocsConfig config) {
        this.page = page;
        this.config = config;
        this.options = config.extension(NAME);
        this.inclusion = new Inclusion(page, "Name its folder under base_path of " + NAME + ".");
    }

    /** Where snippets are looked for. */
    static List<String> folders(MkDocsConfig config) {
        return config.extension(NAME).get("base_path").or(new ConfigValue("")).texts().stream()
                .map(folder -> folder.replace("$docs_dir", config.docs()).replace("$config_dir", "."))
                .toList();
    }

    /** The page's body with its snippets in. */
    String expand() {
        if (!config.extensions().containsKey(NAME)) {
            return page.body();
        }
        Stream<String> appended = options.get("auto_append").texts().stream().map(file -> "\n\n" + include(file, ""));
        return expand(page.body()) + appended.collect(Collectors.joining());
    }

    private String expand(String text) {
        if (!text.contains("8<-")) {
            return text;
        }
        List<String> out = new ArrayList<>();
        boolean inBlock = false;
        for (String line : text.split("\n", -1)) {
            Matcher mark = MARK.matcher(line);
            Matcher section = SECTION.matcher(line);
            if (section.find()) {
                if (!section.group(1).isEmpty()) {
                    out.add(line.substring(0, section.start()) + line.substring(section.start() + 1));
                }
            } else if (!mark.matches()) {
                String margin =
                        line.substring(0, line.length() - line.stripLeading().length());
                out.add(inBlock && !line.isBlank() ? Inclusion.indent(include(line.strip(), line), margin) : line);
            } else if (!mark.group(2).isEmpty()) {
                out.add(line.replaceFirst(";", ""));
            } else if (mark.group(3) == null && mark.group(4) == null) {
                inBlock = !inBlock;
            } else {
                out.add(Inclusion.indent(
                        include(mark.group(mark.group(3) != null ? 3 : 4).strip(), line), mark.group(1)));
            }
        }
        return String.join("\n", out);
    }

    private String include(String target, String written) {
        Matcher parts = TARGET.matcher(target);
        if (target.startsWith(";") || !parts.matches()) {
            return "";
        }
        if (target.matches("https?://.*")) {
            return inclusion.refuse(written, "nothing is fetched from other sites. Copy its file into the project.");
        }
        List<String> places = folders(config).stream()
                .map(folder -> folder.replace("$page_dir", ProjectPaths.folder(page.file())))
                .map(folder -> ProjectPaths.name(folder).equals(parts.group(1))
                        ? folder
                        : ProjectPaths.join(folder, parts.group(1)))
                .toList();
        Optional<String> file = places.stream().filter(page.project()::isFile).findFirst();
        return inclusion.of(
                file.orElse(places.isEmpty() ? parts.group(1) : places.get(0)),
                target.substring(parts.end(1)),
                written,
                text -> expand(select(text, parts, written)));
    }

    private String select(String text, Matcher parts, String written) {
        String name = parts.group(2);
        if (name == null && parts.group(3) == null) {
            return text.replaceFirst("\\n\\z", "");
        }
        if (name != null && text.lines().noneMatch(line -> isMark(line, "start", name))) {
            return inclusion.refuse(written, "its file has no section " + name + ". Check the name.");
        }
        String part = name != null
                ? Inclusion.region(text, line -> isMark(line, "start", name), line -> isMark(line, "end", name))
                : Stream.of(parts.group(3).split(",", -1))
                        .map(range -> lines(text, range))
                        .collect(Collectors.joining("\n"));
        return options.get("dedent_subsections").flag(false) ? Inclusion.dedent(part) : part;
    }

    private static boolean isMark(String line, String kind, String name) {
        Matcher mark = SECTION.matcher(line);
        return mark.find()
                && mark.group(1).isEmpty()
                && mark.group(2).equalsIgnoreCase(kind)
                && mark.group(3).equals(name);
    }

    // One number alone is where the lines start. A negative one counts from the end.
    private static String lines(String text, String range) {
        String[] ends = (range + ":").split(":", -1);
        int count = (int) text.lines().count();
        int from = ends[0].matches("-?\\d{1,9}") ? Integer.parseInt(ends[0]) : 1;
        int to = ends[1].matches("-?\\d{1,9}") ? Integer.parseInt(ends[1]) : count;
        return Inclusion.lines(text, from < 0 ? count + from + 1 : from, to < 0 ? count + to : to);
    }
}
