package velour.app.projects.internal.jekyll;

import static velour.app.projects.internal.ProjectPaths.escaped;
import static velour.app.projects.internal.ProjectPaths.join;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.ProjectPaths;

/** Leads the addresses that Jekyll's plugins make to what Velour has in their place. */
final class JekyllRedirects {
    private static final String FEED = "/feed.xml";

    private final JekyllConfig config;
    private final JekyllFiles files;
    private final List<JekyllDocument> posts;
    private final Map<String, String> redirects = new LinkedHashMap<>();

    JekyllRedirects(JekyllConfig config, JekyllFiles files) {
        this.config = config;
        this.files = files;
        this.posts = files.postsThatAreOut();
    }

    static boolean isFeed(String path) {
        return path.matches("(.*/)?((feed|atom|rss)[\\w.-]*\\.xml|(feed|atom|rss)/index\\.xml|.*\\.(atom|rss))");
    }

    Map<String, String> all() {
        for (JekyllDocument document : files.documents) {
            for (String target : document.keys().get("redirect_to").texts()) {
                if (document.isPublished()) {
                    String to = ProjectPaths.isExternal(target) ? target : "/" + target.replaceFirst("^/", "");
                    add(document.url(), to);
                    document.keys().get("redirect_from").texts().forEach(from -> add(from, to));
                }
            }
        }
        files.templates.stream().filter(JekyllRedirects::isFeed).forEach(path -> add(path, FEED));
        addFeeds(config.all().get("feed"));
        addLaterPages();
        addArchives(config.all().get("jekyll-archives"));
        return redirects;
    }

    private void addFeeds(ConfigValue feed) {
        feed.get("path").text().filter(path -> !ProjectPaths.isExternal(path)).ifPresent(path -> add(path, FEED));
        feed.get("categories").texts().forEach(name -> add("feed/" + name + ".xml", FEED));
        feed.get("collections").texts().forEach(label -> add("feed/" + label + ".xml", FEED));
        feed.get("collections").entries().forEach((label, settings) -> {
            String start = label.equals(JekyllConfig.POSTS) ? "feed" : "feed/" + label;
            add(settings.get("path").text(start + ".xml"), FEED);
            settings.get("categories").texts().forEach(name -> add(start + "/" + name + ".xml", FEED));
        });
        if (feed.get("tags").isPresent() && feed.get("tags").flag(true)) {
            String folder = feed.get("tags", "path").text("feed/by_tag");
            posts.forEach(post -> post.tags().forEach(tag -> add(folder + "/" + tag + ".xml", FEED)));
        }
    }

    // Velour's lists have another length, so each later page leads to the start of its list.
    private void addLaterPages() {
        String pattern = config.all().get("paginate_path").text("/page:num");
        String list = ProjectPaths.folder(join(pattern.replaceFirst("/page/:num", "/:num")));
        addLaterPages(
                config.all().get("paginate"), pattern, files.servedAt(list).isPresent() ? list : "");
        for (JekyllDocument page : files.documents) {
            ConfigValue own = page.keys().get("pagination");
            if (own.get("enabled").flag(false) && page.isPublished()) {
                ConfigValue settings = own.over(config.all().get("pagination"));
                addLaterPages(
                        settings.get("per_page").or(new ConfigValue(10)),
                        page.url().replaceFirst("[^/]*\\.html$", "") + "/"
                                + settings.get("permalink").text("/page:num/"),
                        page.url());
            }
        }
    }

    private void addLaterPages(ConfigValue size, String pattern, String list) {
        String each = size.text("");
        for (int number = 2;
                each.matches("[1-9]\\d{0,3}") && (number - 1) * Integer.parseInt(each) < posts.size();
                number++) {
            add(pattern.replace(":num", String.valueOf(number)), "/" + escaped(join(list)));
        }
    }

    private void addArchives(ConfigValue archives) {
        Predicate<String> enabled = kind -> archives.get("enabled").texts().contains(kind)
                || archives.get("enabled").texts().contains("all");
        for (JekyllDocument post : posts) {
            Map.of("tags", post.tags(), "categories", post.categories()).forEach((taxonomy, names) -> {
                String kind = taxonomy.equals("tags") ? "tag" : "category";
                String pattern = archives.get("permalinks", kind).text("/" + kind + "/:name/");
                names.stream()
                        .filter(any -> enabled.test(taxonomy))
                        .forEach(name -> add(
                                pattern.replace(":name", JekyllUrls.slug(name)), ProjectPaths.term(taxonomy, name)));
            });
            JekyllUrls.dates(config, post).stream()
                    .findFirst()
                    .ifPresent(date -> Map.of(
                                    "year", "/:year/", "month", "/:year/:month/", "day", "/:year/:month/:day/")
                            .forEach((kind, usual) -> {
                                String path = JekyllUrls.fill(
                                        archives.get("permalinks", kind).text(usual), date);
                                // Where posts lie below that path, Velour lists them there by itself.
                                if (enabled.test(kind) && !post.url().startsWith(path)) {
                                    add(path, "/");
                                }
                            }));
        }
    }

    private void add(String from, String to) {
        String path = "/" + escaped(join(from));
        if (!path.equals(to)) {
            redirects.putIfAbsent(path, to);
        }
    }
}
