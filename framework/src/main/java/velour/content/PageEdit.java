package velour.content;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import velour.content.internal.read.ContentRules;
import velour.content.internal.read.ScheduleReader;
import velour.content.internal.read.matter.SourceEditor;

/**
 * Changes to a page that leave the rest of its file as it is, byte for byte. Immutable.
 *
 * <pre>{@code pages.save("blog/tea.md", PageEdit.of().set("title", "Tea").remove("draft"));}</pre>
 */
public final class PageEdit {
    private final List<Consumer<SourceEditor>> steps;

    private PageEdit(List<Consumer<SourceEditor>> steps) {
        this.steps = steps;
    }

    /** No changes yet. */
    public static PageEdit of() {
        return new PageEdit(List.of());
    }

    /**
     * Sets a top-level key, in any letter case, to text, a number, a boolean, a date, or a list or map of those. A comment
     * at the end of its line stays.
     */
    public PageEdit set(String key, Object value) {
        Objects.requireNonNull(value, "value");
        return then(editor -> editor.set(key, value));
    }

    /** The same, and keeps the key's spacing, and the lines of a list that has one item on each. */
    public PageEdit setInPlace(String key, Object value) {
        Objects.requireNonNull(value, "value");
        return then(editor -> editor.set(key, value, true));
    }

    /** Removes a top-level key, in any letter case, if it is there. */
    public PageEdit remove(String key) {
        return then(editor -> editor.set(key, null));
    }

    /** Removes each key that makes the page a draft. A date under {@code published}, for one, stays. */
    public PageEdit publish() {
        return then(editor -> editor.removeIf(ScheduleReader::isDraftMark));
    }

    /** Replaces all that follows the front matter. */
    public PageEdit body(String markdown) {
        return then(editor -> editor.body(markdown));
    }

    byte[] applyTo(byte[] source, ContentRules rules) {
        SourceEditor editor =
                new SourceEditor(rules.decode(source), rules.limits().depth());
        steps.forEach(step -> step.accept(editor));
        return editor.bytes();
    }

    private PageEdit then(Consumer<SourceEditor> step) {
        return new PageEdit(Stream.concat(steps.stream(), Stream.of(step)).toList());
    }
}
