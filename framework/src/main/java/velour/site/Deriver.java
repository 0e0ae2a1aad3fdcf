package velour.site;

import java.io.IOException;
import java.util.Optional;
import velour.content.Asset;
import velour.http.Response;

/**
 * Makes files from those that lie beside the pages, such as a smaller copy of a photograph. A derived file's path is its
 * original's with an ending: {@code /blog/cup.jpg.800w.jpg}. The deriver is asked only if the visitor may have the
 * original, so it has nothing to hide.
 */
@FunctionalInterface
public interface Deriver {
    /**
     * Empty if this deriver makes no such file. Anyone can ask for any ending, so make only a fixed few.
     *
     * @param ending two words of lower-case letters and digits, with a dot between them
     */
    Optional<Response> derive(Asset original, String ending) throws IOException;
}
