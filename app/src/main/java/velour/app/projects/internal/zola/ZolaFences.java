package velour.app.projects.internal.zola;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import velour.app.projects.internal.CodeBlock;

/** Reads the annotations of a block of code that Velour does not know: {@code name} and {@code hide_lines}. */
final class ZolaFences {
    private static final Pattern RANGE = Pattern.compile("(\\d{1,6})(?:-(\\d{1,6}))?");

    private ZolaFences() {}

    static CodeBlock rewrite(CodeBlock block) {
        String info = block.info().replaceFirst("(^|,)\\s*name=([^,\"]++)", "$1title=\"$2\"");
        BitSet hidden = lines(info, "hide_lines");
        if (hidden.isEmpty()) {
            return new CodeBlock(info, block.lines());
        }
        BitSet marked = lines(info, "hl_lines");
        List<String> shown = new ArrayList<>();
        List<String> marks = new ArrayList<>();
        for (int line = 1; line <= block.lines().size(); line++) {
            if (!hidden.get(line)) {
                shown.add(block.lines().get(line - 1));
                marks.add(marked.get(line) ? shown.size() + " " : "");
            }
        }
        String rest = info.replaceAll(",?\\s*(hide|hl)_lines=[^,]*+", "");
        return new CodeBlock(rest + ",hl_lines=\"" + String.join("", marks) + "\"", shown);
    }

    private static BitSet lines(String info, String annotation) {
        BitSet lines = new BitSet();
        Matcher ranges = Pattern.compile(annotation + "=([^,]*+)").matcher(info);
        for (Matcher range = RANGE.matcher(ranges.find() ? ranges.group(1) : ""); range.find(); ) {
            int from = Integer.parseInt(range.group(1));
            lines.set(from, Math.max(from, range.group(2) == null ? 0 : Integer.parseInt(range.group(2))) + 1);
        }
        return lines;
    }
}
