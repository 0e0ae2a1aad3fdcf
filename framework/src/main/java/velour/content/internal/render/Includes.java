package velour.content.internal.render;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.jspecify.annotations.Nullable;
import velour.content.internal.read.markdown.Budget;
import velour.content.internal.read.markdown.Comments;
import velour.content.internal.read.markdown.Html;
import velour.content.internal.read.markdown.Placeholders;
import velour.content.internal.read.markdown.ShortcodeTag;
import velour.content.internal.read.markdown.Shortcodes;
import velour.content.internal.read.markdown.Syntax;
import velour.content.internal.store.SitePaths;
import velour.content.internal.store.SourceNames;
import velour.support.internal.SyntaxException;

/** The built-in shortcode {@code include}: Markdown as a part of the page, or any file's text as code. */
final class Includes {
    private static final Pattern RANGE = Pattern.compile("\\s*+(\\d{1,9}+)?+\\s*+(-)?+\\s*+(\\d{1,9}+)?+\\s*+");
    private static final Pattern ESCAPED =
            Pattern.compile("(\\{\\{[<%])/\\*(\\s*+include\\s[^\\n*]{0,1000}+)\\*/([>%]}})");

    /** One tag, at a line of its passage's file. */
    private record Tag(
            Passage passage,
            int line,
            String name,
            String part,
            @Nullable String lines) {
        static Tag of(Passage passage, int line, ShortcodeTag tag) {
            String target = tag.args()
                    .getOrDefault(
                            "file",
                            tag.positional().isEmpty() ? "" : tag.positional().get(0));
            int sharp = target.lastIndexOf('#');
            boolean parted = sharp > 0 && SourceNames.isPage(target.substring(0, sharp));
            return new Tag(
                    passage,
                    line,
                    parted ? target.substring(0, sharp) : target,
                    parted ? target.substring(sharp + 1) : "",
                    tag.args().get("lines"));
        }

        String written() {
            return "include \"" + name + (part.isEmpty() ? "" : "#" + part) + "\"";
        }

        void refuse(String reason) {
            passage.warn(line, written() + " embeds nothing: " + reason);
        }
    }

    private final Embeddable files;
    private final Embeds embeds;
    private final ShortcodeCalls calls;

    Includes(Embeddable files, Embeds embeds, ShortcodeCalls calls) {
        this.files = files;
        this.embeds = embeds;
        this.calls = calls;
    }

    /** Replaces the includes in a {@link Text} or an {@link HtmlBlock}. */
    void inText(Passage passage, Node node) {
        String literal = node instanceof Text text ? text.getLiteral() : ((HtmlBlock) node).getLiteral();
        Map<Node, Shortcodes.Use> places = new LinkedHashMap<>();
        int done = 0;
        for (Matcher mark = Placeholders.ANY.matcher(literal); mark.find(); ) {
            Shortcodes.Use use = calls.takeInclude(Integer.parseInt(mark.group(1)));
            if (use != null && use.tag().kind() != ShortcodeTag.Kind.CLOSING) {
                Node place = like(node, mark.group());
                node.insertBefore(like(node, literal.substring(done, mark.start())));
                node.insertBefore(place);
                places.put(place, use);
                done = mark.end();
            }
        }
        if (done > 0) {
            Syntax.replace(node, like(node, literal.substring(done)));
        }
        // The placeholder of one that fails stays, and expands to nothing.
        places.forEach((place, use) -> {
            Node block = block(Tag.of(passage, passage.line(use), use.tag()));
            if (block != null) {
                Splice.inLine(place, block);
            }
        });
    }

    /** Replaces the includes in code with the text of their files. One that fails stays, as it may be an example. */
    void inCode(Passage passage, FencedCodeBlock code) {
        String literal = code.getLiteral();
        if (!ShortcodeTag.mayBeIn(literal) || !passage.isInclude("include")) {
            return;
        }
        StringBuilder out = new StringBuilder();
        int done = 0;
        int counted = 0;
        int line = Syntax.line(code) + 1;
        for (ShortcodeTag tag : ShortcodeTag.findAll(literal)) {
            line += Html.lineBreaks(literal, counted, tag.start());
            counted = tag.start();
            if (tag.name().equals("include") && tag.kind() != ShortcodeTag.Kind.CLOSING) {
                Tag include = Tag.of(passage, passage.line(line), tag);
                Embeddable.Source source = find(include);
                String text = source == null ? null : text(include, source);
                if (text != null) {
                    String before = literal.substring(done, tag.start());
                    String indent = before.substring(before.lastIndexOf('\n') + 1);
                    String lines = text.endsWith("\n") ? text.substring(0, text.length() - 1) : text;
                    Budget.current().spendOutput((long) indent.length() * Html.lineBreaks(lines, 0, lines.length()));
                    out.append(unescape(before)).append(indent.isBlank() ? lines.replace("\n", "\n" + indent) : lines);
                    done = tag.end();
                }
            }
        }
        code.setLiteral(out.append(unescape(literal.substring(done))).toString());
    }

    private @Nullable Node block(Tag tag) {
        Embeddable.Source source = find(tag);
        if (source == null) {
            return null;
        }
        if (source.isMarkdown() && tag.lines() == null) {
            return embeds.take(new Embeds.Request(tag.passage(), tag.line(), tag.written(), source, tag.part(), false));
        }
        String text = text(tag, source);
        if (text == null) {
            return null;
        }
        FencedCodeBlock code = new FencedCodeBlock();
        code.setInfo(SourceNames.type(source.path()));
        code.setLiteral(text);
        return code;
    }

    /** Beside the file that asks, and then from the top of the content folder; with its ending or without. */
    private Embeddable.@Nullable Source find(Tag tag) {
        if (tag.name().isBlank() || tag.name().chars().anyMatch(Character::isISOControl)) {
            tag.refuse("it names no file. Write it as {{< include \"_parts/a.md\" >}}.");
            return null;
        }
        String beside = tag.name().startsWith("/")
                ? tag.name()
                : SourceNames.folder(tag.passage().source()) + "/" + tag.name();
        try {
            for (String name : tag.name().startsWith(".") ? List.of(beside) : List.of(beside, tag.name())) {
                String path = SitePaths.clean(name).substring(1);
                Optional<Embeddable.Source> source =
                        path.isEmpty() ? Optional.empty() : files.find(path).or(() -> files.find(path + ".md"));
                if (source.isPresent()) {
                    return source.get();
                }
            }
        } catch (SyntaxException e) {
            tag.refuse("at its line " + e.line() + ", " + e.problem());
            return null;
        }
        tag.refuse("the content folder has no such file that is published. Check the path; dotfiles are never read.");
        return null;
    }

    /** The lines that are asked for, counted as in the file, but never front matter or a comment. */
    private @Nullable String text(Tag tag, Embeddable.Source source) {
        String whole = source.body().text();
        Budget.current().spendNodes(1 + whole.length() / 256);
        if (whole.indexOf('\0') >= 0) {
            tag.refuse("the file is not text. Link to it instead.");
            return null;
        }
        if (!tag.part().isEmpty()) {
            tag.refuse("as text, a file has no sections. Choose its lines with lines=\"3-8\".");
            return null;
        }
        Comments comments =
                source.isMarkdown() ? Comments.strip(whole, tag.passage().hooks.syntax()) : null;
        List<String> lines =
                (comments == null ? whole : comments.text()).lines().toList();
        int last = source.body().firstLine() + Html.lineBreaks(whole, 0, whole.length());
        BitSet wanted = ranges(tag.lines() == null ? "1-" : tag.lines(), last);
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < lines.size(); i++) {
            if (wanted.get(source.body().firstLine() + (comments == null ? i : comments.originalLine(i)))) {
                text.append(lines.get(i)).append('\n');
            }
        }
        if (text.isEmpty() && tag.lines() != null) {
            tag.refuse("lines=\"" + tag.lines() + "\" names no line of its text. Write them as 3-8, or 1,5-.");
            return null;
        }
        Budget.current().spendOutput(text.length());
        return text.toString();
    }

    /** Empty if any of them cannot be read. */
    private static BitSet ranges(String written, int last) {
        BitSet lines = new BitSet();
        for (String one : written.split(",", -1)) {
            Matcher range = RANGE.matcher(one);
            if (!range.matches() || (range.group(2) == null && (range.group(1) == null || range.group(3) != null))) {
                return new BitSet();
            }
            int from = range.group(1) == null ? 1 : Integer.parseInt(range.group(1));
            int to = Math.min(
                    last,
                    range.group(2) == null ? from : range.group(3) == null ? last : Integer.parseInt(range.group(3)));
            if (from <= to) {
                lines.set(from, to + 1);
            }
        }
        return lines;
    }

    /** As in Hugo, comment marks inside a tag make it an example. */
    private static String unescape(String code) {
        return ESCAPED.matcher(code).replaceAll("$1$2$3");
    }

    private static Node like(Node model, String literal) {
        if (model instanceof Text text) {
            return Syntax.piece(text, literal);
        }
        HtmlBlock html = new HtmlBlock();
        html.setLiteral(literal);
        return html;
    }
}
