package velour.content.internal.read;

import static velour.content.internal.read.KeyLookup.items;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import velour.content.internal.read.markdown.PlainText;
import velour.content.internal.store.SitePaths;
import velour.support.internal.Node;
import velour.support.internal.SyntaxException;

/** Reads the known keys of one page's front matter, under the names that the common site generators give them. */
record FieldReader(KeyLookup keys) {
    private static final Pattern NUMBER = Pattern.compile("[+-]?\\d{1,18}(?:\\.\\d{1,18})?");
    private static final int LONGEST_URL = 2000;
    private static final String EVERYONE = "everyone";

    /** Throws {@link SyntaxException} if it cannot be told who may see the page. */
    PageKeys read(ZoneId zone) {
        ScheduleReader times = new ScheduleReader(keys, zone);
        return new PageKeys(
                title(),
                keys.text("menu_title", "linkTitle", "sidebar_label"),
                keys.text("description", "summary", "excerpt"),
                readers(),
                times.schedule(),
                times.date(),
                times.updated(),
                terms(),
                url("url", "permalink", "path"),
                url("slug"),
                aliases(),
                weight(),
                keys.text("layout", "template"),
                language(),
                image(),
                keys.says("unlisted", KeyLookup.YES),
                isInSitemap(),
                keys.meta());
    }

    private @Nullable String title() {
        keys.all("title").stream()
                .filter(node -> !(node instanceof Node.Scalar))
                .forEach(node -> keys.warn(node, "the title is not text. Put quotes around it."));
        return keys.text("title");
    }

    private Set<String> readers() {
        List<Node> given = keys.evenIfEmpty("readers");
        if (given.isEmpty()) {
            keys.all("reader")
                    .forEach(node -> keys.warn(node, "reader does not make a page private. Did you mean readers?"));
            return Set.of();
        }
        Node node = given.get(0);
        List<Node> items = node instanceof Node.Sequence list ? list.items() : List.of(node);
        Set<String> roles = new HashSet<>();
        for (Node item : items) {
            Stream.of(KeyLookup.word(item).split(",", -1))
                    .forEach(role ->
                            roles.add(item.value() == null || item.value() instanceof Boolean ? "" : role.strip()));
        }
        if (given.size() > 1
                || roles.isEmpty()
                || roles.contains("")
                || (roles.contains(EVERYONE) && roles.size() > 1)) {
            throw new SyntaxException(
                    node.line(),
                    "readers " + KeyLookup.quote(node) + " is not a list of roles, so nobody can see this. Write"
                            + " readers: [staff, board], readers: signed-in or readers: everyone.");
        }
        return roles.contains(EVERYONE) ? Set.of() : Set.copyOf(roles);
    }

    private @Nullable String language() {
        return keys.all("lang", "language").stream()
                .filter(node -> node.value() instanceof String)
                .map(KeyLookup::written)
                .findFirst()
                .orElse(null);
    }

    private @Nullable String image() {
        return keys.all("image", "images").stream()
                .map(node -> node instanceof Node.Sequence list && !list.items().isEmpty()
                        ? list.items().get(0)
                        : node)
                .filter(node -> node.value() instanceof String text && !text.isBlank())
                .map(KeyLookup::written)
                .findFirst()
                .orElse(null);
    }

    // Hugo writes it as sitemap: {disable: true}.
    private boolean isInSitemap() {
        return !keys.says("sitemap", KeyLookup.NO)
                && keys.all("sitemap").stream()
                        .noneMatch(node ->
                                node.value() instanceof Map<?, ?> map && Boolean.TRUE.equals(map.get("disable")));
    }

    private Map<String, List<TermName>> terms() {
        Map<String, Map<String, TermName>> found = new HashMap<>();
        keys.forEach((key, node) -> {
            if (key.equals("tags")
                    || key.equals("categories")
                    || key.equals("category")
                    || key.startsWith("taxonomy.")) {
                addTerms(found, key.substring(key.indexOf('.') + 1), node);
            } else if ((key.equals("taxonomy") || key.equals("taxonomies")) && node instanceof Node.Mapping nested) {
                nested.entries().forEach((name, values) -> addTerms(found, SitePaths.fold(name), values));
            }
        });
        Map<String, List<TermName>> terms = new HashMap<>();
        found.forEach((taxonomy, bySlug) -> terms.put(taxonomy, List.copyOf(bySlug.values())));
        return Map.copyOf(terms);
    }

    private static void addTerms(Map<String, Map<String, TermName>> found, String key, Node node) {
        String taxonomy = key.equals("tag") ? "tags" : key.equals("category") ? "categories" : key;
        List<String> names = node instanceof Node.Scalar
                ? List.of(String.join("", items(node)).split(",", -1))
                : items(node);
        for (String written : names) {
            String name = PlainText.squeeze(written);
            if (!name.isEmpty()) {
                boolean hashTag = name.length() > 1 && name.startsWith("#") && Character.isLetter(name.charAt(1));
                TermName term = TermName.of(hashTag ? name.substring(1) : name);
                found.computeIfAbsent(taxonomy, unused -> new LinkedHashMap<>()).putIfAbsent(term.slug(), term);
            }
        }
    }

    private @Nullable String url(String... names) {
        for (Node node : keys.all(names)) {
            String url = node instanceof Node.Scalar scalar ? PlainText.squeeze(scalar.text()) : "";
            if (url.length() > LONGEST_URL || url.startsWith(":") || url.contains("/:")) {
                keys.warn(
                        node,
                        "the URL " + KeyLookup.quote(node)
                                + " is a pattern, or too long. It is ignored; write the path out.");
            } else if (!url.isEmpty() && !SitePaths.isExternal(url) && !(node.value() instanceof Boolean)) {
                return url;
            }
        }
        return null;
    }

    private List<String> aliases() {
        List<String> aliases = new ArrayList<>();
        keys.all("aliases").forEach(node -> aliases.addAll(items(node)));
        keys.all("redirect_from")
                .forEach(node ->
                        items(node).forEach(alias -> aliases.add(SitePaths.isExternal(alias) ? "" : "/" + alias)));
        aliases.removeIf(alias -> alias.isBlank() || alias.length() > LONGEST_URL || alias.contains("://"));
        return List.copyOf(aliases);
    }

    private double weight() {
        return keys.all("weight", "order", "nav_order", "sidebar_position").stream()
                .map(KeyLookup::word)
                .filter(word -> NUMBER.matcher(word).matches())
                .findFirst()
                .map(Double::parseDouble)
                .orElse(Double.POSITIVE_INFINITY);
    }
}
