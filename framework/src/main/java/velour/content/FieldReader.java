package velour.content;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import velour.content.internal.matter.Dates;
import velour.content.internal.syntax.PlainText;
import velour.support.internal.Node;
import velour.support.internal.SyntaxException;

/** Reads the known keys of one page's front matter, under the names that the common site generators give them. */
final class FieldReader {
    private static final Set<String> YES = Set.of("true", "yes", "y", "on", "1");
    private static final Set<String> NO = Set.of("false", "no", "n", "off", "0");
    private static final Pattern NUMBER = Pattern.compile("[+-]?\\d{1,18}(?:\\.\\d{1,18})?");
    private static final int LONGEST_URL = 2000;
    private static final int LONGEST_QUOTE = 60;

    private final Node.Mapping keys;
    private final Map<String, List<Node>> known = new LinkedHashMap<>();
    private final String source;
    private final ZoneId zone;
    private final List<Problem> warnings;

    FieldReader(Node.Mapping keys, String source, ZoneId zone, List<Problem> warnings) {
        this.keys = keys;
        this.source = source;
        this.zone = zone;
        this.warnings = warnings;
        keys.entries().forEach((key, node) -> {
            if (!(node instanceof Node.Scalar scalar)
                    || (scalar.value() != null && !scalar.text().isBlank())) {
                known.computeIfAbsent(SitePaths.fold(PlainText.squeeze(key)), name -> new ArrayList<>(1))
                        .add(node);
            }
        });
    }

    /** Throws {@link SyntaxException} if it cannot be told whether the page is a draft. */
    Fields read() {
        List<ZonedDateTime> dates = dates("date", "publishDate", "published_at", "created_at");
        boolean draft = isDraft(dates);

        return new Fields(
                title(),
                text("description", "summary", "excerpt"),
                draft,
                first(dates),
                dates.stream()
                        .max(Comparator.comparing(ZonedDateTime::toInstant))
                        .orElse(null),
                first(dates("lastmod", "updated", "updated_at", "last_modified_at")),
                first(dates("expiryDate", "expires")),
                terms(),
                url("url", "permalink", "path"),
                url("slug"),
                aliases(),
                weight(),
                text("layout", "template"),
                keys.value());
    }

    private @Nullable String title() {
        all("title").stream()
                .filter(node -> !(node instanceof Node.Scalar))
                .forEach(node -> warn(node, "the title is not text. Put quotes around it."));
        return text("title");
    }

    // Some generators give the date as "published".
    private boolean isDraft(List<ZonedDateTime> dates) {
        boolean draft = all("status").stream().anyMatch(node -> word(node).equals("draft"));
        // Obsidian's key. Elsewhere it may hold anything, so other values are plain data.
        draft |= all("publish").stream().anyMatch(node -> NO.contains(word(node)));
        for (Node node : all("draft")) {
            draft |= flag("draft", node);
        }
        for (Node node : all("published")) {
            try {
                dates.add(Dates.parse(word(node), zone));
            } catch (DateTimeException notDate) {
                draft |= !flag("published", node);
            }
        }
        return draft;
    }

    private static boolean flag(String key, Node node) {
        if (!YES.contains(word(node)) && !NO.contains(word(node))) {
            throw new SyntaxException(
                    node.line(),
                    key + " " + quote(node) + " is neither true nor false. Write " + key + ": true or " + key
                            + ": false.");
        }
        return YES.contains(word(node));
    }

    private List<ZonedDateTime> dates(String... names) {
        List<ZonedDateTime> dates = new ArrayList<>();
        for (String name : names) {
            for (Node node : all(name)) {
                try {
                    dates.add(Dates.parse(word(node), zone));
                } catch (DateTimeException e) {
                    warn(
                            node,
                            name + " " + quote(node) + " " + e.getMessage()
                                    + ". It is ignored; write it as 2024-03-01.");
                }
            }
        }
        // Hugo, and the editors made for it, write the first day of year 1 for "not set".
        dates.removeIf(date -> date.getYear() == 1);
        return dates;
    }

    private Map<String, List<Term>> terms() {
        Map<String, Set<Term>> found = new HashMap<>();
        known.forEach((key, nodes) -> nodes.forEach(node -> {
            if (key.equals("tags")
                    || key.equals("categories")
                    || key.equals("category")
                    || key.startsWith("taxonomy.")) {
                addTerms(found, key.substring(key.indexOf('.') + 1), node);
            } else if ((key.equals("taxonomy") || key.equals("taxonomies")) && node instanceof Node.Mapping nested) {
                nested.entries().forEach((name, values) -> addTerms(found, SitePaths.fold(name), values));
            }
        }));
        Map<String, List<Term>> terms = new HashMap<>();
        found.forEach((taxonomy, set) -> terms.put(taxonomy, List.copyOf(set)));
        return Map.copyOf(terms);
    }

    private static void addTerms(Map<String, Set<Term>> found, String key, Node node) {
        String taxonomy = key.equals("tag") ? "tags" : key.equals("category") ? "categories" : key;
        List<String> names = node instanceof Node.Scalar
                ? List.of(String.join("", items(node)).split(",", -1))
                : items(node);
        for (String written : names) {
            String name = PlainText.squeeze(written);
            if (!name.isEmpty()) {
                boolean hashTag = name.length() > 1 && name.startsWith("#") && Character.isLetter(name.charAt(1));
                found.computeIfAbsent(taxonomy, unused -> new LinkedHashSet<>())
                        .add(new Term(hashTag ? name.substring(1) : name));
            }
        }
    }

    private @Nullable String url(String... names) {
        for (Node node : all(names)) {
            String url = node instanceof Node.Scalar scalar ? PlainText.squeeze(scalar.text()) : "";
            if (url.length() > LONGEST_URL || url.startsWith(":") || url.contains("/:")) {
                warn(node, "the URL " + quote(node) + " is a pattern, or too long. It is ignored; write the path out.");
            } else if (!url.isEmpty() && !SitePaths.isExternal(url) && !(node.value() instanceof Boolean)) {
                return url;
            }
        }
        return null;
    }

    private List<String> aliases() {
        List<String> aliases = new ArrayList<>();
        all("aliases").forEach(node -> aliases.addAll(items(node)));
        all("redirect_from")
                .forEach(node ->
                        items(node).forEach(alias -> aliases.add(SitePaths.isExternal(alias) ? "" : "/" + alias)));
        aliases.removeIf(alias -> alias.isBlank() || alias.length() > LONGEST_URL || alias.contains("://"));
        return List.copyOf(aliases);
    }

    private double weight() {
        return all("weight", "order", "nav_order", "sidebar_position").stream()
                .map(FieldReader::word)
                .filter(word -> NUMBER.matcher(word).matches())
                .findFirst()
                .map(Double::parseDouble)
                .orElse(Double.POSITIVE_INFINITY);
    }

    private @Nullable String text(String... names) {
        for (Node node : all(names)) {
            if (node instanceof Node.Scalar scalar) {
                return PlainText.squeeze(scalar.text());
            }
        }
        return null;
    }

    private List<Node> all(String... names) {
        List<Node> nodes = new ArrayList<>();
        for (String name : names) {
            nodes.addAll(known.getOrDefault(SitePaths.fold(name), List.of()));
        }
        return nodes;
    }

    private void warn(Node node, String message) {
        warnings.add(new Problem(source, node.line(), message, Problem.Severity.WARNING));
    }

    private static List<String> items(Node node) {
        if (node instanceof Node.Sequence list) {
            return list.items().stream().flatMap(item -> items(item).stream()).toList();
        }
        return node instanceof Node.Scalar scalar && scalar.value() != null
                ? List.of(scalar.text().strip())
                : List.of();
    }

    private static String word(Node node) {
        return node instanceof Node.Scalar scalar ? SitePaths.fold(PlainText.squeeze(scalar.text())) : "";
    }

    private static String quote(Node node) {
        String text =
                PlainText.squeeze(node instanceof Node.Scalar scalar ? scalar.text() : String.valueOf(node.value()));
        return "\"" + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text) + "\"";
    }

    private static @Nullable ZonedDateTime first(List<ZonedDateTime> dates) {
        return dates.isEmpty() ? null : dates.get(0);
    }
}
