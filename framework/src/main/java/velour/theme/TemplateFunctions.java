package velour.theme;

import io.pebbletemplates.pebble.attributes.AttributeResolver;
import io.pebbletemplates.pebble.error.PebbleException;
import io.pebbletemplates.pebble.extension.AbstractExtension;
import io.pebbletemplates.pebble.extension.Function;
import io.pebbletemplates.pebble.extension.NodeVisitor;
import io.pebbletemplates.pebble.lexer.Token;
import io.pebbletemplates.pebble.node.AbstractRenderableNode;
import io.pebbletemplates.pebble.node.RenderableNode;
import io.pebbletemplates.pebble.parser.Parser;
import io.pebbletemplates.pebble.template.EvaluationContext;
import io.pebbletemplates.pebble.template.EvaluationContextImpl;
import io.pebbletemplates.pebble.template.PebbleTemplate;
import io.pebbletemplates.pebble.template.PebbleTemplateImpl;
import io.pebbletemplates.pebble.tokenParser.ExtendsTokenParser;
import io.pebbletemplates.pebble.tokenParser.IncludeTokenParser;
import io.pebbletemplates.pebble.tokenParser.TokenParser;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import velour.support.internal.Reads;

/** Gives Pebble the theme's functions, and makes a failing function or include name its file and line. */
final class TemplateFunctions extends AbstractExtension {
    private final Map<String, Function> functions = new HashMap<>();

    private final AttributeResolver calls;

    /** @param replaceable the names of the functions that give way to a macro */
    TemplateFunctions(Map<String, TemplateFunction> functions, Set<String> replaceable, Set<Class<?>> exposed) {
        this.calls = new CheckedCalls(exposed);
        this.functions.put("markdown", new YieldingFunction("markdown", new MarkdownFilter()));
        functions.forEach((name, function) -> {
            Call call = new Call(name, function);
            this.functions.put(name, replaceable.contains(name) ? new YieldingFunction(name, call) : call);
        });
    }

    @Override
    public List<AttributeResolver> getAttributeResolver() {
        return List.of(calls);
    }

    @Override
    public Map<String, Function> getFunctions() {
        return functions;
    }

    @Override
    public List<TokenParser> getTokenParsers() {
        return List.of(new Placed(new IncludeTokenParser()), new Placed(new ExtendsTokenParser()), new OnceTag());
    }

    private record Placed(TokenParser tag) implements TokenParser {
        @Override
        public String getTag() {
            return tag.getTag();
        }

        @Override
        public RenderableNode parse(Token token, Parser parser) {
            return new Include(tag.parse(token, parser), token.getLineNumber());
        }
    }

    private record Call(String name, TemplateFunction function) implements Function {
        @Override
        public @Nullable List<String> getArgumentNames() {
            return null;
        }

        @Override
        public @Nullable Object execute(
                Map<String, Object> given, PebbleTemplate self, EvaluationContext context, int line) {
            Arguments arguments = new Arguments();
            for (int i = 0; i < given.size(); i++) {
                arguments.add(given.get(String.valueOf(i)) == null ? "" : given.get(String.valueOf(i)));
            }
            try {
                Reads.noteCall(function);
                return function.call(arguments);
            } catch (RuntimeException e) {
                throw arguments.tooFew && e instanceof IndexOutOfBoundsException
                        ? new PebbleException(null, name + "() needs more arguments.", line, self.getName())
                        : new PebbleException(e, name + "() failed.", line, self.getName());
            }
        }
    }

    /** Tells a missing argument, which is the template's mistake, from a wrong index of the function's own. */
    private static final class Arguments extends ArrayList<Object> {
        private boolean tooFew;

        @Override
        public Object get(int index) {
            tooFew |= index >= size();
            return super.get(index);
        }
    }

    private static final class Include extends AbstractRenderableNode {
        private final RenderableNode include;

        Include(RenderableNode include, int line) {
            super(line);
            this.include = include;
        }

        @Override
        public void render(PebbleTemplateImpl self, Writer out, EvaluationContextImpl context) throws IOException {
            try {
                include.render(self, out, context);
            } catch (PebbleException e) {
                throw e.getLineNumber() != null ? e : new PebbleException(e, "", getLineNumber(), self.getName());
            } catch (StackOverflowError e) {
                throw new PebbleException(
                        null, "this include never ends. Break the loop.", getLineNumber(), self.getName());
            }
        }

        @Override
        public void accept(NodeVisitor visitor) {
            include.accept(visitor);
        }
    }
}
