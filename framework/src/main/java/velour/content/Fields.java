package velour.content;

import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a page's front matter says.
 *
 * @param start the latest of its dates, before which the page is not shown
 * @param aliases as written; one from {@code redirect_from} always starts with a slash
 */
record Fields(
        @Nullable String title,
        @Nullable String description,
        boolean draft,
        @Nullable ZonedDateTime date,
        @Nullable ZonedDateTime start,
        @Nullable ZonedDateTime updated,
        @Nullable ZonedDateTime expires,
        Map<String, List<Term>> terms,
        @Nullable String url,
        @Nullable String slug,
        List<String> aliases,
        double weight,
        @Nullable String layout,
        Map<String, @Nullable Object> meta) {
    static final Fields NONE = new Fields(
            null,
            null,
            false,
            null,
            null,
            null,
            null,
            Map.of(),
            null,
            null,
            List.of(),
            Double.POSITIVE_INFINITY,
            null,
            Map.of());
}
