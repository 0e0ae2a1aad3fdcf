package velour.content.internal.syntax;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.CustomNode;
import org.commonmark.node.Heading;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.node.Text;
import org.jspecify.annotations.Nullable;

/** Gives the headings of one document their ids, as GitHub does, and never the same one twice. */
public final class HeadingIds {
    private static final Pattern ATTRIBUTES = Pattern.compile("\\{:?\\s*+(?:\\.[\\w-]++\\s++)*+#([^\\s{}]++)[^{}]*+}");

    /** Carries the id to the renderer, as the heading's last child. It has no output of its own. */
    private static final class Id extends CustomNode {
        private final String value;

        Id(String value) {
            this.value = value;
        }
    }

    private final Set<String> taken = new HashSet<>();
    private final Map<String, Integer> repeats = new HashMap<>();

    /** Keeps headings from an id that something else in the document has. */
    public void reserve(String id) {
        taken.add(id);
    }

    /** Ids that the author set are served first. */
    public void assign(List<Heading> headings) {
        List<Heading> unnamed = new ArrayList<>();
        for (Heading heading : headings) {
            String chosen = cutChosenId(heading);
            chosen = chosen != null ? chosen : cutIdBelow(heading);
            if (chosen == null) {
                unnamed.add(heading);
            } else {
                heading.appendChild(new Id(unique(chosen)));
            }
        }
        for (Heading heading : unnamed) {
            String slug = slug(PlainText.of(heading));
            heading.appendChild(new Id(unique(slug.isEmpty() ? "section" : slug)));
        }
    }

    /** The id that {@link #assign} gave to a heading. */
    public static @Nullable String of(Node heading) {
        return heading.getLastChild() instanceof Id id ? id.value : null;
    }

    public static String slug(String text) {
        StringBuilder slug = new StringBuilder();
        String lower = Normalizer.normalize(text, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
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

    /** Takes a closing {@code {#id}} out of the heading's text. */
    static @Nullable String cutChosenId(Heading heading) {
        if (heading.getLastChild() instanceof Text last && last.getLiteral().endsWith("}")) {
            String text = last.getLiteral();
            int brace = Math.max(0, text.lastIndexOf('{'));
            Matcher attributes = ATTRIBUTES.matcher(text).region(brace, text.length());
            if (attributes.matches() && !text.endsWith("#}")) {
                last.setLiteral(text.substring(0, brace).stripTrailing());
                return attributes.group(1);
            }
        }
        return null;
    }

    /** Jekyll sets an id on the line below the heading. */
    private static @Nullable String cutIdBelow(Heading heading) {
        if (heading.getNext() instanceof Paragraph below
                && below.getFirstChild() instanceof Text first
                && first.getLiteral().startsWith("{:")) {
            Matcher attributes = ATTRIBUTES.matcher(first.getLiteral());
            if (attributes.matches()) {
                (first.getNext() == null ? below : first).unlink();
                return attributes.group(1);
            }
        }
        return null;
    }

    private String unique(String wanted) {
        String id = wanted;
        while (!taken.add(id)) {
            id = wanted + "-" + repeats.merge(wanted, 1, Integer::sum);
        }
        return id;
    }
}
