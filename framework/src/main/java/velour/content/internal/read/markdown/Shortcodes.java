package velour.content.internal.read.markdown;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import velour.content.internal.read.markdown.ShortcodeTag.Kind;

/**
 * The shortcodes of one text. Known tags outside code give way to {@link Placeholders} before parsing, and to their
 * output after rendering. So they work in links and raw HTML too, and a pair's body is part of the one document.
 */
public final class Shortcodes {
    /** A tag with its line, counted from 0. */
    public record Use(ShortcodeTag tag, int line) {}

    private final List<Use> known = new ArrayList<>();
    private final List<Use> unknown = new ArrayList<>();
    private final LostLines lost = new LostLines();
    private final Expansion expansion;
    private final int first;
    private final String marked;

    /** In plain CommonMark there are none. */
    public Shortcodes(String markdown, Syntax syntax, Predicate<String> isKnown, Expansion expansion) {
        this.expansion = expansion;
        if (!syntax.isExtended() || !ShortcodeTag.mayBeIn(markdown)) {
            first = 0;
            marked = markdown;
            return;
        }
        BitSet code = Budget.current()
                .borrow(() -> CodeRanges.of(Syntax.flatten(syntax.parse(markdown)), CodeRanges::isCode));
        int line = 0;
        int counted = 0;
        for (ShortcodeTag tag : ShortcodeTag.findAll(markdown)) {
            line += Html.lineBreaks(markdown, counted, tag.start());
            counted = tag.start();
            Budget.current().spendNodes(1);
            if (!code.get(tag.start())) {
                (isKnown.test(tag.name()) ? known : unknown).add(new Use(tag, line));
            }
        }
        first = expansion.reserve(known.size());
        pair();
        marked = mark(markdown);
    }

    /** The Markdown to parse. */
    public String marked() {
        return marked;
    }

    /** Is given each tag that became a placeholder, with its number. */
    public void forEachKnown(ObjIntConsumer<Use> action) {
        for (int i = 0; i < known.size(); i++) {
            action.accept(known.get(i), first + i);
        }
    }

    /** The tags that stay text, less closing ones. */
    public List<Use> unknown() {
        return unknown.stream().filter(use -> use.tag().kind() != Kind.CLOSING).toList();
    }

    /** Whether every tag outside code has a definition. */
    public boolean allKnown() {
        return unknown.isEmpty();
    }

    /** The line of the original for a line of {@link #marked}. */
    public int originalLine(int line) {
        return lost.original(line);
    }

    private void pair() {
        Map<String, Deque<Integer>> byName = new HashMap<>();
        Deque<Integer> open = new ArrayDeque<>();
        for (int i = 0; i < known.size(); i++) {
            ShortcodeTag tag = known.get(i).tag();
            Deque<Integer> same = byName.computeIfAbsent(tag.name(), name -> new ArrayDeque<>());
            if (tag.kind() == Kind.OPENING) {
                same.push(i);
                open.push(i);
            } else if (tag.kind() == Kind.CLOSING && !same.isEmpty()) {
                int opening = same.getFirst();
                expansion.pair(first + opening, first + i);
                while (!open.isEmpty() && open.getFirst() >= opening) {
                    byName.getOrDefault(known.get(open.pop()).tag().name(), same)
                            .pop();
                }
            }
        }
    }

    private String mark(String markdown) {
        TreeMap<Integer, Integer> numbers = new TreeMap<>();
        unknown.forEach(use -> numbers.put(use.tag().start(), -1));
        for (int i = 0; i < known.size(); i++) {
            boolean stray = known.get(i).tag().kind() == Kind.CLOSING && !expansion.isPaired(first + i);
            numbers.put(known.get(i).tag().start(), stray ? -1 : i);
        }
        StringBuilder out = new StringBuilder();
        int done = 0;
        for (Map.Entry<Integer, Integer> entry : numbers.entrySet()) {
            int start = entry.getKey();
            int number = entry.getValue();
            out.append(markdown, done, start);
            if (number < 0) {
                // Text, even where it would read as an HTML tag.
                out.append(markdown.charAt(start + 2) == '<' ? "{{&lt;" : "{{%");
                done = start + 3;
            } else {
                Use use = known.get(number);
                out.append(expansion.placeholder(first + number));
                done = use.tag().end();
                lost.add(use.line(), Html.lineBreaks(markdown, start, done));
            }
        }
        return out.append(markdown, done, markdown.length()).toString();
    }
}
