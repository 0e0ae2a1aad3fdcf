package velour.content.internal.read;

import java.time.Duration;
import java.util.function.Supplier;
import velour.content.internal.read.markdown.Budget;
import velour.support.internal.SyntaxException;

/**
 * How much one page may ask of the server.
 *
 * @param size of its file, in bytes
 * @param depth of its front matter
 * @param nodes of its parsed Markdown
 * @param time of the processor, for one rendering
 */
public record PageLimits(long size, int depth, int nodes, Duration time) {
    private static final long LEAST_OUTPUT = 1 << 20;

    public void checkSize(long bytes) {
        if (bytes > size) {
            throw new SyntaxException(
                    1,
                    "the page has " + bytes + " bytes, and the limit is " + size
                            + ". Split it, or raise content.max_size.");
        }
    }

    /** Runs work that parses or renders one page. Throws {@link Budget.Exceeded} if it asks too much. */
    public <T> T within(Supplier<T> work) {
        return Budget.run(nodes, Math.max(LEAST_OUTPUT, 2 * size), time, work);
    }
}
