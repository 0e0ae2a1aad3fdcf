package velour.content.internal.render;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.commonmark.ext.footnotes.FootnoteDefinition;
import org.commonmark.ext.footnotes.FootnoteReference;
import org.commonmark.node.BulletList;
import org.commonmark.node.Heading;
import org.commonmark.node.ListItem;
import org.commonmark.node.Node;
import org.commonmark.node.SourceSpan;
import org.jspecify.annotations.Nullable;
import velour.content.internal.read.markdown.Attributes;
import velour.content.internal.read.markdown.HeadingIds;
import velour.content.internal.read.markdown.PlainText;
import velour.content.internal.read.markdown.Syntax;

/** The sections and named blocks of an embedded passage. Each is moved out, so many embeds can share one parse. */
final class Excerpts {
    /** Blocks in a row, from one line of the file to another, both included. */
    record Excerpt(List<Node> nodes, int from, int to) {}

    final Passage passage;

    private final String notePrefix;
    private final Map<String, Excerpt> byName = new HashMap<>();
    private final Map<String, Node> notes = new HashMap<>();
    private final BitSet taken = new BitSet();

    /** @param notePrefix keeps the labels of its footnotes apart from all others on the page */
    Excerpts(Passage passage, String notePrefix) {
        this.passage = passage;
        this.notePrefix = notePrefix;
        for (Node node : Syntax.flatten(passage.document)) {
            if (node instanceof FootnoteDefinition note) {
                Node renamed = new FootnoteDefinition(notePrefix + note.getLabel());
                Syntax.replace(note, renamed);
                renamed.unlink();
                notes.putIfAbsent(key(note.getLabel()), renamed);
            }
        }
    }

    /** The whole passage for an empty name, else the block {@code ^name} or the section under that heading. */
    @Nullable
    Excerpt find(String name) {
        if (name.isEmpty()) {
            return new Excerpt(siblings(passage.document.getFirstChild(), 0), 0, Integer.MAX_VALUE);
        }
        if (byName.isEmpty() && taken.isEmpty()) {
            index();
        }
        Excerpt named = byName.get(name);
        return named != null || name.startsWith("^") ? named : byName.get(HeadingIds.slug(name));
    }

    /** False if some of it has been moved out already. */
    boolean has(Excerpt excerpt) {
        int next = taken.nextSetBit(excerpt.from());
        return next < 0 || next > excerpt.to();
    }

    /** Moves an excerpt into a block, with the footnotes that it refers to. */
    void move(Excerpt excerpt, Node into) {
        if (excerpt.to() != Integer.MAX_VALUE) {
            taken.set(excerpt.from(), excerpt.to() + 1);
        }
        for (Node node : excerpt.nodes()) {
            if (node instanceof ListItem item) {
                BulletList list = new BulletList();
                list.setTight(true);
                list.appendChild(item);
                into.appendChild(list);
            } else {
                into.appendChild(node);
            }
        }
        for (Node block = into.getFirstChild(); block != null; block = block.getNext()) {
            for (Node node : Syntax.flatten(block)) {
                if (node instanceof FootnoteReference reference) {
                    Syntax.replace(
                            reference,
                            new FootnoteReference(
                                    notePrefix + reference.getLabel().strip()));
                    Node note = notes.remove(key(reference.getLabel()));
                    if (note != null) {
                        into.appendChild(note);
                    }
                }
            }
        }
    }

    private void index() {
        for (Node node : Syntax.flatten(passage.document)) {
            String id = Attributes.id(node);
            if (node instanceof Heading heading) {
                List<Node> section = new ArrayList<>(List.of(heading));
                section.addAll(siblings(heading.getNext(), heading.getLevel()));
                Excerpt excerpt = of(section);
                byName.putIfAbsent(HeadingIds.slug(PlainText.forId(heading)), excerpt);
                if (id != null) {
                    byName.putIfAbsent(id, excerpt);
                }
            } else if (id != null && id.startsWith("^")) {
                byName.putIfAbsent(id, of(List.of(node)));
            }
        }
    }

    private Excerpt of(List<Node> blocks) {
        int from = Integer.MAX_VALUE;
        int to = 0;
        for (Node block : blocks) {
            for (Node node : Syntax.flatten(block)) {
                for (SourceSpan span : node.getSourceSpans()) {
                    from = Math.min(from, span.getLineIndex());
                    to = Math.max(to, span.getLineIndex());
                }
            }
        }
        return new Excerpt(blocks, passage.line(Math.min(from, to)), passage.line(to));
    }

    /** Up to the next heading of this level or a higher one. */
    private static List<Node> siblings(@Nullable Node first, int level) {
        List<Node> nodes = new ArrayList<>();
        for (Node node = first;
                node != null && !(node instanceof Heading next && next.getLevel() <= level);
                node = node.getNext()) {
            nodes.add(node);
        }
        return nodes;
    }

    private static String key(String label) {
        return label.strip().toLowerCase(Locale.ROOT);
    }
}
