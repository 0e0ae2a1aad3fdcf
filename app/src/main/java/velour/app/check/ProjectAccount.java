package velour.app.check;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import velour.content.Asset;
import velour.content.ForbiddenPathException;
import velour.content.PageService;
import velour.content.Problem;
import velour.content.Problem.Severity;

/** Words the problems of another tool's project: by the project's own files, and each kind of loss once. */
record ProjectAccount(Path project, PageService pages) {
    static String leftOut(String shortcode, String uses) {
        return "the shortcode or component %s cannot run, so only what it encloses shows (%s). To define it, add shortcodes/%s.peb to the theme."
                .formatted(shortcode, uses, shortcode);
    }

    List<Problem> of(List<Problem> found) {
        List<Problem> account = new ArrayList<>();
        Map<String, List<Problem>> notes = new LinkedHashMap<>();
        found.stream()
                .map(it -> new Problem(file(it.source()), it.line(), it.message(), it.severity()))
                .sorted(Comparator.comparing(Problem::source).thenComparingInt(Problem::line))
                .forEach(problem -> (problem.severity() == Severity.NOTE
                                ? notes.computeIfAbsent(problem.message(), any -> new ArrayList<>())
                                : account)
                        .add(problem));
        notes.forEach((message, uses) -> {
            long files = uses.stream().map(Problem::source).distinct().count();
            String count = uses.size() == 1
                    ? ""
                    : " (%d times in %d file%s)".formatted(uses.size(), files, files == 1 ? "" : "s");
            account.add(new Problem(uses.get(0).source(), uses.get(0).line(), message + count, Severity.NOTE));
        });
        return account;
    }

    private String file(String source) {
        try {
            Path real = pages.stored(source).map(Asset::file).orElse(null);
            return real == null
                    ? source
                    : project.toRealPath().relativize(real).toString().replace('\\', '/');
        } catch (ForbiddenPathException | IOException namesAFileAlready) {
            return source;
        }
    }
}
