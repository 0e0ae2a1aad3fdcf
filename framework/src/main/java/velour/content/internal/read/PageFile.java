package velour.content.internal.read;

import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Set;
import java.util.zip.CRC32C;
import org.commonmark.node.Node;
import org.jspecify.annotations.Nullable;
import velour.content.internal.read.markdown.Opening;
import velour.content.internal.read.markdown.Outline;
import velour.content.internal.read.markdown.PlainText;
import velour.content.internal.read.matter.FrontMatter;
import velour.content.internal.store.SourceNames;
import velour.content.internal.store.Store;
import velour.content.internal.store.StoredFile;
import velour.support.internal.ChangeFlag;
import velour.support.internal.Reads;
import velour.support.internal.SyntaxException;

/** One version of a page's file. Its facts are read at once, and its body when it is needed. */
public final class PageFile {
    private static final Reference<String> NO_TEXT = new WeakReference<>(null);

    private final StoredFile stored;
    private final Store store;
    private final ContentRules rules;
    private final PageContext context;
    private final long checksum;
    private final Facts facts;
    private final boolean titleFromHeading;
    private final int bodyStart;
    private final @Nullable PageBody adapted;
    private final List<Fault> warnings;
    private final ChangeFlag replaced = new ChangeFlag();
    private final ChangeFlag summaryReplaced;
    private volatile byte @Nullable [] bytes;
    private volatile @Nullable String summary;
    private volatile Reference<String> lastText = NO_TEXT;
    private @Nullable Set<String> mentions;

    /**
     * Throws {@link SyntaxException} if the page cannot be read.
     *
     * @param before the version that this one follows, with which it shares what has not changed
     */
    public PageFile(
            StoredFile stored,
            byte[] bytes,
            Store store,
            ContentRules rules,
            PageContext context,
            @Nullable PageFile before) {
        PageReader read = new PageReader(stored.path(), bytes, rules, context);
        this.context = context;
        this.stored = stored;
        this.bytes = bytes;
        this.store = store;
        this.rules = rules;
        this.checksum = checksum(bytes);
        this.facts = before != null && before.facts.saysTheSameAs(read.facts) ? before.facts : read.facts;
        this.titleFromHeading = read.titleFromHeading;
        this.bodyStart = read.bodyStart;
        this.adapted = read.adapted;
        this.warnings = List.copyOf(read.warnings);
        String shown = before == null ? null : before.summary;
        this.summary = shown == null ? null : findSummary();
        this.summaryReplaced =
                before != null && shown != null && shown.equals(summary) ? before.summaryReplaced : new ChangeFlag();
    }

    public Facts facts() {
        return facts;
    }

    public String revision() {
        Reads.note(replaced);
        return stored.revision();
    }

    public PageBody body() {
        Reads.note(replaced);
        return readBody();
    }

    /** Plain text of at most 300 characters. Whoever read only this is not touched by an edit further down. */
    public String summary() {
        Reads.note(summaryReplaced);
        String known = summary;
        if (known == null) {
            known = findSummary();
            summary = known;
        }
        return known;
    }

    /**
     * Spares {@link #summary} a parse, and a {@link #text} that follows soon, if this trimmed document of the whole body
     * is what they would have made.
     */
    public void offer(PageBody body, Node document) {
        offerSummary(body, document);
        lastText = new WeakReference<>(PlainText.withNotes(document));
    }

    /** The words of the body. Throws {@link Budget.Exceeded} if it is too much to parse. */
    public String text() {
        Reads.note(replaced);
        String known = lastText.get();
        if (known != null) {
            return known;
        }
        PageBody body = readBody();
        return rules.limits().within(() -> {
            Node document = Outline.parse(body.text());
            trim(document);
            offerSummary(body, document);
            return PlainText.withNotes(document);
        });
    }

    /** Removes what is not part of the body as it is shown, and returns the heading of the title if there was one. */
    public @Nullable Node trim(Node document) {
        Outline.cutCode(document, SourceNames.type(stored.path()).equals("mdx"));
        return Outline.cutTitle(document, facts.title(), titleFromHeading);
    }

    static long checksum(byte[] bytes) {
        CRC32C crc = new CRC32C();
        crc.update(bytes);
        return (long) bytes.length << 32 | crc.getValue();
    }

    /** Ends all that was made from this version, unless the next one, if any, would give the same. */
    void giveWayTo(@Nullable PageFile next) {
        replaced.raise();
        if (next == null || !next.summaryReplaced.equals(summaryReplaced)) {
            summaryReplaced.raise();
        }
    }

    /** The same text under other site files; null if the text is not at hand. */
    @Nullable
    PageFile in(PageContext other) {
        byte[] held = bytes;
        return held == null
                ? null
                : other.equals(context) ? this : new PageFile(stored, held, store, rules, other, this);
    }

    PageContext context() {
        return context;
    }

    /** For the catalog's thread alone. */
    Set<String> mentions() {
        if (mentions == null) {
            mentions = Mentions.in(facts.keys().meta() + "\n" + readBody().text());
        }
        return mentions;
    }

    /** Leaves the text to be read from the store when it is needed. */
    void release() {
        bytes = null;
    }

    boolean isInMemory() {
        return bytes != null;
    }

    StoredFile stored() {
        return stored;
    }

    long checksum() {
        return checksum;
    }

    List<Fault> warnings() {
        return warnings;
    }

    private void offerSummary(PageBody body, Node document) {
        if (summary == null && facts.keys().description() == null && Opening.isWhole(body.text())) {
            summary = Outline.summary(document);
        }
    }

    private String findSummary() {
        String description = facts.keys().description();
        return description != null
                ? Outline.shorten(description)
                : Opening.read(readBody().text(), document -> {
                    trim(document);
                    return Outline.summary(document);
                });
    }

    private PageBody readBody() {
        if (adapted != null) {
            return adapted;
        }
        byte[] source = bytes;
        if (source == null) {
            source = store.read(stored.path()).orElse(new byte[0]);
            if (checksum(source) != checksum) {
                Reads.note(ChangeFlag.raised());
                return newerBody(source);
            }
        }
        String text = rules.decode(source).text();
        return new PageBody(text.substring(bodyStart), FrontMatter.lineAt(text, bodyStart));
    }

    // The index is about to follow. Until then, text that has become a draft or unreadable must not show.
    private PageBody newerBody(byte[] source) {
        try {
            PageFile newer = new PageFile(stored, source, store, rules, context, null);
            boolean asVisible = newer.facts.schedule().equals(facts.schedule())
                    && newer.facts.keys().readers().equals(facts.keys().readers());
            return asVisible ? newer.readBody() : new PageBody("", 1);
        } catch (SyntaxException e) {
            return new PageBody("", 1);
        }
    }
}
