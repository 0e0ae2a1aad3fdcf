package velour.content.internal.read;

import java.time.ZonedDateTime;
import org.jspecify.annotations.Nullable;
import velour.content.internal.store.SourceNames;

/** All that the rest of the site knows of a page. An edit of the body alone leaves it the same instance. */
public record Facts(
        String source,
        Address address,
        String title,
        @Nullable ZonedDateTime date,
        Schedule schedule,
        PageKeys keys) {
    /** Whether this is the text for missing pages. */
    public boolean isNotFoundPage() {
        return SourceNames.stem(source).equals("404");
    }

    /** Whether menus, listings, feeds and search have the page, and not its URL alone. */
    public boolean isListed() {
        return !keys.unlisted() && !isNotFoundPage();
    }

    // Equal maps may differ in their order, which a template can see.
    boolean saysTheSameAs(Facts other) {
        return equals(other) && keys.meta().toString().equals(other.keys.meta().toString());
    }
}
