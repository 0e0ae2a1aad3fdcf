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
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import velour.content.Entry;
import velour.content.Folder;
import velour.content.Page;
import velour.content.PageQuery;
import velour.content.SiteIndex;
import velour.content.Term;
import velour.support.internal.Lazy;
import velour.support.internal.Urls;
import velour.theme.Theme;
import velour.theme.Words;

/**
 * The {@code site} of templates: one state of the site, for one language and one set of roles. Read-only. Its public
 * methods are documented in docs/themes.md.
 */
final class SiteView {
    /** Generated routes move under this prefix when content takes their path. */
    static final String SPARE = "/_velour";

    private final SiteSettings settings;
    private final SiteIndex index;
    private final @Nullable Set<String> roles;
    private final PublicFiles files;
    private final Additions additions;
    private final Theme theme;
    private final String prefix;
    private final @Nullable SiteIndex mounted;
    private final Lazy<Words> words = new Lazy<>(this::readWords);
    private final Lazy<Optional<String>> icon =
            new Lazy<>(() -> Stream.of("/favicon.svg", "/favicon.png", "/favicon.ico")
                    .filter(this::isTaken)
                    .findFirst());
    private final Lazy<List<Menu.Item>> links =
            new Lazy<>(() -> Menu.bar(index().info().links(), mount()));
    private final Map<String, Optional<String>> routes = new ConcurrentHashMap<>();
    private final Map<SiteIndex, SiteView> byLanguage = new ConcurrentHashMap<>();

    /** The roles are null for a stranger. */
    SiteView(
            SiteSettings settings,
            SiteIndex index,
            @Nullable Set<String> roles,
            PublicFiles files,
            Additions additions,
            Theme theme) {
        this(settings, index, roles, files, additions, theme, null);
    }

    private SiteView(
            SiteSettings settings,
            SiteIndex index,
            @Nullable Set<String> roles,
            PublicFiles files,
            Additions additions,
            Theme theme,
            @Nullable SiteIndex mounted) {
        this.mounted = mounted;
        this.theme = theme;
        this.settings = settings;
        this.index = index;
        this.roles = roles;
        this.files = files;
        this.additions = additions;
        this.prefix = LanguageLink.prefixOf(index);
    }

    public String name() {
        return settings.nameOf(index);
    }

    public String description() {
        return settings.descriptionOf(index);
    }

    public String language() {
        return index.language().isEmpty() ? settings.language() : LanguageLink.standard(index.language());
    }

    public String direction() {
        return LanguageLink.directionOf(language());
    }

    public Map<String, String> words() {
        return wording().all();
    }

    public String word(String key, Object value) {
        return wording().get(key, value);
    }

    public String word(String key, Object first, Object second) {
        return wording().get(key, first, second);
    }

    public String wordsJson(String prefix) {
        return wording().json(prefix);
    }

    /** Each leads to its home page. None unless the site has several. */
    public List<LanguageLink> languages() {
        return LanguageLink.of(index, null);
    }

    public String home() {
        return prefix.isEmpty() ? "/" : prefix;
    }

    public @Nullable String icon() {
        return icon.get().orElse(null);
    }

    public @Nullable String logo() {
        return index.info().logo().orElse(null);
    }

    public List<Menu.Item> links() {
        return links.get();
    }

    public @Nullable String editUrl(Page page) {
        return index.info().editUrl(page).orElse(null);
    }

    public Map<String, @Nullable Object> data() {
        return index.info().data();
    }

    public Map<String, Object> options() {
        return settings.options();
    }

    public boolean signedIn() {
        return roles != null;
    }

    public Set<String> roles() {
        return roles == null ? Set.of() : roles;
    }

    /** The path of the sign-in page; null if there is none, or for someone who is signed in. */
    public @Nullable String signIn() {
        Supplier<String> path = additions.signIn;
        return path == null || signedIn() || additions.exporting ? null : path.get();
    }

    /** The views that fill a slot. */
    public List<String> slot(String name, @Nullable Page page) {
        return additions.fillings.isEmpty() ? List.of() : additions.views(name, page);
    }

    public String absolute(String path) {
        return settings.url().absolute(path);
    }

    public @Nullable String link(String path) {
        return routes.computeIfAbsent(
                        path,
                        key -> Optional.of(key)
                                .filter(additions::isGenerated)
                                .map(additions.inEachLanguage.contains(key) ? this::reach : at("/")::reach))
                .orElse(null);
    }

    public Folder root() {
        return index.root();
    }

    public List<Menu.Item> menu() {
        return new Menu(this, index, null, settings.pageSize()).items();
    }

    /** In this language, if the URL names none. */
    public @Nullable Page page(String url) {
        return Urls.decode(url)
                .flatMap(path -> index.at(path)
                        .page(path)
                        .map(page -> index.at(path).equals(index.at("/"))
                                ? index.counterpart(page).orElse(page)
                                : page))
                .orElse(null);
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
        return mounted != null && mounted.term(taxonomy, term.slug()).isPresent()
                ? Urls.encodePath(MountedTerms.path(mounted, taxonomy, term))
                : reach("/" + taxonomy + "/" + term.slug());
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
        return size == 0 ? "" : word("pages", size);
    }

    public String date(ZonedDateTime date) {
        return DateTimeFormatter.ofLocalizedDate(FormatStyle.LONG)
                .withLocale(Locale.forLanguageTag(language()))
                .format(date);
    }

    /** The same site in the language that a path is in. */
    SiteView at(String path) {
        return in(index.at(path));
    }

    SiteView in(SiteIndex language) {
        return language.equals(index)
                ? this
                : byLanguage.computeIfAbsent(
                        language, other -> new SiteView(settings, other, roles, files, additions, theme));
    }

    /** The site as it is shown around mounted pages, whose terms have lists of their own. */
    SiteView around(SiteIndex pages) {
        return new SiteView(settings, index, roles, files, additions, theme, pages);
    }

    Words wording() {
        return words.get();
    }

    private Words readWords() {
        return theme.words(language());
    }

    SiteIndex index() {
        return index;
    }

    Additions additions() {
        return additions;
    }

    String mount() {
        return settings.url().mount();
    }

    /** Empty in the default language, and else such as {@code /fr}. */
    String prefix() {
        return prefix;
    }

    /** The URL at which the generated answer for a path can be had in this language. */
    String reach(String path) {
        return Urls.encodePath(prefix + (isDisplaced(path) ? SPARE + path : path));
    }

    /** Whether content has a generated path, which is given without its language. A listing's pages move together. */
    boolean isDisplaced(String path) {
        return isTaken(prefix + path)
                || Listing.Place.of(prefix + path)
                        .filter(place -> isTaken(place.path()))
                        .isPresent();
    }

    /** Whether the site's own content or files answer at this path. */
    boolean isTaken(String path) {
        return index.at(path).has(path) || files.has(path);
    }
}
