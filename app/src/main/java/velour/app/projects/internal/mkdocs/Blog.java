package velour.app.projects.internal.mkdocs;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.MenuEntries;
import velour.app.projects.internal.ProjectPaths;
import velour.app.projects.internal.UrlPatterns;
import velour.content.format.ProjectPage;

/** Material's blog plugin: where its posts lie, and the addresses that it gives them and its listings. */
record Blog(ConfigValue options) {
    private static final Pattern DAY = Pattern.compile("(\\d{4})-(0?[1-9]|1[0-2])-(0?[1-9]|[12]\\d|3[01])(?!\\d)");
    private static final Pattern TITLE = Pattern.compile("(?m)^# ++(.*?)(?:\\s*\\{.*})?[ #]*$");

    String folder() {
        return ProjectPaths.join(options.get("blog_dir").text("blog"));
    }

    String posts() {
        return ProjectPaths.join(options.get("post_dir").text("{blog}/posts").replace("{blog}", folder()));
    }

    boolean holds(String source) {
        return source.startsWith(posts() + "/");
    }

    String url(ProjectPage page) {
        ConfigValue keys = new ConfigValue(page.keys());
        String name = ProjectPaths.stem(ProjectPaths.name(page.source()));
        Matcher heading = TITLE.matcher(page.body());
        String title = keys.get("title").text(heading.find() ? heading.group(1) : MenuEntries.words(name));
        String categories = keys.get("categories").texts().stream()
                .limit(options.get("post_url_max_categories").raw() instanceof Integer most ? most : 1)
                .map(this::slug)
                .collect(Collectors.joining("/"));
        return UrlPatterns.fill(
                folder() + "/" + options.get("post_url_format").text("{date}/{slug}"),
                Map.of(
                        "{date}",
                        day(keys, "post_url_date_format", "yyyy/MM/dd").orElse(""),
                        "{slug}",
                        keys.get("slug").text(slug(title)),
                        "{file}",
                        name,
                        "{categories}",
                        categories));
    }

    /** Where the plugin puts a file that lies among the posts. */
    String assetUrl(String source) {
        return "/" + ProjectPaths.escaped(ProjectPaths.join(folder(), source.substring(posts().length())));
    }

    boolean hidesFuturePosts() {
        return options.get("draft_if_future_date").flag(false);
    }

    /**
     * Leads each listing that a post is in to one of Velour's own.
     *
     * @param counts how many posts each listing has so far
     */
    void addListings(ConfigValue keys, Map<String, String> redirects, Map<String, Integer> counts) {
        String home = "/" + ProjectPaths.escaped(folder());
        Map<String, String> listings = new LinkedHashMap<>(Map.of(home, home));
        day(keys, "archive_url_date_format", "yyyy")
                .ifPresent(date -> listings.put(listing("archive_url_format", "archive/{date}", date), home));
        for (String category : keys.get("categories").texts()) {
            listings.put(
                    listing("categories_url_format", "category/{slug}", slug(category)),
                    ProjectPaths.term("categories", category));
        }
        if (options.get("authors_profiles").flag(false)) {
            keys.get("authors")
                    .texts()
                    .forEach(author ->
                            listings.put(listing("authors_profiles_url_format", "author/{slug}", author), home));
        }
        int size = options.get("pagination_per_page").raw() instanceof Integer given && given > 0 ? given : 10;
        listings.forEach((from, to) -> {
            int page = (counts.merge(from, 1, Integer::sum) - 1) / size + 1;
            String later =
                    options.get("pagination_url_format").text("page/{page}").replace("{page}", "" + page);
            if (page > 1 || !from.equals(to)) {
                redirects.putIfAbsent(page > 1 ? "/" + ProjectPaths.join(from, later) : from, to);
            }
        });
    }

    private String listing(String option, String usual, String value) {
        return UrlPatterns.fill(
                folder() + "/" + options.get(option).text(usual), Map.of("{date}", value, "{slug}", value));
    }

    private Optional<String> day(ConfigValue keys, String option, String usual) {
        Matcher day =
                DAY.matcher(keys.get("date", "created").or(keys.get("date")).text(""));
        if (!day.lookingAt()) {
            return Optional.empty();
        }
        return Optional.of(LocalDate.of(Integer.parseInt(day.group(1)), Integer.parseInt(day.group(2)), 1)
                .plusDays(Integer.parseInt(day.group(3)) - 1L)
                .format(DateTimeFormatter.ofPattern(options.get(option).text(usual), Locale.ENGLISH)));
    }

    private String slug(String text) {
        return PythonSlugs.pymdown(
                        text.replaceAll("</?[^>]*>", ""),
                        options.get("post_slugify_separator").text("-"))
                .toLowerCase(Locale.ROOT);
    }
}
