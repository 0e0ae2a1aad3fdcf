package velour.content.internal.render;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Node;
import org.jspecify.annotations.Nullable;
import velour.content.internal.read.markdown.Budget;
import velour.content.internal.read.markdown.Expansion;
import velour.content.internal.read.markdown.Html;
import velour.content.internal.read.markdown.Shortcodes;
import velour.support.VelourException;

/** Runs the shortcodes of one rendering, after its HTML has been cleaned. */
final class ShortcodeCalls {
    private record Call(Passage passage, Shortcodes.Use use) {}

    private final Expansion expansion = new Expansion();
    private final Map<Integer, Call> calls = new HashMap<>();
    private final Map<Integer, Shortcodes.Use> includes = new HashMap<>();
    private final Map<Integer, String> trusted = new HashMap<>();
    private final Budget budget = Budget.current();

    Expansion expansion() {
        return expansion;
    }

    void add(Passage passage) {
        passage.shortcodes.forEachKnown((use, number) -> {
            if (passage.isInclude(use.tag().name())) {
                includes.put(number, use);
            } else {
                calls.put(number, new Call(passage, use));
            }
        });
    }

    /** The built-in include that a placeholder stands for, which it gives out once. */
    Shortcodes.@Nullable Use takeInclude(int number) {
        return includes.remove(number);
    }

    boolean hasIncludes() {
        return !includes.isEmpty();
    }

    /** A node for HTML of Velour's own, which the cleaning must not see. */
    Node trust(String html) {
        int number = expansion.reserve(1);
        budget.spendOutput(html.length());
        trusted.put(number, html);
        HtmlInline node = new HtmlInline();
        node.setLiteral(expansion.placeholder(number));
        return node;
    }

    String expand(String html, LinkWriter links, @Nullable MarkupAudit audit) {
        if (audit != null) {
            trusted.values().forEach(audit::trust);
        }
        return expansion.expand(html, (number, body) -> {
            Call call = calls.get(number);
            if (call == null) {
                return trusted.getOrDefault(number, "");
            }
            int line = call.passage().line(call.use());
            String inside = Objects.requireNonNullElse(body, "");
            String output = links.html(call.passage(), run(call, body), offset -> line, inside);
            if (audit != null) {
                List<String> arguments = new ArrayList<>(call.use().tag().positional());
                arguments.addAll(call.use().tag().args().values());
                audit.shortcode(call.passage().onPage(line), arguments, inside, output);
            }
            return output;
        });
    }

    String expandAsText(String text) {
        return expansion.expand(text, (number, body) -> {
            Call call = calls.get(number);
            return call == null ? "" : Html.text(run(call, body));
        });
    }

    private String run(Call call, @Nullable String body) {
        if (call.passage().leavesOut(call.use().tag().name())) {
            return call.passage().gap(call.use().tag().name(), body);
        }
        try {
            String output = call.passage().hooks.shortcode(call.use().tag(), body);
            budget.spendOutput(Math.max(0, output.length() - (body == null ? 0 : body.length())));
            budget.step();
            return output;
        } catch (Budget.Exceeded e) {
            throw e;
        } catch (RuntimeException e) {
            String source = call.passage().source();
            String where =
                    (source.isEmpty() ? "line " : source + ":") + call.passage().line(call.use());
            throw new VelourException(
                    where + ": the shortcode " + call.use().tag().name() + " failed: "
                            + Objects.requireNonNullElse(e.getMessage(), e.toString()),
                    e);
        }
    }
}
