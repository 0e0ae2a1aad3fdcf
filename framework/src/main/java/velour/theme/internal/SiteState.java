package velour.theme.internal;

import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import velour.support.internal.Reads;

/** What the template engine needs of the variable {@code site}: one state of a site, for one language and audience. */
public interface SiteState {
    Locale locale();

    /** Where the tag {@code once} keeps its output, for as long as this state lasts. Thread-safe. */
    Map<Object, Reads.Tracked<String>> fragments();

    /** As HTML, with links resolved from the page, or from the top if that is not one of the site's pages. */
    String markdown(String text, @Nullable Object page);
}
