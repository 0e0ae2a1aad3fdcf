package velour.content;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import velour.content.internal.index.Destinations;
import velour.content.internal.index.PlacedPage;
import velour.content.internal.read.Address;
import velour.content.internal.read.SiteFile;
import velour.content.internal.store.SitePaths;
import velour.support.internal.Urls;

/** What {@code _site.yaml} and {@code _data/} say, for the language of one index. Immutable. */
public final class SiteInfo {
    /** An old path, decoded and with its language, and the place that names it. */
    public record Redirect(String path, String source, int line) {}

    private final SiteIndex index;
    private final SiteFile file;

    SiteInfo(SiteIndex index) {
        this.index = index;
        this.file = index.view().site();
    }

    /** The name that the file gives, or else the title of the home page, if that has one. */
    public Optional<String> name() {
        return Optional.ofNullable(file.name())
                .or(() -> Optional.ofNullable(
                                index.view().page(SitePaths.under(index.view().base(), "/")))
                        .map(PlacedPage::title)
                        .filter(title -> !title.equals(Address.HOME)));
    }

    /** The description that the file gives, as plain text. */
    public Optional<String> description() {
        return Optional.ofNullable(file.description());
    }

    /** Its URL: site-relative and encoded, unless it is on another site. */
    public Optional<String> logo() {
        return Optional.ofNullable(file.logo())
                .map(index.view().destinations()::of)
                .map(Destinations.Destination::url);
    }

    /** The top bar. */
    public List<MenuItem> links() {
        return new MenuItem(index.view().navigation().links(), index).items();
    }

    /** The old paths under {@code redirects}. {@link SiteIndex#resolve} tells where each leads. */
    public List<Redirect> redirects() {
        return file.redirects().stream()
                .map(entry -> new Redirect(index.view().oldPath(entry), entry.source(), entry.line()))
                .toList();
    }

    /** In Markdown. */
    public Optional<String> footer() {
        return Optional.ofNullable(file.footer());
    }

    /** Where a page's source can be edited. If the site has an {@code edit_url}, a page's own wins. */
    public Optional<String> editUrl(Page page) {
        if (file.editUrl() != null && page.meta().get("edit_url") instanceof String own) {
            return Optional.of(own).filter(url -> url.matches("(?i)https?://.*"));
        }
        String source = Urls.encodePath(page.source());
        return Optional.ofNullable(file.editUrl())
                .map(url -> url.contains("{source}")
                        ? url.replace("{source}", source)
                        : url.replaceFirst("/?$", "/") + source);
    }

    /** The data files, nested by folder and named without their endings. Unmodifiable. */
    public Map<String, @Nullable Object> data() {
        return index.view().surroundings().files().data();
    }
}
