package velour.theme;

import io.pebbletemplates.pebble.extension.NodeVisitor;
import io.pebbletemplates.pebble.lexer.Token;
import io.pebbletemplates.pebble.lexer.TokenStream;
import io.pebbletemplates.pebble.node.AbstractRenderableNode;
import io.pebbletemplates.pebble.node.BodyNode;
import io.pebbletemplates.pebble.node.RenderableNode;
import io.pebbletemplates.pebble.node.expression.Expression;
import io.pebbletemplates.pebble.parser.Parser;
import io.pebbletemplates.pebble.template.EvaluationContextImpl;
import io.pebbletemplates.pebble.template.PebbleTemplateImpl;
import io.pebbletemplates.pebble.tokenParser.TokenParser;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import org.jspecify.annotations.Nullable;
import velour.support.internal.Reads;
import velour.theme.internal.SiteState;

/**
 * {@code {% once %}} renders its body once for each state of the site, and {@code {% once key %}} once for each value of
 * the key. A key that is false keeps nothing.
 */
final class OnceTag implements TokenParser {
    private static final int MOST_KEPT = 1024;

    @Override
    public String getTag() {
        return "once";
    }

    @Override
    public RenderableNode parse(Token token, Parser parser) {
        TokenStream stream = parser.getStream();
        stream.next();
        Expression<?> key = stream.current().test(Token.Type.EXECUTE_END)
                ? null
                : parser.getExpressionParser().parseExpression();
        stream.expect(Token.Type.EXECUTE_END);
        BodyNode body = parser.subparse(next -> next.test(Token.Type.NAME, "endonce"));
        stream.next();
        stream.expect(Token.Type.EXECUTE_END);
        return new Kept(token.getLineNumber(), key, body);
    }

    private static final class Kept extends AbstractRenderableNode {
        private final @Nullable Expression<?> key;
        private final BodyNode body;

        Kept(int line, @Nullable Expression<?> key, BodyNode body) {
            super(line);
            this.key = key;
            this.body = body;
        }

        @Override
        public void render(PebbleTemplateImpl self, Writer out, EvaluationContextImpl context) throws IOException {
            Object value = key == null ? null : key.evaluate(self, context);
            if (Boolean.FALSE.equals(value) || !(context.getVariable("site") instanceof SiteState site)) {
                body.render(self, out, context);
                return;
            }
            Object name = value == null ? this : List.of(this, value);
            Reads.Tracked<String> kept = site.fragments().get(name);
            if (kept == null || !kept.isCurrent()) {
                kept = Reads.track(List.of(), () -> text(self, context));
                if (site.fragments().size() < MOST_KEPT) {
                    site.fragments().put(name, kept);
                }
            }
            out.write(kept.use());
        }

        private String text(PebbleTemplateImpl self, EvaluationContextImpl context) {
            StringWriter out = new StringWriter();
            try {
                body.render(self, out, context);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return out.toString();
        }

        @Override
        public void accept(NodeVisitor visitor) {
            body.accept(visitor);
        }
    }
}
