package velour.app.projects.internal.docusaurus;

import static velour.app.projects.internal.ProjectPaths.escaped;
import static velour.app.projects.internal.ProjectPaths.join;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.MenuEntries;

/** Publishes a blog: its posts, and the addresses of its listings and feeds. */
record BlogPlugin(LocaleBuild build, ContentPlugin plugin) {
    private static final Pattern DATED = Pattern.compile("(.*)(\\d{4}[-/]\\d\\d?[-/]\\d\\d?)[-/]?(.*)");

    /** Returns its entry in the menu, if it has posts. */
    Optional<Object> publish(boolean hasDocs) {
        String route = plugin.route();
        String folder = plugin.folder();
        ConfigValue options = plugin.options();
        ConfigValue authors = new ConfigValue(build.project
                .data(join(folder, options.get("authorsMapPath").text("authors.yml")))
                .orElse(null));
        TagPages tags = new TagPages(build, plugin, folder, route);
        String home = "/" + escaped(route);
        int listed = 0;
        for (ContentFile file : build.files(plugin, folder, plugin.translations(), route, any -> false)) {
            String name = file.name().replaceFirst("(/index)?\\.\\w+$", "");
            Matcher dated = DATED.matcher(name);
            Map<String, Object> keys = tags.add(file);
            String slug = name;
            if (dated.matches()) {
                name = dated.group(3);
                slug = dated.group(2).replace('-', '/') + "/" + dated.group(1) + name;
                keys.put("date", file.keys().get("date").text(dated.group(2).replace('/', '-')));
            }
            String path = join(route, file.keys().get("slug").text(slug));
            if (file.keys().has("authors")) {
                keys.put("authors", credits(file.keys().get("authors"), authors));
            }
            if (hasDocs) {
                // However many posts there are, the theme must keep the docs' menu. Equal weights leave them by date.
                keys.put("weight", 0);
            }
            plugin.editUrl(folder, file.name(), build.about("", "/" + escaped(path)))
                    .ifPresent(url -> keys.put("edit_url", url));
            build.publish(file, folder, path, name, keys);
            if (file.isListed()) {
                build.redirectPage(plugin, route, ++listed, home);
            }
        }
        if (listed == 0) {
            return Optional.empty();
        }
        build.paths.add(route);
        build.redirect(join(route, options.get("archiveBasePath").text("archive")), home);
        List.of("rss.xml", "atom.xml", "feed.json").forEach(feed -> build.redirect(join(route, feed), "/feed.xml"));
        String people = join(route, options.get("authorsBasePath").text("authors"));
        authors.entries().forEach((key, author) -> {
            build.redirect(people, home);
            if (author.get("page").flag(author.has("page"))) {
                build.redirect(join(people, author.get("page", "permalink").text(TagPages.kebab(key))), home);
            }
        });
        String title = build.words(plugin.translations() + "/options.json")
                .get("title", "message")
                .or(options.get("blogTitle"))
                .text("Blog");
        return Optional.of(route.isEmpty() ? "..." : MenuEntries.link(title, escaped(route) + "/"));
    }

    private static List<Object> credits(ConfigValue written, ConfigValue authors) {
        return written.items().stream()
                .<Object>map(author -> {
                    String key = author.text(author.get("key").text(""));
                    ConfigValue about = (author.text().isPresent() ? ConfigValue.NONE : author).over(authors.get(key));
                    Map<String, String> credit =
                            new HashMap<>(Map.of("name", about.get("name").text(key)));
                    about.get("url").text().ifPresent(url -> credit.put("url", url));
                    return credit;
                })
                .toList();
    }
}
