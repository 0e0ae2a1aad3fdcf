package velour.content.internal.read;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import velour.content.internal.read.markdown.PlainText;
import velour.content.internal.store.SitePaths;
import velour.support.internal.Node;

/** The keys of one file's front matter that have a value, by name in any letter case, over its folders' defaults. */
final class KeyLookup {
    static final Set<String> YES = Set.of("true", "yes", "y", "on", "1");
    static final Set<String> NO = Set.of("false", "no", "n", "off", "0");

    private static final int LONGEST_QUOTE = 60;

    private final Node.Mapping keys;
    private final Map<String, List<Node>> known = new LinkedHashMap<>();
    private final @Nullable KeyLookup defaults;
    private final String source;
    private final List<Fault> warnings;

    /** The defaults are the nearest first. What is wrong with them is reported for their own files, and not here. */
    KeyLookup(Node.Mapping keys, List<Node.Mapping> defaults, String source, List<Fault> warnings) {
        this.keys = keys;
        this.defaults = defaults.isEmpty()
                ? null
                : new KeyLookup(defaults.get(0), defaults.subList(1, defaults.size()), source, warnings);
        this.source = source;
        this.warnings = warnings;
        keys.entries().forEach((key, node) -> {
            if (!(node instanceof Node.Scalar scalar)
                    || (scalar.value() != null && !scalar.text().isBlank())) {
                known.computeIfAbsent(fold(key), name -> new ArrayList<>(1)).add(node);
            }
        });
    }

    Map<String, @Nullable Object> meta() {
        if (defaults == null) {
            return keys.value();
        }
        Map<String, @Nullable Object> all = new LinkedHashMap<>(keys.value());
        defaults.meta().forEach((key, value) -> {
            if (!known.containsKey(fold(key))) {
                all.put(key, value);
            }
        });
        return Collections.unmodifiableMap(all);
    }

    /** The values of a key, with those that are left empty. */
    List<Node> evenIfEmpty(String name) {
        List<Node> nodes = new ArrayList<>(0);
        keys.entries().forEach((key, node) -> {
            if (key.length() >= name.length() && fold(key).equals(name)) {
                nodes.add(node);
            }
        });
        return nodes.isEmpty() && defaults != null ? defaults.evenIfEmpty(name) : nodes;
    }

    /** The values of these keys, in the order of the names, from the nearest file that has any of them. */
    List<Node> all(String... names) {
        List<Node> nodes = new ArrayList<>();
        for (String name : names) {
            nodes.addAll(known.getOrDefault(SitePaths.fold(name), List.of()));
        }
        return nodes.isEmpty() && defaults != null ? defaults.all(names) : nodes;
    }

    /** Gives each value with its key in lower case. */
    void forEach(BiConsumer<String, Node> action) {
        known.forEach((key, nodes) -> nodes.forEach(node -> action.accept(key, node)));
        if (defaults != null) {
            defaults.forEach((key, node) -> {
                if (!known.containsKey(key)) {
                    action.accept(key, node);
                }
            });
        }
    }

    @Nullable
    String text(String... names) {
        for (Node node : all(names)) {
            if (node instanceof Node.Scalar scalar) {
                return PlainText.squeeze(scalar.text());
            }
        }
        return null;
    }

    /** Whether the key has one of these words. */
    boolean says(String name, Set<String> words) {
        return all(name).stream().anyMatch(node -> words.contains(word(node)));
    }

    void warn(Node node, String message) {
        if (defaults == null || keys.entries().containsValue(node)) {
            warnings.add(Fault.warning(source, node.line(), message));
        }
    }

    /** The texts in a list at any depth, or the one text. */
    static List<String> items(Node node) {
        if (node instanceof Node.Sequence list) {
            return list.items().stream().flatMap(item -> items(item).stream()).toList();
        }
        return node instanceof Node.Scalar scalar && scalar.value() != null
                ? List.of(scalar.text().strip())
                : List.of();
    }

    /** In lower case; empty for a list or a map. */
    static String word(Node node) {
        return node instanceof Node.Scalar scalar ? fold(scalar.text()) : "";
    }

    static String written(Node node) {
        return PlainText.squeeze(node instanceof Node.Scalar scalar ? scalar.text() : String.valueOf(node.value()));
    }

    static String quote(Node node) {
        String text = written(node);
        return "\"" + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text) + "\"";
    }

    /** In lower case, and without the invisible characters that pasted text may have at its ends. */
    static String fold(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && Character.getType(text.charAt(start)) == Character.FORMAT) {
            start++;
        }
        while (start < end && Character.getType(text.charAt(end - 1)) == Character.FORMAT) {
            end--;
        }
        return SitePaths.fold(PlainText.squeeze(text.substring(start, end)));
    }
}
