package velour.app.projects.internal.vitepress;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import velour.app.projects.internal.CodeBlock;
import velour.app.projects.internal.Inclusion;
import velour.app.projects.internal.LinkedFiles;
import velour.app.projects.internal.ProjectPaths;
import velour.app.projects.internal.Prose;
import velour.content.format.ProjectPage;

/** Brings in what one page names with {@code <!--@include: file-->} and {@code <<< file}. */
final class FileImports {
    private static final Pattern INCLUDE =
            Pattern.compile("<!--\\s*+@include:\\s*+(.*?)(?:#([^\\s{#]+?))?(?:\\{(\\d{0,9}),(\\d{0,9})})?\\s*-->");
    private static final Pattern SNIPPET = Pattern.compile(
            "(?m)^([ \\t>]*+)<<< *+(.+?)(?:#([\\w.-]++))?(?: ?\\{([\\d,-]*+) ?([^{}\\s]*+)([^{}\\n]*+)})?(?: ?\\[(.+)])?[ \\t]*+$");
    private static final Pattern MARKER = Pattern.compile(
            "(?i)\\s*+(?://|/\\*|<!--|#pragma|::|--|\\(\\*|;+|%|'|@?rem\\b|(?=#))\\s*+#?\\s*+(end ?)?region\\b\\s*+\"?([\\w.-]*?)\"?\\s*(?:\\*/|-->|\\*\\))?\\s*+");
    private static final Pattern HEADING = Pattern.compile("(?m)^(#{1,6}) ++(.*?)(?:\\s*\\{#([^\\s}]++)})?[ #]*$");

    /** The page's own, and then those of the files that it includes. */
    final List<String> folders = new ArrayList<>();

    private final ProjectPage page;
    private final LinkedFiles linked;
    private final Inclusion inclusion;

    FileImports(ProjectPage page, LinkedFiles linked) {
        this.page = page;
        this.linked = linked;
        this.inclusion = new Inclusion(page, "If the pages are in docs, name the folder above it with --project.");
        folders.add(ProjectPaths.folder(page.file()));
    }

    String expand(String markdown) {
        return expand(markdown, folders.get(0));
    }

    // As in VitePress, an include works in code too.
    private String expand(String markdown, String folder) {
        String text = Prose.replace(markdown, SNIPPET, match -> snippet(match, folder));
        return Prose.replaceEverywhere(text, INCLUDE, match -> include(match, folder));
    }

    private String include(MatchResult match, String folder) {
        String file = file(folder, match.group(1));
        return inclusion.of(file, match.group(), match.group(), whole -> {
            String name = match.group(2);
            boolean markdown = ProjectPaths.isPage(file);
            String text = markdown && match.group(3) == null
                    ? page.project().body(file).orElse("")
                    : whole;
            Optional<String> part =
                    name == null ? Optional.of(text) : region(text, name).or(() -> section(text, name));
            if (part.isEmpty()) {
                return inclusion.refuse(
                        match.group(), file + " has no region or heading " + name + ". Correct the name.");
            }
            folders.add(ProjectPaths.folder(file));
            String lines =
                    Inclusion.lines(part.get(), number(match.group(3), 1), number(match.group(4), Integer.MAX_VALUE));
            return markdown ? expand(lines, ProjectPaths.folder(file)) : lines;
        });
    }

    private String snippet(MatchResult match, String folder) {
        String file = file(folder, match.group(2));
        String name = match.group(3);
        return inclusion.of(file, match.group(), match.group().strip(), text -> {
            Optional<String> code =
                    name == null ? Optional.of(text) : region(text, name).map(Inclusion::dedent);
            if (code.isEmpty()) {
                return inclusion.refuse(match.group().strip(), file + " has no region " + name + ". Correct the name.");
            }
            String language = given(match.group(5)).isEmpty() ? ProjectPaths.type(file) : match.group(5);
            String info = (language.isEmpty() ? "text" : language)
                    + (given(match.group(4)).isEmpty() ? "" : " {" + match.group(4) + "}")
                    + given(match.group(6))
                    + " [" + Objects.requireNonNullElse(match.group(7), ProjectPaths.name(file)) + "]";
            return Inclusion.indent(CodeBlock.fenced(info.replace("`", ""), code.get()), match.group(1));
        });
    }

    private String file(String folder, String written) {
        return linked.file(folder, written.strip().replaceFirst("^@/?", "@/"));
    }

    /** All regions of that name, without the marks of any. */
    private static Optional<String> region(String text, String name) {
        List<String> lines = new ArrayList<>();
        boolean found = false;
        int depth = 0;
        for (String line : text.lines().toList()) {
            Matcher marker = MARKER.matcher(line);
            if (line.length() > 200 || !marker.matches()) {
                lines.addAll(depth > 0 ? List.of(line) : List.of());
            } else if (marker.group(1) != null) {
                depth = marker.group(2).equals(name) ? 0 : Math.max(0, depth - 1);
            } else if (depth > 0 || marker.group(2).equals(name)) {
                found = true;
                depth++;
            }
        }
        return found ? Optional.of(String.join("\n", lines)) : Optional.empty();
    }

    /** What stands below the heading with this id. */
    private static Optional<String> section(String text, String id) {
        BitSet code = Prose.code(text);
        List<MatchResult> headings = HEADING.matcher(text)
                .results()
                .filter(heading -> !code.get(heading.start()))
                .dropWhile(heading ->
                        !id.equals(heading.group(3) != null ? heading.group(3) : Anchors.slug(heading.group(2))))
                .toList();
        return headings.stream()
                .findFirst()
                .map(first -> text.substring(
                        first.end(),
                        headings.stream()
                                .skip(1)
                                .filter(heading -> heading.group(1).length()
                                        <= first.group(1).length())
                                .mapToInt(MatchResult::start)
                                .findFirst()
                                .orElse(text.length())));
    }

    private static int number(@Nullable String written, int absent) {
        return written == null || written.isEmpty() ? absent : Integer.parseInt(written);
    }

    private static String given(@Nullable String written) {
        return written == null ? "" : written;
    }
}
