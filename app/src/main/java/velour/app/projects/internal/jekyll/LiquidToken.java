package velour.app.projects.internal.jekyll;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A piece of a text with Liquid in it.
 *
 * @param name of the tag, or else {@link #TEXT} or {@link #OUTPUT}
 * @param content the text, the expression, or what follows the tag's name
 */
record LiquidToken(String name, String content, String written) {
    static final String TEXT = "";
    static final String OUTPUT = "{{";

    private static final Pattern MARKUP =
            Pattern.compile("(?s)\\{%-?\\s*+(#|[\\w-]*\\w)(.{0,5000}?)-?%}|\\{\\{-?(.{0,2000}?)-?}}");

    /** What {@code raw} encloses is text. Space that a hyphen asks to remove is gone. */
    static List<LiquidToken> listOf(String text) {
        List<LiquidToken> tokens = new ArrayList<>();
        Matcher markup = MARKUP.matcher(text);
        Matcher endOfRaw = Pattern.compile("\\{%-?\\s*+endraw\\s*+-?%}").matcher(text);
        int done = 0;
        boolean trims = false;
        while (markup.find(done)) {
            String written = markup.group();
            String before = text.substring(done, markup.start());
            before = trims ? before.stripLeading() : before;
            tokens.add(text(written.charAt(2) == '-' ? before.stripTrailing() : before));
            done = markup.end();
            trims = written.charAt(written.length() - 3) == '-';
            if (markup.group(1) == null) {
                tokens.add(new LiquidToken(OUTPUT, markup.group(3).strip(), written));
            } else if (markup.group(1).equals("raw")) {
                boolean closed = endOfRaw.find(done);
                tokens.add(text(text.substring(done, closed ? endOfRaw.start() : text.length())));
                done = closed ? endOfRaw.end() : text.length();
                trims = false;
            } else {
                tokens.add(new LiquidToken(markup.group(1), markup.group(2).strip(), written));
            }
        }
        tokens.add(text(trims ? text.substring(done).stripLeading() : text.substring(done)));
        return tokens;
    }

    private static LiquidToken text(String text) {
        return new LiquidToken(TEXT, text, text);
    }
}
