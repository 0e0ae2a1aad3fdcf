package velour.site;

import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.FormatStyle;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import velour.content.Entry;
import velour.content.Folder;
import velour.content.Page;
import velour.content.PageQuery;
import velour.content.SiteIndex;
import velour.content.Term;
import velour.kernel.SiteUrl;
import velour.support.internal.Urls;

/** The {@code site} of templates: one state of the site, read-only. Its public methods are documented in docs/themes.md. */
final class SiteView {
    /** Generated routes move under this prefix when content takes their path. */
    static final String SPARE = "/_velour";

    private static final Set<String> RIGHT_TO_LEFT =
            Set.of("ar", "ckb", "dv", "fa", "he", "ps", "sd", "ug", "ur", "yi");

    private final Predicate<String> isGenerated;
    private final SiteIndex index;
    private final PublicFiles files;
    private final String name;
    private final String description;
    private final String language;
    private final String mount;
    private final SiteUrl url;
    private final Map<String, Object> options;
    private final int pageSize;
    private final @Nullable String icon;
    private final Map<String, Optional<String>> links = new ConcurrentHashMap<>();

    SiteView(SiteSettings settings, SiteIndex index, PublicFiles files, Predicate<String> isGenerated) {
        this.isGenerated = isGenerated;
        this.index = index;
        this.files = files;
        this.name = settings.name();
        this.description = settings.description();
        this.language = settings.language();
        this.options = settings.options();
        this.pageSize = settings.pageSize();
        this.url = settings.url();
        this.mount = url.mount();
        this.icon = List.of("/favicon.svg", "/favicon.png", "/favicon.ico").stream()
                .filter(this::isTaken)
                .findFirst()
                .orElse(null);
    }

    public String name() {
        return name;
    }

    public String description() {
        return description;
    }

    public String language() {
        return language;
    }

    public String direction() {
        return directionOf(language);
    }

    public @Nullable String icon() {
        return icon;
    }

    public Map<String, Object> options() {
        return options;
    }

    public String absolute(String path) {
        return url.absolute(path);
    }

    public @Nullable String link(String path) {
        return links.computeIfAbsent(
                        path, key -> Optional.of(key).filter(isGenerated).map(this::reach))
                .orElse(null);
    }

    public Folder root() {
        return index.root();
    }

    public List<Menu.Item> menu() {
        return Menu.around(null, List.of(), index.root(), mount, pageSize);
    }

    public @Nullable Page page(String url) {
        return Urls.decode(url).flatMap(index::page).orElse(null);
    }

    public PageQuery query() {
        return PageQuery.all();
    }

    public List<Page> pages(PageQuery query) {
        return index.list(query);
    }

    public List<Term> terms(String taxonomy) {
        return index.terms(taxonomy);
    }

    public String termUrl(String taxonomy, Term term) {
        return reach("/" + taxonomy + "/" + term.slug());
    }

    public int count(String taxonomy, Term term) {
        return index.pages(taxonomy, term.slug()).size();
    }

    public String summary(Entry entry) {
        Page page = entry instanceof Folder folder ? folder.page() : (Page) entry;
        if (page != null && !page.summary().isEmpty()) {
            return page.summary();
        }
        int size = entry instanceof Folder folder ? folder.entries().size() : 0;
        return size == 0 ? "" : size + (size == 1 ? " page" : " pages");
    }

    public String date(ZonedDateTime date) {
        return DateTimeFormatter.ofLocalizedDate(FormatStyle.LONG)
                .withLocale(Locale.forLanguageTag(language))
                .format(date);
    }

    SiteIndex index() {
        return index;
    }

    String mount() {
        return mount;
    }

    /** The URL at which the generated answer for a path can be had. */
    String reach(String path) {
        return Urls.encodePath(isDisplaced(path) ? SPARE + path : path);
    }

    /** The later pages of a listing move with its first. */
    boolean isDisplaced(String path) {
        return isTaken(path)
                || Listing.Place.of(path).filter(place -> isTaken(place.path())).isPresent();
    }

    /** Whether the site's own content or files answer at this path. */
    boolean isTaken(String path) {
        return index.has(path) || files.has(path);
    }

    static String directionOf(String language) {
        return RIGHT_TO_LEFT.contains(language.split("-", 2)[0].toLowerCase(Locale.ROOT)) ? "rtl" : "ltr";
    }
}
