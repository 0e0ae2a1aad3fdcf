package velour.content;

import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.zip.CRC32C;
import org.commonmark.node.Node;
import org.jspecify.annotations.Nullable;
import velour.content.internal.matter.FrontMatter;
import velour.content.internal.syntax.Outline;
import velour.content.internal.syntax.PlainText;
import velour.support.internal.SyntaxException;
import velour.support.internal.Text;

/** One version of a page's file, read: all about the page that depends neither on other pages nor on the time. */
final class PageFile {
    /** Markdown, with the line of the file where it starts. */
    record Body(String text, int firstLine) {}

    private final ContentDriver.Item item;
    private final ContentDriver driver;
    private final ContentRules rules;
    private final long checksum;
    private final Fields fields;
    private final Address address;
    private final String title;
    private final boolean titleFromHeading;
    private final int bodyStart;
    private final @Nullable ZonedDateTime date;
    private final long starts;
    private final long ends;
    private final List<Problem> warnings;
    private volatile byte @Nullable [] bytes;
    private volatile @Nullable String summary;
    private volatile @Nullable Page page;

    /** Throws {@link SyntaxException} if the page cannot be read. */
    PageFile(ContentDriver.Item item, byte[] bytes, ContentDriver driver, ContentRules rules) {
        rules.checkSize(bytes.length);
        this.item = item;
        this.bytes = bytes;
        this.driver = driver;
        this.rules = rules;
        this.checksum = checksum(bytes);
        Text.Decoded decoded = Text.decode(bytes);
        List<Problem> found = new ArrayList<>();
        if (decoded.legacy()) {
            found.add(new Problem(
                    item.path(),
                    1,
                    "this is not UTF-8, so it is read as Windows-1252. Save it as UTF-8.",
                    Problem.Severity.WARNING));
        }
        FrontMatter matter = FrontMatter.of(decoded.text(), rules.maxDepth());
        this.fields = matter.keys().entries().isEmpty()
                ? Fields.NONE
                : new FieldReader(matter.keys(), item.path(), rules.zone(), found).read();
        this.warnings = List.copyOf(found);
        this.bodyStart = matter.bodyStart();
        this.address = Address.of(item.path(), fields, rules.base());
        String heading = fields.title() == null ? Outline.title(decoded.text().substring(bodyStart)) : "";
        this.titleFromHeading = !heading.isEmpty();
        this.title = fields.title() != null ? fields.title() : titleFromHeading ? heading : address.name();
        this.date = fields.date() != null || address.day() == null
                ? fields.date()
                : address.day().atStartOfDay(rules.zone());
        this.starts = millis(fields.start() != null ? fields.start() : date, Long.MIN_VALUE);
        this.ends = millis(fields.expires(), Long.MAX_VALUE);
    }

    static long checksum(byte[] bytes) {
        CRC32C crc = new CRC32C();
        crc.update(bytes);
        return (long) bytes.length << 32 | crc.getValue();
    }

    /** The page at a path and time: the same instance for as long as both lead to the same. */
    Page page(String path, long now) {
        PageStatus status = status(now);
        Page last = page;
        if (last == null || last.status() != status || !last.path().equals(path)) {
            last = new Page(this, path, status);
            page = last;
        }
        return last;
    }

    /** The page as it was last placed, or as it would be if no other wanted its path. */
    Page page(long now) {
        Page last = page;
        return page(last == null ? address.path() : last.path(), now);
    }

    PageStatus status(long now) {
        if (fields.draft()) {
            return PageStatus.DRAFT;
        }
        return now >= ends ? PageStatus.EXPIRED : now < starts ? PageStatus.SCHEDULED : PageStatus.PUBLISHED;
    }

    boolean wasUnpublished() {
        Page last = page;
        return last != null && last.status() != PageStatus.PUBLISHED;
    }

    /** Leaves the text to be read from the driver when it is needed. */
    void release() {
        bytes = null;
    }

    boolean isInMemory() {
        return bytes != null;
    }

    Body body() {
        byte[] source = bytes;
        if (source == null) {
            source = driver.read(item.path()).orElse(new byte[0]);
            if (checksum(source) != checksum) {
                return newerBody(source);
            }
        }
        String text = Text.decode(source).text();
        return new Body(text.substring(bodyStart), FrontMatter.lineAt(text, bodyStart));
    }

    // The index is about to follow. Until then, text that has become a draft or unreadable must not show.
    private Body newerBody(byte[] source) {
        try {
            PageFile newer = new PageFile(item, source, driver, rules);
            boolean asVisible = newer.fields.draft() == fields.draft() && newer.starts == starts && newer.ends == ends;
            return asVisible ? newer.body() : new Body("", 1);
        } catch (SyntaxException e) {
            return new Body("", 1);
        }
    }

    /** Removes what is not part of the body as it is shown, and returns the heading of the title if there was one. */
    @Nullable
    Node trim(Node document) {
        Outline.cutCode(document, SourceNames.type(item.path()).equals("mdx"));
        return Outline.cutTitle(document, title, titleFromHeading);
    }

    String summary() {
        String known = summary;
        return known != null ? known : summarize(this::document);
    }

    /** Takes the summary from a trimmed document, unless it is known. Whoever has one spares {@link #summary} a parse. */
    String summarize(Supplier<Node> document) {
        String known = summary;
        if (known == null) {
            known = fields.description() != null
                    ? Outline.shorten(fields.description())
                    : Outline.summary(document.get());
            summary = known;
        }
        return known;
    }

    String text() {
        Node document = document();
        summarize(() -> document);
        return PlainText.of(document);
    }

    private Node document() {
        Node document = Outline.parse(body().text());
        trim(document);
        return document;
    }

    ContentDriver.Item item() {
        return item;
    }

    long checksum() {
        return checksum;
    }

    Fields fields() {
        return fields;
    }

    Address address() {
        return address;
    }

    String title() {
        return title;
    }

    @Nullable
    ZonedDateTime date() {
        return date;
    }

    /** When it is first shown, in epoch milliseconds. */
    long starts() {
        return starts;
    }

    long ends() {
        return ends;
    }

    List<Problem> warnings() {
        return warnings;
    }

    private static long millis(@Nullable ZonedDateTime date, long otherwise) {
        return date == null ? otherwise : date.toInstant().toEpochMilli();
    }
}
