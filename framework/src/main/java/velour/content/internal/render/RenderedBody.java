package velour.content.internal.render;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import velour.content.internal.read.Fault;

/**
 * A body as HTML, with what was found on the way. Lines are those of the source file.
 *
 * @param titleId of the heading that gave or repeats the title, and was taken out
 */
public record RenderedBody(
        String html,
        @Nullable String titleId,
        List<Section> sections,
        List<Reference> references,
        List<Tag> unknownTags,
        List<Fault> faults,
        Set<String> embedded,
        Set<String> features) {
    /** A heading, with its plain text. */
    public record Section(int level, String id, String text) {}

    /** A link or an image: as written, the site path that it leads to, and the URL that it was given. */
    public record Reference(
            int line,
            String target,
            @Nullable String path,
            @Nullable String url,
            @Nullable String fragment,
            boolean external,
            boolean image) {}

    /** A shortcode that nothing defines. */
    public record Tag(String name, int line) {}
}
