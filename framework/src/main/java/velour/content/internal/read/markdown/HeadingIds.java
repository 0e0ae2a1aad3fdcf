package velour.content.internal.read.markdown;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.commonmark.node.Node;
import org.jspecify.annotations.Nullable;
import velour.content.internal.store.SitePaths;

/** Gives the headings and defined terms of one document their ids, as GitHub does, and never the same one twice. */
public final class HeadingIds {
    private final Set<String> taken = new HashSet<>();
    private final Map<String, Integer> repeats = new HashMap<>();

    private @Nullable BiFunction<String, Integer, String> rule;

    /** Makes ids as another tool does: from a text, and the number of ids that were refused as taken. */
    public void follow(@Nullable BiFunction<String, Integer, String> other) {
        rule = other;
    }

    /** Keeps headings from an id that something else in the document has. */
    public void reserve(String id) {
        taken.add(id);
    }

    /** Ids that the author set are served first, and then the nodes in order. */
    public void assign(List<? extends Node> nodes) {
        List<Node> unnamed = new ArrayList<>();
        for (Node node : nodes) {
            String chosen = Attributes.id(node);
            if (chosen == null) {
                unnamed.add(node);
            } else {
                Attributes.add(node, Map.of("id", unique(chosen)));
            }
        }
        for (Node node : unnamed) {
            String text = PlainText.forId(node);
            String slug = rule == null ? slug(text) : rule.apply(text, 0);
            if (rule != null && taken.contains(slug)) {
                // One more try for each id that is taken is enough for any rule that counts.
                String first = slug;
                for (int left = taken.size(); left > 0 && taken.contains(slug); left--) {
                    slug = rule.apply(text, repeats.merge(" " + first, 1, Integer::sum));
                }
            }
            Attributes.add(node, Map.of("id", unique(slug.isEmpty() ? "section" : slug)));
        }
    }

    public static String slug(String text) {
        StringBuilder slug = new StringBuilder();
        String lower = SitePaths.normal(text).toLowerCase(Locale.ROOT);
        for (int i = 0; i < lower.length(); i += Character.charCount(lower.codePointAt(i))) {
            int c = lower.codePointAt(i);
            int type = Character.getType(c);
            boolean mark = type == Character.NON_SPACING_MARK || type == Character.COMBINING_SPACING_MARK;
            if (c == ' ' || c == '-') {
                slug.append('-');
            } else if (c == '_' || mark || Character.isAlphabetic(c) || Character.isDigit(c)) {
                slug.appendCodePoint(c);
            }
        }
        return slug.toString();
    }

    private String unique(String wanted) {
        String id = wanted;
        while (!taken.add(id)) {
            id = wanted + "-" + repeats.merge(wanted, 1, Integer::sum);
        }
        return id;
    }
}
