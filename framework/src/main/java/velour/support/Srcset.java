package velour.support;

import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The value of an image's {@code srcset} attribute, for code that rewrites the links in HTML. */
public final class Srcset {
    private static final Pattern CANDIDATE = Pattern.compile("([^\\s,](?:\\S*[^\\s,])?)([^,]*+)");

    private Srcset() {}

    /** Changes each URL, and keeps the rest. As in a browser, a URL ends at white space and may have commas inside. */
    public static String rewrite(String srcset, UnaryOperator<String> url) {
        return CANDIDATE
                .matcher(srcset)
                .replaceAll(found -> Matcher.quoteReplacement(url.apply(found.group(1)) + found.group(2)));
    }
}
