package velour.content.internal.read.markdown;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.Block;
import org.commonmark.node.CustomBlock;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Node;
import org.commonmark.parser.InlineParser;
import org.commonmark.parser.Parser;
import org.commonmark.parser.SourceLine;
import org.commonmark.parser.SourceLines;
import org.commonmark.parser.block.AbstractBlockParser;
import org.commonmark.parser.block.BlockContinue;
import org.commonmark.parser.block.BlockStart;
import org.commonmark.parser.block.ParserState;
import org.commonmark.renderer.NodeRenderer;
import org.commonmark.renderer.html.HtmlNodeRendererContext;
import org.commonmark.renderer.html.HtmlRenderer;
import org.commonmark.renderer.html.HtmlWriter;
import org.jspecify.annotations.Nullable;

/** Callouts in the spellings of GitHub and Obsidian, of MkDocs, and of Docusaurus. Some then become {@link Tabs}. */
public final class Callouts implements Parser.ParserExtension, HtmlRenderer.HtmlRendererExtension {
    private static final String KIND = "([A-Za-z][\\w-]*+)";
    private static final Pattern QUOTED =
            Pattern.compile("(?s)>[ \\t]{0,3}\\[!" + KIND + "](?![(\\[:])(?<fold>[+-]?)(?<title>.*)");
    private static final Pattern INDENTED =
            Pattern.compile("(?s)(?:!!!|\\?\\?\\?\\+?)[ \\t]*+" + KIND + "(?: inline(?: end)?)?(?<title>\\s.*|)");
    private static final Pattern FENCED = Pattern.compile("(?s):{3,}+[ \\t]*+\\{?" + KIND + "}?(?<title>[\\s\\[{].*|)");
    private static final Pattern TAB = Pattern.compile("(?s)===([!+]{0,2})[ \\t]++(?:\"(.*)\"|'(.*)')[ \\t]*+");
    private static final String OPEN = "{open}";
    private static final int CODE_INDENT = 4;

    /** {@code colons} is the length of the fence, or 0 for the other spellings. */
    static final class Callout extends CustomBlock {
        final String kind;
        final int colons;
        private boolean folds;

        /** Whether it is unfolded, or the tab that shows, at first. */
        boolean open;

        /** Whether a tab stands apart from the one above it. */
        boolean startsGroup;

        Callout(String kind, int colons) {
            this.kind = kind;
            this.colons = colons;
        }
    }

    private static final class Title extends CustomBlock {}

    Callouts() {}

    public static boolean folds(Node node) {
        return node instanceof Callout callout && callout.folds;
    }

    @Override
    public void extend(Parser.Builder parser) {
        parser.customBlockParserFactory((state, matched) -> start(state));
    }

    @Override
    public void extend(HtmlRenderer.Builder renderer) {
        renderer.nodeRendererFactory(Renderer::new);
    }

    private static @Nullable BlockStart start(ParserState state) {
        CharSequence line = state.getLine().getContent();
        int at = state.getNextNonSpaceIndex();
        char marker = state.isBlank() || state.getIndent() >= CODE_INDENT ? ' ' : line.charAt(at);
        Pattern spelling = switch (marker) {
            case '>' -> QUOTED;
            case '!', '?' -> INDENTED;
            case ':' -> FENCED;
            case '=' -> TAB;
            default -> null;
        };
        Matcher opening = spelling == null ? null : spelling.matcher(line).region(at, line.length());
        if (opening == null || !opening.matches()) {
            return BlockStart.none();
        }
        return BlockStart.of(marker == '=' ? tab(opening) : callout(opening, line, at))
                .atIndex(line.length());
    }

    private static CalloutParser tab(Matcher opening) {
        Callout tab = new Callout(Tabs.INDENTED, 0);
        tab.open = opening.group(1).contains("+");
        tab.startsGroup = opening.group(1).contains("!");
        String label = opening.group(opening.group(2) != null ? 2 : 3);
        return new CalloutParser(tab, '=', label.isBlank() ? "Tab" : label);
    }

    private static CalloutParser callout(Matcher opening, CharSequence line, int at) {
        char marker = line.charAt(at);
        Callout callout = new Callout(opening.group(1).toLowerCase(Locale.ROOT), colons(line, at));
        String written = opening.group("title").strip();
        if (marker == '>') {
            callout.folds = !opening.group("fold").isEmpty();
            callout.open = opening.group("fold").equals("+");
        } else if (marker == '?') {
            callout.folds = true;
            callout.open = line.charAt(at + 3) == '+';
        } else if (marker == ':') {
            callout.folds = callout.kind.equals("details");
            callout.open = written.endsWith(OPEN);
            written = callout.open
                    ? written.substring(0, written.length() - OPEN.length()).strip()
                    : written;
        }
        String title = title(written, marker, callout.kind);
        boolean needsTitle = callout.folds || Tabs.isPart(callout);
        return new CalloutParser(
                callout, marker, title.isEmpty() && needsTitle ? title("", marker, callout.kind) : title);
    }

    private static String title(String written, char marker, String kind) {
        if (marker == ':' && written.startsWith("[") && written.contains("]")) {
            return written.substring(1, written.lastIndexOf(']'));
        }
        int quote = written.indexOf('"');
        if (marker != '>'
                && quote >= 0
                && written.lastIndexOf('"') > quote
                && (marker != ':' || written.startsWith("{"))) {
            return written.substring(quote + 1, written.lastIndexOf('"'));
        }
        boolean none = written.isEmpty() || (marker == ':' && written.startsWith("{"));
        return none ? Character.toUpperCase(kind.charAt(0)) + kind.substring(1) : written;
    }

    private static int colons(CharSequence line, int from) {
        int end = from;
        while (end < line.length() && line.charAt(end) == ':') {
            end++;
        }
        return end - from;
    }

    private static final class CalloutParser extends AbstractBlockParser {
        private final Callout callout;
        private final char marker;
        private final String title;

        CalloutParser(Callout callout, char marker, String title) {
            this.callout = callout;
            this.marker = marker;
            this.title = title;
        }

        @Override
        public Block getBlock() {
            return callout;
        }

        @Override
        public boolean isContainer() {
            return true;
        }

        @Override
        public boolean canContain(Block child) {
            return true;
        }

        @Override
        public @Nullable BlockContinue tryContinue(ParserState state) {
            CharSequence line = state.getLine().getContent();
            int at = state.getNextNonSpaceIndex();
            if (marker == ':') {
                return closes(state, line, at) ? BlockContinue.finished() : BlockContinue.atIndex(state.getIndex());
            }
            if (marker == '>') {
                if (state.isBlank() || state.getIndent() >= CODE_INDENT || line.charAt(at) != '>') {
                    return BlockContinue.none();
                }
                boolean spaced = at + 1 < line.length() && Character.isWhitespace(line.charAt(at + 1));
                return BlockContinue.atColumn(state.getColumn() + state.getIndent() + (spaced ? 2 : 1));
            }
            if (state.isBlank()) {
                return BlockContinue.atIndex(at);
            }
            return state.getIndent() >= CODE_INDENT
                    ? BlockContinue.atColumn(state.getColumn() + CODE_INDENT)
                    : BlockContinue.none();
        }

        // A closing fence belongs to open code, or else to the innermost callout that it is long enough for.
        private boolean closes(ParserState state, CharSequence line, int at) {
            int colons = colons(line, at);
            if (colons < callout.colons
                    || !line.subSequence(at + colons, line.length()).toString().isBlank()) {
                return false;
            }
            for (Node open = state.getActiveBlockParser().getBlock();
                    open != null && !open.equals(callout);
                    open = open.getParent()) {
                if (open instanceof FencedCodeBlock
                        || (open instanceof Callout inner && inner.colons > 0 && inner.colons == colons)) {
                    return false;
                }
            }
            return true;
        }

        @Override
        public void parseInlines(InlineParser parser) {
            if (!title.isEmpty()) {
                Title node = new Title();
                callout.prependChild(node);
                parser.parse(SourceLines.of(SourceLine.of(title, null)), node);
            }
        }
    }

    private record Renderer(HtmlNodeRendererContext context) implements NodeRenderer {
        @Override
        public Set<Class<? extends Node>> getNodeTypes() {
            return Set.of(Callout.class, Title.class);
        }

        @Override
        public void render(Node node) {
            HtmlWriter html = context.getWriter();
            String tag;
            if (node instanceof Callout callout) {
                tag = callout.folds ? "details" : "div";
                Map<String, String> attributes =
                        new LinkedHashMap<>(Map.of("class", "callout callout-" + callout.kind));
                if (callout.folds && callout.open) {
                    attributes.put("open", "");
                }
                html.line();
                html.tag(tag, context.extendAttributes(callout, tag, attributes));
            } else {
                tag = folds(node.getParent()) ? "summary" : "p";
                html.tag(tag, Map.of("class", "callout-title"));
            }
            Syntax.renderChildren(node, context);
            html.tag("/" + tag);
            html.line();
        }
    }
}
