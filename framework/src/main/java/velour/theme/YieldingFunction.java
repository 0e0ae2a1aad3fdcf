package velour.theme;

import io.pebbletemplates.pebble.extension.Function;
import io.pebbletemplates.pebble.extension.NodeVisitor;
import io.pebbletemplates.pebble.node.ArgumentsNode;
import io.pebbletemplates.pebble.node.NamedArgumentNode;
import io.pebbletemplates.pebble.node.PositionalArgumentNode;
import io.pebbletemplates.pebble.node.expression.Expression;
import io.pebbletemplates.pebble.template.EvaluationContext;
import io.pebbletemplates.pebble.template.EvaluationContextImpl;
import io.pebbletemplates.pebble.template.Hierarchy;
import io.pebbletemplates.pebble.template.PebbleTemplate;
import io.pebbletemplates.pebble.template.PebbleTemplateImpl;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A function that gives way to a template's macro of its name, which Pebble would pass over. */
record YieldingFunction(String name, Function function) implements Function {
    @Override
    public @Nullable List<String> getArgumentNames() {
        return null;
    }

    @Override
    public @Nullable Object execute(
            Map<String, Object> given, PebbleTemplate self, EvaluationContext context, int line) {
        PebbleTemplateImpl template = (PebbleTemplateImpl) self;
        EvaluationContextImpl scope = (EvaluationContextImpl) context;
        if (!template.hasMacro(name)
                && scope.getImportedTemplates().stream().noneMatch(imported -> imported.hasMacro(name))
                && !isInherited(scope.getHierarchy(), true)
                && !isInherited(scope.getHierarchy(), false)) {
            return function.execute(given, self, context, line);
        }
        Map<String, Object> rest = new HashMap<>(given);
        List<PositionalArgumentNode> positional = new ArrayList<>();
        for (int i = 0; rest.containsKey(String.valueOf(i)); i++) {
            positional.add(new PositionalArgumentNode(new Given(rest.remove(String.valueOf(i)), line)));
        }
        List<NamedArgumentNode> named = new ArrayList<>();
        rest.forEach((key, value) -> named.add(new NamedArgumentNode(key, new Given(value, line))));
        return template.macro(scope, name, new ArgumentsNode(positional, named, line), false, line);
    }

    private boolean isInherited(Hierarchy templates, boolean upwards) {
        PebbleTemplateImpl next = upwards ? templates.getParent() : templates.getChild();
        if (next == null || next.hasMacro(name)) {
            return next != null;
        }
        Runnable there = upwards ? templates::ascend : templates::descend;
        Runnable back = upwards ? templates::descend : templates::ascend;
        there.run();
        boolean found = isInherited(templates, upwards);
        back.run();
        return found;
    }

    /** An argument that has been worked out already. */
    private record Given(@Nullable Object value, int line) implements Expression<Object> {
        @Override
        public @Nullable Object evaluate(PebbleTemplateImpl self, EvaluationContextImpl context) {
            return value;
        }

        @Override
        public int getLineNumber() {
            return line;
        }

        @Override
        public void accept(NodeVisitor visitor) {}
    }
}
