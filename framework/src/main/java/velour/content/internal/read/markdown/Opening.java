package velour.content.internal.read.markdown;

import java.time.Duration;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.Node;

/** Parses just enough of a body to find its title or its summary, however long or costly the rest is. */
public final class Opening {
    private static final int LENGTH = 16_000;
    private static final Duration TIME = Duration.ofSeconds(5);
    private static final int MOST_LABELS = 2000;
    private static final Pattern DEFINITION = Pattern.compile(" {0,3}(\\[[^\\[\\]\\n]{1,999}+]:)");

    private Opening() {}

    /** What the function finds in the parsed opening; empty if even that is too much. */
    public static String read(String body, Function<Node, String> find) {
        boolean commentMayClose = body.length() > LENGTH && body.indexOf("%%", end(body) - 1) >= 0;
        try {
            return Budget.run(
                    Budget.HEAVY, Long.MAX_VALUE, TIME, () -> find.apply(Outline.parse(cut(body), commentMayClose)));
        } catch (Budget.Exceeded e) {
            return "";
        }
    }

    /** Whether the body that this thread has just parsed whole is what {@link #read} would have parsed. */
    public static boolean isWhole(String body) {
        return body.length() <= LENGTH && !Budget.current().isHeavy();
    }

    private static int end(String body) {
        int lineEnd = body.lastIndexOf('\n', LENGTH);
        return lineEnd > LENGTH / 2 ? lineEnd : LENGTH;
    }

    /** The start of the body, with stand-ins for what gives it meaning from further down. */
    private static String cut(String body) {
        if (body.length() <= LENGTH) {
            return body;
        }
        int end = end(body);
        String start = body.substring(0, end);
        // In front, because the cut may leave a fence open.
        StringBuilder definitions = new StringBuilder();
        boolean more = false;
        boolean fenced = false;
        int labels = 0;
        Matcher definition = DEFINITION.matcher(body);
        Matcher marker = Outline.MORE.matcher(body);
        for (int at = 0, next; at < body.length(); at = next + 1) {
            next = body.indexOf('\n', at) < 0 ? body.length() : body.indexOf('\n', at);
            fenced ^= body.startsWith("```", at) || body.startsWith("~~~", at);
            if (at > end && !fenced) {
                more |= marker.region(at, next).lookingAt();
                if (definition.region(at, next).lookingAt() && labels++ < MOST_LABELS) {
                    definitions.append(definition.group(1)).append(" -\n\n");
                }
            }
        }
        return definitions + (definitions.isEmpty() ? "" : "<!-- -->\n\n") + start + (more ? "\n\n<!--more-->" : "");
    }
}
