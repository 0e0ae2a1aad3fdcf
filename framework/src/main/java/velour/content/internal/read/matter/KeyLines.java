package velour.content.internal.read.matter;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import velour.content.internal.read.matter.FrontMatter.Format;
import velour.support.internal.Node;
import velour.support.internal.SyntaxException;

/** The lines of one YAML or TOML key, which take a new value and keep their comments and their layout. */
final class KeyLines {
    private static final Pattern HEAD =
            Pattern.compile("[ \\t]*+(?:\"[^\"]*+\"|'[^']*+'|[^:=]++)[ \\t]*+[:=][ \\t]++(?=[^#\\s])");
    private static final Pattern ITEM = Pattern.compile(" *+- ++");
    private static final Pattern SHARP = Pattern.compile("(?<![ \\t])[ \\t]*+#");
    private static final int MOST_SHARPS = 20;

    private final Format format;
    private final String text;
    private final int maxDepth;
    private final List<String> lines;

    /** @param text ends with a line break */
    KeyLines(Format format, String text, int maxDepth) {
        this.format = format;
        this.text = text;
        this.maxDepth = maxDepth;
        this.lines = text.lines().toList();
    }

    String with(String key, Object value, boolean inPlace) {
        Node old = read(text);
        if (inPlace
                && format == Format.YAML
                && value instanceof Collection<?> items
                && !items.isEmpty()
                && old instanceof Node.Sequence list
                && isOneItemALine(list)) {
            return asBlock(list, items);
        }
        Matcher head = HEAD.matcher(lines.get(0));
        String pair = inPlace && head.lookingAt()
                ? head.group() + Literals.value(format, value)
                : Literals.pair(format, key, value);
        int end = lines.size();
        while (end > 1 && isAside(lines.get(end - 1)) && saysTheSame(old, join(lines.subList(0, end - 1)))) {
            end--;
        }
        return pair + comment(old) + "\n" + join(lines.subList(end, lines.size()));
    }

    /** Only the parser knows whether a sharp sign starts a comment: it does if the value is the same without it. */
    private String comment(@Nullable Node old) {
        String first = lines.get(0);
        return SHARP.matcher(first)
                .results()
                .limit(MOST_SHARPS)
                .filter(sharp -> saysTheSame(old, first.substring(0, sharp.start()) + text.substring(first.length())))
                .map(sharp -> first.substring(sharp.start()))
                .findFirst()
                .orElse("");
    }

    private boolean isOneItemALine(Node.Sequence list) {
        List<String> values =
                lines.stream().skip(1).filter(line -> !isAside(line)).toList();
        return !values.isEmpty()
                && values.size() == list.items().size()
                && values.stream().allMatch(line -> ITEM.matcher(line).lookingAt())
                && list.items().stream().allMatch(Node.Scalar.class::isInstance);
    }

    /** Items that stay keep their lines, and comments on lines of their own stay above the item that followed them. */
    private String asBlock(Node.Sequence list, Collection<?> items) {
        List<Object> wanted = new ArrayList<>(items);
        List<String> old =
                list.items().stream().map(item -> ((Node.Scalar) item).text()).toList();
        List<String> out = new ArrayList<>(List.of(lines.get(0)));
        String dash = "";
        int seen = 0;
        int afterItems = 1;
        for (String line : lines.subList(1, lines.size())) {
            Matcher item = ITEM.matcher(line);
            if (!item.lookingAt()) {
                out.add(line);
                continue;
            }
            dash = item.group();
            List<String> later = old.subList(seen++, old.size());
            while (!wanted.isEmpty() && !later.contains(String.valueOf(wanted.get(0)))) {
                out.add(dash + Literals.value(format, wanted.remove(0)));
            }
            if (!wanted.isEmpty() && String.valueOf(wanted.get(0)).equals(later.get(0))) {
                out.add(line);
                wanted.remove(0);
            }
            afterItems = out.size();
        }
        for (Object item : wanted) {
            out.add(afterItems++, dash + Literals.value(format, item));
        }
        return join(out);
    }

    private boolean saysTheSame(@Nullable Node old, String other) {
        Node read = read(other);
        return old != null && read != null && Objects.equals(old.value(), read.value());
    }

    /** Null if the lines cannot be read by themselves, as when they refer to an anchor. */
    private @Nullable Node read(String pair) {
        try {
            Node keys = format == Format.TOML ? JacksonFormats.toml(pair, maxDepth) : FrontMatter.yaml(pair, maxDepth);
            return keys instanceof Node.Mapping mapping && mapping.entries().size() == 1
                    ? mapping.entries().values().iterator().next()
                    : null;
        } catch (SyntaxException e) {
            return null;
        }
    }

    private static boolean isAside(String line) {
        return line.isBlank() || line.stripLeading().startsWith("#");
    }

    private static String join(List<String> lines) {
        return lines.isEmpty() ? "" : String.join("\n", lines) + "\n";
    }
}
