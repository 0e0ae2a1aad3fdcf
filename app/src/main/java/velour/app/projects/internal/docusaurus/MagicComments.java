package velour.app.projects.internal.docusaurus;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import velour.app.projects.internal.CodeBlock;
import velour.app.projects.internal.ConfigValue;

/** Turns comments such as {@code // highlight-next-line} into marked lines. */
final class MagicComments {
    private enum Reach {
        NEXT_LINE,
        START,
        END
    }

    private static final Pattern COMMENT = Pattern.compile(
            "\\s*+(?://|#|--|%|;+|'|!|(?i:rem)\\b|\\{?\\s*/\\*|<!--|\\(\\*)\\s*+(.+?)\\s*+(?:\\*/\\s*}?|-->|\\*\\))?\\s*+");

    private final Map<String, Reach> known = new HashMap<>(
            Map.of("highlight-next-line", Reach.NEXT_LINE, "highlight-start", Reach.START, "highlight-end", Reach.END));

    /** @param configured the site's further comments */
    MagicComments(ConfigValue configured) {
        for (ConfigValue comment : configured.items()) {
            comment.get("line").text().ifPresent(text -> known.put(text, Reach.NEXT_LINE));
            comment.get("block", "start").text().ifPresent(text -> known.put(text, Reach.START));
            comment.get("block", "end").text().ifPresent(text -> known.put(text, Reach.END));
        }
    }

    CodeBlock apply(CodeBlock block) {
        // A block that names its lines shows such comments as they are.
        if (block.info().matches(".*\\{[\\d,-]+}.*")) {
            return block;
        }
        List<String> lines = new ArrayList<>();
        BitSet marked = new BitSet();
        boolean inside = false;
        for (String line : block.lines()) {
            Matcher comment = COMMENT.matcher(line);
            Reach reach = line.length() < 200 && comment.matches() ? known.get(comment.group(1)) : null;
            if (reach == Reach.NEXT_LINE || (reach == null && inside)) {
                marked.set(lines.size());
            }
            if (reach == null) {
                lines.add(line);
            } else if (reach != Reach.NEXT_LINE) {
                inside = reach == Reach.START;
            }
        }
        return new CodeBlock(block.info(), lines).marking(marked);
    }
}
