package velour.content.internal.read;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.commonmark.node.Node;
import org.jspecify.annotations.Nullable;

/**
 * How the body of a page of another tool's project is rendered.
 *
 * @param lines for each line of the rewritten text, its line in the body as written; none if they are the same
 * @param marksGaps whether a shortcode that nothing defines leaves a mark
 */
public record BodyManner(
        List<Integer> lines,
        @Nullable BiFunction<String, Integer, String> headingIds,
        UnaryOperator<String> links,
        boolean linksByName,
        Consumer<Node> afterParsing,
        boolean marksGaps) {}
