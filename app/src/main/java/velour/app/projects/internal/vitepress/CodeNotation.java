package velour.app.projects.internal.vitepress;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import velour.app.projects.internal.CodeBlock;

/** Turns comments such as {@code // [!code ++]} into marked lines. A line that comes or goes also gets its sign. */
final class CodeNotation {
    private static final Pattern NOTE =
            Pattern.compile(" ?\\[!code (\\+\\+|--|highlight|hl|focus|error|warning|word:[^]:]++)(?::(\\d{1,6}))?]");
    private static final Pattern EMPTY_COMMENT =
            Pattern.compile("(?://|#|--|;+|%+|<!--\\s*-->|\\{?/\\*\\s*\\*/}?)\\s*+$");

    private CodeNotation() {}

    /** @param numbered whether the site numbers the lines of all blocks */
    static CodeBlock apply(CodeBlock block, boolean numbered) {
        List<String> lines = new ArrayList<>();
        BitSet marked = new BitSet();
        BitSet added = new BitSet();
        BitSet removed = new BitSet();
        for (String line : block.info().contains("twoslash") ? shown(block.lines()) : block.lines()) {
            Matcher note = NOTE.matcher(line);
            boolean noted = false;
            while (note.find()) {
                noted = true;
                int end = lines.size() + (note.group(2) == null ? 1 : Integer.parseInt(note.group(2)));
                marked.set(lines.size(), end, !note.group(1).startsWith("word") || marked.get(lines.size()));
                (note.group(1).equals("++") ? added : note.group(1).equals("--") ? removed : new BitSet())
                        .set(lines.size(), end);
            }
            String code = noted
                    ? EMPTY_COMMENT
                            .matcher(note.replaceAll(""))
                            .replaceFirst("")
                            .stripTrailing()
                    : line;
            // A note on a line of its own is about the next.
            if (!noted || !code.isEmpty()) {
                lines.add(code);
            }
        }
        for (int at = 0; at < lines.size() && !(added.isEmpty() && removed.isEmpty()); at++) {
            lines.set(at, (added.get(at) ? "+ " : removed.get(at) ? "- " : "  ") + lines.get(at));
        }
        String info = block.info().replaceFirst("^(\\w+)-vue\\b", "$1");
        boolean numbers = numbered && !info.contains("line-numbers") && !info.matches("mermaid|math");
        return new CodeBlock(numbers ? (info.isEmpty() ? "text" : info) + " :line-numbers" : info, lines)
                .marking(marked);
    }

    /** Twoslash cuts away what only the compiler needs, and takes its options from comments. */
    private static List<String> shown(List<String> all) {
        List<String> lines = new ArrayList<>();
        boolean cut = false;
        for (String line : all) {
            switch (line.strip()) {
                case "// ---cut---", "// ---cut-before---" -> lines.clear();
                case "// ---cut-start---", "// ---cut-after---" -> cut = true;
                case "// ---cut-end---" -> cut = false;
                default ->
                    lines.addAll(
                            cut || line.matches("\\s*+// *+(\\^[?|^]++|@(?!filename)\\w++(: .*)?) *+")
                                    ? List.of()
                                    : List.of(line));
            }
        }
        return lines;
    }
}
