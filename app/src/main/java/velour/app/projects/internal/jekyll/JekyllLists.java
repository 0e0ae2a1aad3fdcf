package velour.app.projects.internal.jekyll;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.ProjectPaths;
import velour.app.projects.internal.Prose;

/** Puts Velour's own list on a page whose loop or layout would have listed posts, a collection or their terms. */
record JekyllLists(JekyllConfig config, JekyllFiles files) {
    /** The taxonomy in which each document has the label of its collection. */
    static final String COLLECTION = "collection";

    private static final Pattern LOOPED = Pattern.compile(
            "(?:\\sin\\s|=)\\s*+(?:site|paginator)\\.([\\w-]++)(?:\\.(?!size\\b|first\\b|last\\b)([\\w-]++)|\\[[\"']([^\"']++)[\"']]|(?![.\\[]))(?!\\s*+\\|\\s*+size)");

    /** The pages that have a term, or else all terms of the taxonomy. */
    record Wanted(String taxonomy, Optional<String> term) {}

    /** @param body with its Liquid */
    Optional<Wanted> wantedBy(ConfigValue keys, String body) {
        List<LiquidToken> tokens = LiquidToken.listOf(body);
        boolean loops = tokens.stream().anyMatch(token -> token.name().equals("for"));
        return tokens.stream()
                .filter(token -> loops && token.name().matches("for|assign"))
                .map(token -> LOOPED.matcher(token.content()))
                .filter(Matcher::find)
                .flatMap(list ->
                        wanted(
                                list.group(1),
                                Optional.ofNullable(list.group(2) != null ? list.group(2) : list.group(3)))
                                .stream())
                .findFirst()
                .or(() -> ofLayout(keys));
    }

    /** A link to each term of the posts that everyone may see, as Markdown. */
    String terms(String taxonomy) {
        Map<String, String> names = new TreeMap<>();
        files.postsThatAreOut().stream()
                .flatMap(post -> (taxonomy.equals("tags") ? post.tags() : post.categories()).stream())
                .forEach(name -> names.putIfAbsent(ProjectPaths.term(taxonomy, name), name));
        return names.entrySet().stream()
                .map(term -> "- [%s](<%s>)\n"
                        .formatted(Prose.literal(term.getValue()), term.getKey().replaceAll("[<>]", "\\\\$0")))
                .collect(Collectors.joining());
    }

    // These are the names in Minima, Minimal Mistakes and Chirpy.
    private Optional<Wanted> ofLayout(ConfigValue keys) {
        String layout = keys.get("layout").text("");
        return switch (layout) {
            case "archives", "blog", "home", "posts" -> wanted(JekyllConfig.POSTS, Optional.empty());
            case "tags", "categories" -> wanted(layout, Optional.empty());
            case "collection" -> wanted(keys.get(layout).text(""), Optional.empty());
            case "tag", "category" ->
                keys.get("taxonomy")
                        .or(keys.get(layout))
                        .text()
                        .flatMap(term -> wanted(layout.equals("tag") ? "tags" : "categories", Optional.of(term)));
            default -> Optional.empty();
        };
    }

    private Optional<Wanted> wanted(String list, Optional<String> term) {
        if (list.matches("tags|categories")) {
            return Optional.of(new Wanted(list, term));
        }
        return Optional.of(new Wanted(COLLECTION, Optional.of(list)))
                .filter(any ->
                        list.equals(JekyllConfig.POSTS) || config.collections().containsKey(list));
    }
}
