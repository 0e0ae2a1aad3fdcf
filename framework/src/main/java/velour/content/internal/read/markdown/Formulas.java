package velour.content.internal.read.markdown;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.commonmark.node.Block;
import org.commonmark.node.CustomNode;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.commonmark.parser.Parser;
import org.commonmark.parser.SourceLine;
import org.commonmark.parser.beta.InlineParserState;
import org.commonmark.parser.beta.ParsedInline;
import org.commonmark.parser.beta.Position;
import org.commonmark.parser.beta.Scanner;
import org.commonmark.parser.block.AbstractBlockParser;
import org.commonmark.parser.block.BlockContinue;
import org.commonmark.parser.block.BlockStart;
import org.commonmark.parser.block.MatchedBlockParser;
import org.commonmark.parser.block.ParserState;
import org.commonmark.renderer.NodeRenderer;
import org.commonmark.renderer.html.HtmlNodeRendererContext;
import org.commonmark.renderer.html.HtmlRenderer;
import org.jspecify.annotations.Nullable;

/** TeX between dollar signs. It is written out as it was typed, signs and all, for a script to typeset. */
public final class Formulas implements Parser.ParserExtension, HtmlRenderer.HtmlRendererExtension {
    private static final String DOUBLE = "$$";
    private static final Pattern BLANK_LINE = Pattern.compile("\\n[ \\t>]*+\\n");
    private static final int LINES_LOOKED_BACK = 50;

    /** The text that this thread is parsing. A block must know that it will close, and the parser shows it one line. */
    private static final ThreadLocal<@Nullable String> SOURCE = new ThreadLocal<>();

    /** A formula, which may stand in a line or on lines of its own. */
    public static final class Formula extends CustomNode {
        private final String written;

        Formula(String written) {
            this.written = written;
        }

        public String written() {
            return written;
        }
    }

    Formulas() {}

    /** Runs the parse of a text. */
    static Node parsing(String markdown, Supplier<Node> parse) {
        String outer = SOURCE.get();
        SOURCE.set(markdown);
        try {
            return parse.get();
        } finally {
            SOURCE.set(outer);
        }
    }

    @Override
    public void extend(Parser.Builder parser) {
        parser.customInlineContentParserFactory(new Trigger('$', Formulas::inline))
                .customBlockParserFactory(Formulas::start);
    }

    @Override
    public void extend(HtmlRenderer.Builder renderer) {
        renderer.nodeRendererFactory(Renderer::new);
    }

    private static @Nullable ParsedInline inline(InlineParserState state) {
        Scanner scanner = state.scanner();
        Position start = scanner.position();
        int signs = scanner.matchMultiple('$');
        Position inside = scanner.position();
        boolean closed = signs == 1 ? closesSingle(scanner) : signs == 2 && closesDouble(scanner);
        if (!closed) {
            return ParsedInline.of(new Text("$".repeat(signs)), inside);
        }
        String written = scanner.getSource(start, scanner.position()).getContent();
        return ParsedInline.of(new Formula(written), scanner.position());
    }

    /** Pandoc's rule: no space inside either sign, and no digit after the second. */
    private static boolean closesSingle(Scanner scanner) {
        // Before a quote, the sign ends a pattern such as '^a$'.
        if (Character.isWhitespace(scanner.peek()) || scanner.peek() == '\'' || scanner.peek() == '"') {
            return false;
        }
        // GitHub has $`x`$ for TeX that would break the rule.
        if (scanner.next('`')) {
            return scanner.find('`') > 0 && scanner.next("`$");
        }
        if (!skipTex(scanner)) {
            return false;
        }
        int before = scanner.peekPreviousCodePoint();
        scanner.next();
        char after = scanner.peek();
        // As in $HOME/$USER, $(pwd)/$(date), "$a" or "$b", and ${a}${b}.
        boolean variables = (before == '/' || before == ':' || before == '"' || (before == '}' && after == '{'))
                && (Character.isLetter(after) || after == '{' || after == '(');
        return !Character.isWhitespace(before) && !(after >= '0' && after <= '9') && !variables;
    }

    private static boolean closesDouble(Scanner scanner) {
        scanner.whitespace();
        if (scanner.peek() == '$') {
            return false;
        }
        while (skipTex(scanner)) {
            int signs = scanner.matchMultiple('$');
            if (signs > 1) {
                return signs == 2;
            }
        }
        return false;
    }

    /** Moves to the next dollar sign. False if code, or the end of a link or of an element, comes first. */
    private static boolean skipTex(Scanner scanner) {
        boolean bracket = false;
        for (char c = scanner.peek(); c != '$'; c = scanner.peek()) {
            scanner.next();
            bracket |= c == '[' || c == '(';
            if (c == Scanner.END
                    || c == '`'
                    || (c == '<' && scanner.peek() == '/')
                    || (c == ']' && !bracket && scanner.peek() == '(')) {
                return false;
            }
            if (c == '\\') {
                scanner.next();
            }
        }
        return true;
    }

    // Lines of TeX may start with +, - or >, which would end a paragraph.
    private static @Nullable BlockStart start(ParserState state, MatchedBlockParser matched) {
        CharSequence line = state.getLine().getContent();
        int at = state.getNextNonSpaceIndex();
        if (state.getIndent() >= 4 || at + 1 >= line.length() || line.charAt(at) != '$' || line.charAt(at + 1) != '$') {
            return BlockStart.none();
        }
        String source = SOURCE.get();
        String rest = line.subSequence(at + 2, line.length()).toString();
        if (source == null
                || rest.startsWith("$")
                || rest.contains(DOUBLE)
                || isOpen(matched.getParagraphLines().getLines())) {
            return BlockStart.none();
        }
        int from = state.getLine().getSourceSpan().getInputIndex() + line.length();
        int close = source.indexOf(DOUBLE, from);
        if (close < 0) {
            return BlockStart.none();
        }
        int lineEnd = source.indexOf('\n', close);
        String tex = source.substring(from, close);
        boolean fenced = rest.isBlank()
                && tex.substring(tex.lastIndexOf('\n') + 1).replace('>', ' ').isBlank();
        boolean closes = source.substring(close + 2, lineEnd < 0 ? source.length() : lineEnd)
                        .isBlank()
                && !tex.contains("`")
                && (fenced || !BLANK_LINE.matcher(tex).find());
        return closes ? BlockStart.of(new DisplayParser()).atIndex(at) : BlockStart.none();
    }

    /** Whether a formula that began in a paragraph is still open. */
    private static boolean isOpen(List<SourceLine> paragraph) {
        boolean open = false;
        for (SourceLine line : paragraph.subList(Math.max(0, paragraph.size() - LINES_LOOKED_BACK), paragraph.size())) {
            String text = line.getContent().toString();
            for (int at = text.indexOf(DOUBLE); at >= 0; at = text.indexOf(DOUBLE, at + 2)) {
                open = !open;
            }
        }
        return open;
    }

    private static final class DisplayParser extends AbstractBlockParser {
        private final Box block = new Box("p", "math-block");
        private final StringJoiner tex = new StringJoiner("\n");
        private boolean closed;

        @Override
        public Block getBlock() {
            return block;
        }

        @Override
        public @Nullable BlockContinue tryContinue(ParserState state) {
            return closed ? BlockContinue.none() : BlockContinue.atIndex(state.getIndex());
        }

        @Override
        public void addLine(SourceLine line) {
            closed = tex.length() > 0 && line.getContent().toString().contains(DOUBLE);
            tex.add(line.getContent());
        }

        @Override
        public void closeBlock() {
            String written = tex.toString().strip();
            Node formula = closed ? new Formula(written) : new Text(written);
            formula.setSourceSpans(block.getSourceSpans());
            block.appendChild(formula);
        }
    }

    private record Renderer(HtmlNodeRendererContext context) implements NodeRenderer {
        @Override
        public Set<Class<? extends Node>> getNodeTypes() {
            return Set.of(Formula.class);
        }

        @Override
        public void render(Node node) {
            String written = ((Formula) node).written;
            Map<String, String> attributes = new LinkedHashMap<>();
            attributes.put("class", written.startsWith(DOUBLE) ? "math math-display" : "math");
            attributes.put("dir", "ltr");
            context.getWriter().tag("span", attributes);
            context.getWriter().text(written);
            context.getWriter().tag("/span");
        }
    }
}
