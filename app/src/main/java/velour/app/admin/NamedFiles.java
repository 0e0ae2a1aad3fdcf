package velour.app.admin;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rewrites for a move the paths of files that are no links: in front matter, in includes, and in site files. */
record NamedFiles(SourceFiles files, Relocation move) {
    private static final Pattern FRONT_MATTER = Pattern.compile(
            "(?s)\\A\\s*+(?:---[ \\t]*+\\n.*?(?<=\\n)(?:---|\\.\\.\\.)|\\+{3}[ \\t]*+\\n.*?(?<=\\n)\\+{3}|\\{\\s*+\".*?}(?=\\n))");

    /** A whole value that ends like a file or a folder, with or without quotes. */
    private static final Pattern VALUE = Pattern.compile(
            "(?m)(?:[:=,\\[] *+|^ *+- ++)[\"']?+([^\\s\"'#:,\\[\\]{}][^\\n\"'#:,\\[\\]{}]{0,500}?(?:\\.\\w{2,8}|/))(?=[\"'#,\\]}]| *+$| ++#)");

    private static final Pattern INCLUDE = Pattern.compile("\\{\\{[<%]\\s*+include\\s++(?:file=)?\"([^\"#\\n]++)");

    static int bodyStart(String text) {
        Matcher matter = FRONT_MATTER.matcher(text);
        return matter.lookingAt() ? matter.end() : 0;
    }

    String inPage(String source, String text) {
        int body = bodyStart(text);
        return replace(VALUE, source, text.substring(0, body)) + replace(INCLUDE, source, text.substring(body));
    }

    String inSiteFile(String source, String text) {
        return replace(VALUE, source, text);
    }

    private String replace(Pattern pattern, String source, String text) {
        return pattern.matcher(text)
                .replaceAll(found -> Matcher.quoteReplacement(text.substring(found.start(), found.start(1))
                        + after(source, found.group(1), pattern == INCLUDE)));
    }

    /** @param include whether the path may also be from the top, and without its ending */
    private String after(String source, String written, boolean include) {
        String folder = FileNames.folder(source);
        String nextFolder = FileNames.folder(move.sourceAfter(source));
        for (String base : include && !written.startsWith(".") ? List.of(folder, "") : List.of(folder)) {
            for (String ending : include ? List.of("", ".md") : List.of("")) {
                String target = FileNames.resolve(base, written + ending);
                String next = move.sourceAfter(target);
                if (written.endsWith("/") ? !next.equals(target) : files.exists(target)) {
                    boolean fromTop = written.startsWith("/") || !base.equals(folder);
                    if (FileNames.resolve(fromTop ? "" : nextFolder, written + ending)
                            .equals(next)) {
                        return written;
                    }
                    String path = fromTop
                            ? (written.startsWith("/") ? "/" : "") + next
                            : FileNames.relative(nextFolder, next);
                    return path + (written.endsWith("/") ? "/" : "");
                }
            }
        }
        return written;
    }
}
