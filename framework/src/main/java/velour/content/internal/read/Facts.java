package velour.content.internal.read;

import java.time.ZonedDateTime;
import org.jspecify.annotations.Nullable;
import velour.content.internal.store.SitePaths;
import velour.content.internal.store.SourceNames;

/**
 * All that the rest of the site knows of a page. An edit of the body alone leaves it the same instance.
 *
 * @param standsIn whether this is a page of the default language at the address of its missing translation
 */
public record Facts(
        String source,
        Languages.FileName name,
        Address address,
        String title,
        @Nullable ZonedDateTime date,
        Schedule schedule,
        PageKeys keys,
        boolean standsIn) {
    /** For text that has no page of its own, such as the footer. Its links start at the top of the content folder. */
    public static final Facts OF_THE_TOP = new Facts(
            "_site.yaml",
            new Languages.FileName("", "", "index.md"),
            Address.of("index.md", PageKeys.NONE, ""),
            "",
            null,
            Schedule.ALWAYS,
            PageKeys.NONE,
            false);

    /** Whether this is the text for missing pages. */
    public boolean isNotFoundPage() {
        return name.neutral().startsWith("404.")
                && SourceNames.stem(name.neutral()).equals("404");
    }

    /** Whether menus, listings, feeds and search have the page, and not its URL alone. */
    public boolean isListed() {
        return !keys.unlisted() && !isNotFoundPage();
    }

    /** The same for a page and its translations, whatever their endings and whichever name their index pages have. */
    public String translationKey() {
        return SitePaths.bare(SourceNames.sitePath(name.neutral()));
    }

    public Facts standingIn(String language) {
        return new Facts(source, name, address.under("/" + language), title, date, schedule, keys, true);
    }

    /** Stricter than {@code equals}: equal maps may differ in their order, which a template can see. */
    public boolean saysTheSameAs(Facts other) {
        return equals(other) && keys.meta().toString().equals(other.keys.meta().toString());
    }
}
