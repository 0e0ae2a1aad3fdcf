package velour.content;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import velour.content.internal.read.ContentRules;
import velour.content.internal.read.ProjectDialect;
import velour.content.internal.read.matter.FrontMatter;
import velour.content.internal.read.matter.SourceEditor;
import velour.content.internal.render.MarkupAudit;
import velour.content.internal.store.SourceNames;
import velour.support.internal.Digests;
import velour.support.internal.Node;
import velour.support.internal.SyntaxException;

/**
 * A version of a source file that need not be stored, such as what someone has open in an editor. Immutable. Methods
 * that read its front matter throw {@link InvalidPageException} where a save would.
 *
 * <pre>{@code
 * WorkingCopy copy = pages.workingCopy("tea.md", stored).withText(typed);
 * if (copy.unsafeMarkup().isEmpty()) {
 *     pages.save(copy.source(), copy.bytes(), revision);
 * }
 * }</pre>
 */
public final class WorkingCopy {
    private final PageService pages;
    private final SourceWriter writer;
    private final ContentRules rules;
    private final String source;
    private final byte[] bytes;

    WorkingCopy(PageService pages, SourceWriter writer, ContentRules rules, String source, byte[] bytes) {
        this.pages = pages;
        this.writer = writer;
        this.rules = rules;
        this.source = source;
        this.bytes = bytes;
    }

    /** Its path in the content folder. */
    public String source() {
        return source;
    }

    /** A copy of what a save would store. */
    public byte[] bytes() {
        return bytes.clone();
    }

    /** Decoded as a page is, with LF for every line ending and with no byte-order mark. */
    public String text() {
        return rules.decode(bytes).text();
    }

    /**
     * The file with another text. Lines that stay keep their bytes, and new ones get its line ending. Its encoding is
     * kept unless that cannot hold the text, and then it becomes UTF-8.
     */
    public WorkingCopy withText(String text) {
        String wanted = text.replace("\r\n", "\n").replace('\r', '\n');
        if (wanted.equals(text())) {
            return this;
        }
        SourceEditor editor =
                new SourceEditor(rules.decode(bytes), rules.limits().depth());
        editor.text(wanted);
        WorkingCopy changed = of(editor.bytes());
        if (changed.text().equals(wanted)) {
            return changed;
        }
        // The encoding is guessed from the bytes, and these would be taken for another.
        boolean windows = rules.decode(bytes).raw().contains("\r\n");
        return of((windows ? wanted.replace("\n", "\r\n") : wanted).getBytes(UTF_8));
    }

    /** The file after an edit of its keys or its body, with the rest kept byte for byte. */
    public WorkingCopy with(PageEdit edit) {
        return of(reading(() -> edit.applyTo(bytes, rules)));
    }

    /**
     * Its own front matter, without the defaults of its folders. A plain value is the text that was typed, such as
     * {@code 1.10}, and anything else is a list or a map of such.
     */
    public Map<String, Object> keys() {
        return typed(matter().keys());
    }

    /** The page that a save would make of a Markdown file. */
    public Page page() {
        return writer.candidate(source, bytes, ContentDriver.ABSENT);
    }

    /**
     * What the sanitizer would remove from a Markdown file, in the order of its lines, whatever {@code content.html}
     * says. That covers what it embeds, what it passes to shortcodes, and its front matter but for the title. The markup
     * of a shortcode's own template is trusted. In another tool's project, each include of that tool's counts too, and
     * so does a file of any type that is so included, and text that has the tool publish a file which is no upload.
     */
    public List<UnsafeMarkup> unsafeMarkup() {
        MarkupAudit audit = new MarkupAudit();
        boolean markdown = SourceNames.isPage(source);
        if (markdown) {
            audit.frontMatter(matter().keys());
            pages.audit(page(), audit);
        }
        ProjectDialect dialect = rules.dialect();
        if (dialect != null) {
            reading(() -> {
                audit.inProject(dialect, source, markdown ? text() : null, Digests.sha256(bytes));
                return audit;
            });
        }
        return audit.found().stream()
                .map(it -> new UnsafeMarkup(it.line(), it.description(), it.markup(), it.revealsFile()))
                .toList();
    }

    private FrontMatter matter() {
        return reading(() -> FrontMatter.of(text(), rules.limits().depth()));
    }

    private <T> T reading(Supplier<T> step) {
        try {
            return step.get();
        } catch (SyntaxException e) {
            throw new InvalidPageException(source, e);
        }
    }

    private WorkingCopy of(byte[] changed) {
        return new WorkingCopy(pages, writer, rules, source, changed);
    }

    private static Map<String, Object> typed(Node.Mapping mapping) {
        Map<String, Object> keys = new LinkedHashMap<>();
        mapping.entries().forEach((key, value) -> keys.put(key, typedValue(value)));
        return Collections.unmodifiableMap(keys);
    }

    private static Object typedValue(Node node) {
        if (node instanceof Node.Sequence list) {
            return list.items().stream().map(WorkingCopy::typedValue).toList();
        }
        return node instanceof Node.Mapping mapping ? typed(mapping) : ((Node.Scalar) node).text();
    }
}
