package velour.content;

import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import velour.content.internal.index.PlacedPage;
import velour.content.internal.read.PageFile;
import velour.content.internal.read.PageKeys;
import velour.content.internal.read.TermName;
import velour.support.internal.Urls;

/** One version of a page. Immutable. {@link PageService#render} gives its body. */
public final class Page implements Entry {
    private final PageFile file;
    private final PlacedPage place;

    Page(PageFile file, PlacedPage place) {
        this.file = file;
        this.place = place;
    }

    /** The file, relative to the content folder: {@code blog/2024-03-01-tea.md}. */
    public String source() {
        return place.source();
    }

    @Override
    public String url() {
        return Urls.encodePath(place.path());
    }

    @Override
    public String path() {
        return place.path();
    }

    @Override
    public String title() {
        return place.title();
    }

    /** The description, or else how the body starts: plain text of at most 300 characters, and empty if there is none. */
    public String summary() {
        return file.summary();
    }

    /** The {@code description}, {@code summary} or {@code excerpt} of the front matter, in full; else empty. Plain text. */
    public String description() {
        return Objects.requireNonNullElse(keys().description(), "");
    }

    /** With the offset that the author gave, or else in the site's zone. */
    public @Nullable ZonedDateTime date() {
        return place.facts().date();
    }

    /** The date of the last change, if the front matter gives one. */
    public @Nullable ZonedDateTime updated() {
        return keys().updated();
    }

    public List<Term> tags() {
        return terms("tags");
    }

    public List<Term> categories() {
        return terms("categories");
    }

    /** The page's terms in a taxonomy: {@code tags}, {@code categories}, or a key under {@code taxonomy}. */
    public List<Term> terms(String taxonomy) {
        List<TermName> terms = keys().terms().get(taxonomy);
        return terms == null ? List.of() : terms.stream().map(Term::new).toList();
    }

    /** The layout that the page asks for, as written. The theme may not have it. */
    public @Nullable String layout() {
        return keys().layout();
    }

    /** The tag of the language that its text is in: that of {@code lang} or {@code language}, or else of its file's name. */
    public @Nullable String language() {
        String named = place.facts().name().tag();
        return keys().language() != null || named.isEmpty() ? keys().language() : named;
    }

    /** Whether this is a page of the default language, standing at the URL of a translation that is missing. */
    public boolean isUntranslated() {
        return place.facts().standsIn();
    }

    /** The roles that may read it, in lower case, where {@code signed-in} is any account. None if it is public. */
    public Set<String> readers() {
        return keys().readers();
    }

    /** Its label in menus. */
    public String menuTitle() {
        return place.menuTitle();
    }

    /** The picture that stands for the page, as written under {@code image}, or first under {@code images}. */
    public @Nullable String image() {
        return keys().image();
    }

    /** False for {@code 404.md} and with {@code unlisted: true}: then only its URL leads to the page. */
    public boolean isListed() {
        return place.isListed();
    }

    /** False for an unlisted or untranslated page, and with {@code sitemap: false}. */
    public boolean isInSitemap() {
        return isListed() && !isUntranslated() && keys().inSitemap();
    }

    /** At the time of the index that the page came from. */
    public PageStatus status() {
        return switch (place.status()) {
            case PUBLISHED -> PageStatus.PUBLISHED;
            case DRAFT -> PageStatus.DRAFT;
            case SCHEDULED -> PageStatus.SCHEDULED;
            case EXPIRED -> PageStatus.EXPIRED;
        };
    }

    /** All of the front matter, nested as written and unmodifiable. */
    public Map<String, @Nullable Object> meta() {
        return keys().meta();
    }

    /** Changes with the file. Give it to a save in order to lose no edit made since. */
    public String revision() {
        return file.revision();
    }

    /** Pages are equal if they are the same version of one file, with the same path and status. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Page page && file.equals(page.file) && isAt(page.place);
    }

    @Override
    public int hashCode() {
        return file.hashCode();
    }

    @Override
    public String toString() {
        return source();
    }

    PageFile file() {
        return file;
    }

    PlacedPage place() {
        return place;
    }

    boolean isAt(PlacedPage other) {
        return place.status() == other.status() && place.path().equals(other.path());
    }

    private PageKeys keys() {
        return place.facts().keys();
    }
}
