package velour.site;

import java.time.DateTimeException;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.FormatStyle;
import java.time.temporal.TemporalAccessor;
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
import velour.content.MenuItem;
import velour.content.Page;
import velour.content.PageQuery;
import velour.content.PageService;
import velour.content.SiteIndex;
import velour.content.Term;
import velour.content.internal.read.matter.Dates;
import velour.support.VelourException;
import velour.support.internal.Lazy;
import velour.support.internal.Reads;
import velour.support.internal.Urls;
import velour.theme.Theme;
import velour.theme.Words;
import velour.theme.internal.SiteState;

/**
 * The {@code site} of templates: one state of the site, for one language and one set of roles. Read-only. Its public
 * methods are documented in docs/themes.md.
 */
final class SiteView implements SiteState {
    /** What the views of all languages and roles have in common. */
    record Shared(SiteSettings settings, PublicFiles files, Additions additions, Theme theme, PageService pages) {}

    private final Shared shared;
    private final SiteSettings settings;
    private final SiteIndex index;
    private final @Nullable Set<String> roles;
    private final Additions additions;
    private final Look look;
    private final String language;
    private final Locale locale;
    private final Map<Object, Reads.Tracked<String>> fragments = new ConcurrentHashMap<>();
    private final Map<MenuItem, Menu.Level> menuLevels = new ConcurrentHashMap<>();
    private final Lazy<String> name;
    private final String prefix;
    private final TakenPaths paths;
    private final @Nullable SiteIndex mounted;
    private final Lazy<Words> words;
    private final Lazy<Optional<String>> icon =
            new Lazy<>(() -> Stream.of("/favicon.svg", "/favicon.png", "/favicon.ico")
                    .filter(path -> paths().isTaken(path))
                    .findFirst());
    private final Lazy<List<Menu.Item>> links =
            new Lazy<>(() -> Menu.bar(index().info().links(), mount()));
    private final Map<String, Optional<String>> routes = new ConcurrentHashMap<>();
    private final Map<SiteIndex, SiteView> byLanguage = new ConcurrentHashMap<>();

    /** The roles are null for a stranger. */
    SiteView(Shared shared, SiteIndex index, @Nullable Set<String> roles) {
        this(shared, index, roles, null);
    }

    private SiteView(Shared shared, SiteIndex index, @Nullable Set<String> roles, @Nullable SiteIndex mounted) {
        this.mounted = mounted;
        this.shared = shared;
        this.settings = shared.settings();
        this.index = index;
        this.roles = roles;
        this.additions = shared.additions();
        this.prefix = LanguageLink.prefixOf(index);
        this.paths = new TakenPaths(index, prefix, shared.files(), additions);
        this.language = index.language().isEmpty() ? settings.language() : LanguageLink.standard(index.language());
        this.locale = Locale.forLanguageTag(language);
        this.name = new Lazy<>(() -> shared.settings().nameOf(index));
        this.words = new Lazy<>(() -> shared.theme().words(language()));
        this.look = new Look(this, shared.theme());
    }

    public String name() {
        return name.get();
    }

    public String description() {
        return settings.descriptionOf(index);
    }

    public String language() {
        return language;
    }

    @Override
    public Locale locale() {
        return locale;
    }

    @Override
    public Map<Object, Reads.Tracked<String>> fragments() {
        return fragments;
    }

    @Override
    public String markdown(String text, @Nullable Object page) {
        return shared.pages().renderMarkdown(text, own(page), index);
    }

    public Look look() {
        return look;
    }

    /** As HTML; empty if there is none. */
    public String footer() {
        return index.info().footer().map(text -> markdown(text, null)).orElse("");
    }

    public String href(String target, @Nullable Object page) {
        return index.link(target, own(page));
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

    public @Nullable String editUrl(@Nullable Object page) {
        return page instanceof Page shown
                ? index.info().editUrl(shown).filter(url -> own(shown) != null).orElse(null)
                : null;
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
    public List<String> slot(String name, @Nullable Object page) {
        return additions.fillings.isEmpty()
                ? List.of()
                : additions.views(name, page instanceof Page shown ? shown : null);
    }

    public String absolute(String path) {
        return settings.url().absolute(path);
    }

    public @Nullable String link(String path) {
        return routes.computeIfAbsent(
                        path,
                        key -> Optional.of(key)
                                .filter(additions::isGenerated)
                                .map((additions.inEachLanguage.contains(key) ? this : at("/")).paths::reach))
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

    public List<Page> posts() {
        return index.posts();
    }

    public List<Page> backlinks(Page page) {
        return shared.pages().backlinks(page, index);
    }

    public List<Page> related(Page page, Number limit) {
        return index.related(page, limit.intValue());
    }

    public List<Term> terms(String taxonomy) {
        return index.terms(taxonomy);
    }

    public String termUrl(String taxonomy, Term term) {
        return mounted != null && mounted.term(taxonomy, term.slug()).isPresent()
                ? Urls.encodePath(MountedTerms.path(mounted, taxonomy, term))
                : paths.reach("/" + taxonomy + "/" + term.slug());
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

    /** Of a date, or of text in any form that {@code date:} may have. Empty for nothing. */
    public String date(@Nullable Object date) {
        String text = date == null || date instanceof ZonedDateTime
                ? ""
                : date.toString().strip();
        try {
            TemporalAccessor day = date instanceof ZonedDateTime given
                    ? given
                    : text.isEmpty() ? null : Dates.parse(text, settings.zone());
            return day == null
                    ? ""
                    : DateTimeFormatter.ofLocalizedDate(FormatStyle.LONG)
                            .withLocale(locale)
                            .format(day);
        } catch (DateTimeException e) {
            throw new VelourException("\"" + text + "\" " + e.getMessage() + ". Write it as 2024-03-01.");
        }
    }

    /** The same site in the language that a path is in. */
    SiteView at(String path) {
        return in(index.at(path));
    }

    SiteView in(SiteIndex language) {
        return language.equals(index)
                ? this
                : byLanguage.computeIfAbsent(language, other -> new SiteView(shared, other, roles));
    }

    /** The site as it is shown around mounted pages, whose terms have lists of their own. */
    SiteView around(SiteIndex pages) {
        return new SiteView(shared, index, roles, pages);
    }

    boolean isAroundMounted() {
        return mounted != null;
    }

    Map<MenuItem, Menu.Level> menuLevels() {
        return menuLevels;
    }

    Words wording() {
        return words.get();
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

    TakenPaths paths() {
        return paths;
    }

    /** Null for a page that a module has mounted, and for whatever else a route's model calls its page. */
    private @Nullable Page own(@Nullable Object page) {
        return page instanceof Page shown && mounted == null ? shown : null;
    }
}
