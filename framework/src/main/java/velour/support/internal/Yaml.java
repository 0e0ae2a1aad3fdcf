package velour.support.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.events.SequenceStartEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/**
 * Builds {@link Node}s from the YAML parser's events. The library's own tree builder is left out because it has no
 * depth limit and follows alias cycles until the stack overflows.
 */
public final class Yaml {
    private static final int MAX_ALIASED_NODES = 100_000;

    /** A node with the size and height that it has once its aliases are written out. */
    private record Built(Node node, int size, int height) {}

    private final Iterator<Event> events;
    private final int maxDepth;
    private final Map<String, Built> anchors = new HashMap<>();
    private final boolean lastKeyWins;
    private int aliased;

    private Yaml(String text, int maxDepth, boolean lastKeyWins) {
        // A buffer smaller than a scalar is copied again for each refill, which takes quadratic time.
        LoadSettings settings = LoadSettings.builder()
                .setBufferSize(text.length() + 2)
                .setCodePointLimit(Integer.MAX_VALUE)
                .build();
        this.events = new Parse(settings).parseString(text).iterator();
        this.maxDepth = maxDepth;
        this.lastKeyWins = lastKeyWins;
    }

    public static Node parse(String text) {
        return parse(text, 64);
    }

    /**
     * Parses one document. An empty one is an empty mapping.
     *
     * @throws SyntaxException if the text is not YAML, repeats a key or is nested too deeply
     */
    public static Node parse(String text, int maxDepth) {
        return parse(text, maxDepth, false);
    }

    /** The same, but a key may be repeated if the last is to win. */
    public static Node parse(String text, int maxDepth, boolean lastKeyWins) {
        try {
            return new Yaml(text, maxDepth, lastKeyWins).document();
        } catch (MarkedYamlEngineException e) {
            boolean unclosed = String.valueOf(e.getContext()).contains("quoted scalar")
                    && String.valueOf(e.getProblem()).contains("unexpected");
            if (unclosed) {
                throw new SyntaxException(line(e.getContextMark()), "this quote is never closed. Close it.");
            }
            Matcher noBreak =
                    Pattern.compile("(?m)^ *(\u00A0|-\u00A0|[\\w.-]+:\u00A0)").matcher(text);
            if (noBreak.find()) {
                throw new SyntaxException(
                        lineAt(text, noBreak.start()),
                        "this line has a no-break space, as text copied from a web page does. Type a plain space.");
            }
            throw new SyntaxException(
                    line(e.getProblemMark()),
                    "not valid YAML: " + e.getProblem() + ". Indent with spaces, and put quotes around odd text.");
        } catch (ReaderException e) {
            int at = Math.max(0, text.indexOf(e.getCodePoint()));
            throw new SyntaxException(
                    lineAt(text, at),
                    "YAML does not allow the character U+%04X. Remove it.".formatted(e.getCodePoint()));
        } catch (YamlEngineException | IllegalArgumentException e) {
            throw new SyntaxException(1, "not valid YAML: " + e.getMessage());
        }
    }

    private Node document() {
        Node root = null;
        while (events.hasNext()) {
            if (events.next() instanceof NodeEvent start) {
                Node node = build(start, 0).node();
                if (node instanceof Node.Scalar scalar && scalar.text().isEmpty()) {
                    continue;
                }
                if (root != null) {
                    throw new SyntaxException(node.line(), "a second YAML document starts here. Remove the ---.");
                }
                root = node;
            }
        }
        return root == null ? new Node.Mapping(Map.of(), 1) : root;
    }

    private Built build(Event event, int depth) {
        int line = line(event.getStartMark());
        if (event instanceof AliasEvent alias) {
            return aliased(alias.getAlias().getValue(), line, depth);
        }
        Built built = event instanceof ScalarEvent scalar
                ? new Built(new Node.Scalar(scalar.getValue(), isPlain(scalar), line), 1, 0)
                : collection(event instanceof SequenceStartEvent, line, depth + 1);
        ((NodeEvent) event).getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), built));
        return built;
    }

    private Built aliased(String name, int line, int depth) {
        Built built = anchors.get(name);
        if (built == null) {
            throw new SyntaxException(
                    line, "*" + name + " names no finished anchor above it. If it is text, put quotes around it.");
        }
        checkDepth(depth + built.height(), line);
        aliased += built.size();
        if (aliased > MAX_ALIASED_NODES) {
            throw new SyntaxException(line, "aliases repeat more than " + MAX_ALIASED_NODES + " values. Use fewer.");
        }
        return built;
    }

    private Built collection(boolean sequence, int line, int depth) {
        checkDepth(depth, line);
        List<Node> children = new ArrayList<>();
        int size = 1;
        int height = 0;
        for (Event next = events.next(); !(next instanceof CollectionEndEvent); next = events.next()) {
            Built child = build(next, depth);
            children.add(child.node());
            size += child.size();
            height = Math.max(height, child.height());
        }
        return new Built(sequence ? new Node.Sequence(children, line) : mapping(children, line), size, height + 1);
    }

    private Node mapping(List<Node> keysAndValues, int line) {
        Map<String, Node> entries = new LinkedHashMap<>();
        List<Node> merged = new ArrayList<>();
        for (int i = 0; i < keysAndValues.size(); i += 2) {
            Node value = keysAndValues.get(i + 1);
            if (!(keysAndValues.get(i) instanceof Node.Scalar key)) {
                throw new SyntaxException(
                        keysAndValues.get(i).line(), "a key must be text. Put quotes around text that has { or [.");
            }
            if (key.plain() && key.text().equals("<<")) {
                merged.addAll(value instanceof Node.Sequence list ? list.items() : List.of(value));
            } else if (entries.put(key.text(), value) != null && !lastKeyWins) {
                throw new SyntaxException(key.line(), "the key \"" + key.text() + "\" is given twice. Remove one.");
            }
        }
        for (Node node : merged) {
            if (!(node instanceof Node.Mapping base)) {
                throw new SyntaxException(node.line(), "<< merges keys with values. Point it at a mapping.");
            }
            base.entries().forEach(entries::putIfAbsent);
        }
        return new Node.Mapping(entries, line);
    }

    private void checkDepth(int depth, int line) {
        if (depth > maxDepth) {
            throw new SyntaxException(line, "values are nested more than " + maxDepth + " deep. Flatten them.");
        }
    }

    private static boolean isPlain(ScalarEvent scalar) {
        return scalar.isPlain()
                && scalar.getTag().filter(tag -> tag.endsWith(":str")).isEmpty();
    }

    private static int line(Optional<Mark> mark) {
        return mark.map(Mark::getLine).orElse(0) + 1;
    }

    private static int lineAt(String text, int index) {
        return (int) text.chars().limit(index).filter(c -> c == '\n').count() + 1;
    }
}
