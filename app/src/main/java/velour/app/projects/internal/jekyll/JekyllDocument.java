package velour.app.projects.internal.jekyll;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.ProjectPaths;

/**
 * A file that Jekyll would render.
 *
 * @param path from the source folder
 * @param collection its label, which is {@code pages} for a file in none
 * @param keys its front matter over its defaults
 * @param urls unencoded. Where the machine's time zone would decide, the less likely ones follow the first
 * @param hasTwin whether a Markdown file has the name that its source would have
 */
record JekyllDocument(String path, String collection, ConfigValue keys, List<String> urls, boolean hasTwin) {
    static final String PAGES = "pages";

    private static final Pattern DATED = Pattern.compile("(\\d{2,4}-\\d\\d?-\\d\\d?)-(.*)");

    static JekyllDocument of(JekyllConfig config, String path, String collection, ConfigValue own) {
        ConfigValue keys = own.over(config.defaults(path, collection));
        return new JekyllDocument(
                path,
                collection,
                keys,
                JekyllUrls.of(config, new JekyllDocument(path, collection, keys, List.of(), false)),
                false);
    }

    JekyllDocument at(String url) {
        return new JekyllDocument(path, collection, keys, List.of(url, url()), hasTwin);
    }

    JekyllDocument apart() {
        return new JekyllDocument(path, collection, keys, urls, true);
    }

    String url() {
        return urls.get(0);
    }

    String source() {
        return url().matches("/404(\\.html|/)?")
                ? "404.md"
                : ProjectPaths.isPage(path) ? path : (hasTwin ? path : ProjectPaths.stem(path)) + ".md";
    }

    boolean isPost() {
        return collection.equals(JekyllConfig.POSTS);
    }

    boolean isPage() {
        return collection.equals(PAGES);
    }

    boolean isHtml() {
        return ProjectPaths.type(path).matches("x?html?");
    }

    boolean isPublished() {
        return keys.get("published").flag(true) && !keys.get("draft").flag(false);
    }

    /** Whether it is a page with a place in menus, and no redirect or error page. */
    boolean isOrdinary() {
        return !keys.get("redirect_to").isPresent() && !source().equals("404.md");
    }

    String name() {
        return ProjectPaths.stem(ProjectPaths.name(path));
    }

    Optional<String> dayInName() {
        Matcher dated = DATED.matcher(name());
        return dated.matches() ? Optional.of(dated.group(1)) : Optional.empty();
    }

    String slug() {
        return keys.get("slug").text(DATED.matcher(name()).replaceFirst("$2").replaceFirst("\\.+$", ""));
    }

    /** Those of the folders above {@code _posts} come first. */
    List<String> categories() {
        int posts = isPost() ? path.indexOf("/_posts/") : -1;
        List<String> all = new ArrayList<>(
                posts < 0 ? List.of() : List.of(path.substring(0, posts).split("/", -1)));
        all.addAll(terms("category", "categories"));
        return all.stream().distinct().toList();
    }

    List<String> tags() {
        return terms("tag", "tags");
    }

    private List<String> terms(String one, String several) {
        Stream<String> more = keys.get(several).raw() instanceof String words
                ? Stream.of(words.strip().split("\\s+", -1))
                : keys.get(several).texts().stream();
        return Stream.concat(keys.get(one).texts().stream(), more)
                .filter(term -> !term.isBlank())
                .toList();
    }
}
