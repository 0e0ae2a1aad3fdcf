package velour.site;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import velour.content.Page;
import velour.support.internal.Lazy;
import velour.theme.Theme;

/**
 * The {@code site.look} of templates: what the default theme needs to fit itself to a site. Its public methods are
 * documented in docs/themes.md.
 */
final class Look {
    private static final Logger LOG = LoggerFactory.getLogger(Look.class);
    private static final List<Integer> WIDTHS = List.of(480, 800, 1200, 1600);
    private static final Pattern COLOUR = Pattern.compile(
            "#(\\p{XDigit}{3}|\\p{XDigit}{6})|[a-zA-Z]{3,20}|(rgb|hsl|hwb|lab|lch|oklab|oklch)\\([\\w .,%-]+\\)");

    private final SiteView site;
    private final Theme theme;
    private final Lazy<Boolean> blog = new Lazy<>(this::findKind);
    private final Lazy<TopBar> bar;
    private final Lazy<TopBar> landingBar;
    private final Lazy<List<String>> archive;

    Look(SiteView site, Theme theme) {
        this.site = site;
        this.theme = theme;
        this.bar = new Lazy<>(() -> TopBar.of(site, blog()));
        this.landingBar = new Lazy<>(() -> TopBar.of(site, true));
        this.archive = new Lazy<>(() -> ArchivePages.pathsOf(site));
    }

    public boolean blog() {
        return blog.get();
    }

    /** Whether the theme has files of its own that may know nothing of blogs and landing pages. */
    public boolean older() {
        return theme.unversionedFile().isPresent();
    }

    /** Whether a page's header has nothing of its own: no link that could be current, no switcher and no slot. */
    public boolean sameHeader() {
        return !blog()
                && bar.get().links().isEmpty()
                && site.languages().isEmpty()
                && !site.additions().fills("header");
    }

    /** Safe inside a style sheet; null unless the options give a colour. */
    public @Nullable String accent() {
        if (!site.options().containsKey("accent")) {
            return null;
        }
        String colour = String.valueOf(site.options().get("accent")).strip();
        if (COLOUR.matcher(colour).matches() && !colour.equals("null")) {
            return colour;
        }
        warn("theme.options.accent is not a colour, and is not used. Write it as teal, or in quotes as \"#0f766e\".");
        return null;
    }

    /** Site-relative; null if the site has no archive. */
    public @Nullable String archive() {
        return archive.get().isEmpty() ? null : archive.get().get(0);
    }

    public TopBar bar(@Nullable Object landing) {
        return (Boolean.TRUE.equals(landing) ? landingBar : bar).get();
    }

    /** The items of a menu as HTML. Much quicker than a template's loop, which would be most of a page's cost. */
    public String lines(@Nullable Object menu) {
        List<String> lines = new ArrayList<>(Menu.WHOLE);
        for (Object line : menu instanceof List<?> given ? given : site.menu()) {
            if (line instanceof Menu.Item item) {
                lines.add(item.html());
            }
        }
        return String.join("", lines);
    }

    /** As JSON, the words that a built-in script does not have itself; null if it has them all. */
    public @Nullable String words(String prefix) {
        String json = site.wording().changedJson(prefix);
        return json.equals("{}") ? null : json;
    }

    public Post.@Nullable Picture cover(Page page) {
        return new Post(site, page).cover();
    }

    /** The link to a picture's copy of about this width, or to the picture itself. A site's own {@code image} is not asked. */
    public String copy(String url, Number width) {
        if (!url.startsWith("/") || url.startsWith("//")) {
            return url;
        }
        return site.additions().originals.call("image", List.of(url, width)).orElse(site.mount() + url);
    }

    /** Empty if the picture has no copies. */
    public String srcset(String url) {
        Map<String, Integer> widths = new LinkedHashMap<>();
        WIDTHS.forEach(width -> widths.putIfAbsent(copy(url, width), width));
        return widths.size() < 2
                ? ""
                : widths.entrySet().stream()
                        .map(choice -> choice.getKey() + " " + choice.getValue() + "w")
                        .collect(Collectors.joining(", "));
    }

    public List<Post.Author> authors(Page page) {
        return new Post(site, page).authors();
    }

    /** The word for a page that is not published; else null. */
    public @Nullable String status(@Nullable Object entry) {
        return entry instanceof Page page
                ? site.words().get("status_" + page.status().name().toLowerCase(Locale.ROOT))
                : null;
    }

    public int minutes(String html) {
        return Post.minutes(html);
    }

    List<String> archivePaths() {
        return archive.get();
    }

    private boolean findKind() {
        // A module's pages have a menu of their own, which needs the sidebar.
        if (site.isAroundMounted()) {
            return false;
        }
        Object kind = site.options().get("kind");
        if ("blog".equals(kind) || "manual".equals(kind)) {
            return "blog".equals(kind);
        }
        if (kind != null && !older()) {
            warn("theme.options.kind is not used. Write blog or manual.");
        }
        // The default language decides for all, so that a switch of language keeps the look.
        boolean posts = site.index().at("/").isMostlyPosts();
        if (posts && older() && site.additions().said.add("older")) {
            LOG.info(
                    "The site keeps the look of a manual, since {} may be written for that. For the look of a blog, add"
                            + " \"written_for: 1.1\" to that theme's theme.yaml.",
                    theme.unversionedFile().orElse(""));
        }
        return posts && !older();
    }

    private void warn(String message) {
        if (site.additions().said.add(message)) {
            LOG.warn(message);
        }
    }
}
