package velour.content.internal.read;

import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import velour.support.internal.Node;

/**
 * What a page's front matter says.
 *
 * @param readers the roles that may see it, in lower case; none if it is for everyone
 * @param aliases as written; one from {@code redirect_from} always starts with a slash
 */
public record PageKeys(
        @Nullable String title,
        @Nullable String menuTitle,
        @Nullable String description,
        Set<String> readers,
        Schedule schedule,
        @Nullable ZonedDateTime date,
        @Nullable ZonedDateTime updated,
        Map<String, List<TermName>> terms,
        @Nullable String url,
        @Nullable String slug,
        List<String> aliases,
        double weight,
        @Nullable String layout,
        @Nullable String language,
        @Nullable String image,
        boolean unlisted,
        boolean inSitemap,
        Map<String, @Nullable Object> meta) {
    static final PageKeys NONE = new FieldReader(new KeyLookup(new Node.Mapping(Map.of(), 1), List.of(), "", List.of()))
            .read(ZoneOffset.UTC);
}
