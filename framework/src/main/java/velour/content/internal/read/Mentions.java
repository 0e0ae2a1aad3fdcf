package velour.content.internal.read;

import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import velour.content.internal.store.SitePaths;
import velour.content.internal.store.SourceNames;

/** Finds what may be the names of assets in a text, without parsing it. It finds too many sooner than too few. */
public final class Mentions {
    private static final int LONGEST = 300;
    private static final int LONGEST_TYPE = 5;
    private static final Pattern ESCAPE = Pattern.compile("\\\\(\\p{Punct})");

    private Mentions() {}

    /** Each is decoded and in lower case, with any folders that were written before it. */
    static Set<String> in(String written) {
        String text = ESCAPE.matcher(written).replaceAll("$1").replace("&amp;", "&");
        Set<String> found = new HashSet<>();
        int previous = 0;
        int earliest = 0;
        for (int dot = text.indexOf('.'); dot >= 0; dot = text.indexOf('.', dot + 1)) {
            int end = dot + 1;
            while (end < text.length()
                    && end - dot <= LONGEST_TYPE
                    && text.charAt(end) < 128
                    && Character.isLetterOrDigit(text.charAt(end))) {
                end++;
            }
            if (end - dot > 2 && SourceNames.isAsset(text.substring(dot, end))) {
                // A name may hold one more ending, as "scan.pdf (1).png" does, but not a whole row of names.
                addStarts(text, earliest, dot, end, found);
                earliest = previous;
                previous = end;
            }
        }
        return Set.copyOf(found);
    }

    /** A name may have spaces and brackets in it, so it may start after any of them. */
    public static boolean mayStartAfter(char before) {
        return " \t(['=,\n\"<|".indexOf(before) >= 0;
    }

    private static void addStarts(String text, int earliest, int dot, int end, Set<String> found) {
        for (int at = dot - 1; at >= earliest && dot - at < LONGEST; at--) {
            char before = at == 0 ? '\n' : text.charAt(at - 1);
            if (mayStartAfter(before)) {
                found.add(SitePaths.fold(SitePaths.normal(SitePaths.decode(text.substring(at, end)))));
            }
            if ("\n\"<|".indexOf(before) >= 0) {
                return;
            }
        }
    }
}
