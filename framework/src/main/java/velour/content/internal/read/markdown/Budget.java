package velour.content.internal.read.markdown;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import velour.support.VelourException;

/**
 * What is left for the page that this thread is parsing or rendering: nodes, characters of output, and time. The parser
 * is shared, so its hooks find the budget by the thread.
 */
public final class Budget {
    private static final ThreadLocal<@Nullable Budget> OPEN = new ThreadLocal<>();

    /** Past this many nodes a page is heavy, and heavy pages take turns, so that they cannot fill the heap together. */
    static final int HEAVY = 50_000;

    private static final ReentrantLock HEAVY_TURN = new ReentrantLock(true);
    private static final long UNMETERED_NANOS = 250_000_000;
    private static final int STEPS_BETWEEN_LOOKS = 64;

    /** A page asks for more than it may. The message follows its name. */
    public static final class Exceeded extends VelourException {
        Exceeded(String message) {
            super(message);
        }
    }

    /** How deep the block that the parser last opened is nested. */
    int depth;

    private final int mostNodes;
    private final long mostOutput;
    private final Duration mostTime;
    private final long started = System.nanoTime();
    private long nodes;
    private long output;
    private int steps;
    private long processorStart = -1;
    private boolean heavy;
    private boolean hasTurn;

    private Budget(int mostNodes, long mostOutput, Duration mostTime) {
        this.mostNodes = mostNodes;
        this.mostOutput = mostOutput;
        this.mostTime = mostTime;
    }

    /** Runs work that may throw {@link Exceeded}. */
    public static <T> T run(int nodes, long output, Duration time, Supplier<T> work) {
        Budget outer = OPEN.get();
        Budget budget = new Budget(nodes, output, time);
        OPEN.set(budget);
        try {
            return work.get();
        } finally {
            OPEN.set(outer);
            if (budget.hasTurn) {
                HEAVY_TURN.unlock();
            }
        }
    }

    /** That of the running work; outside any, one that never ends. */
    public static Budget current() {
        Budget open = OPEN.get();
        if (open == null) {
            open = new Budget(Integer.MAX_VALUE, Long.MAX_VALUE, Duration.ofDays(1));
            open.heavy = true;
        }
        return open;
    }

    /** Runs a parse whose document is dropped at once, so that its nodes do not count afterwards. */
    public <T> T borrow(Supplier<T> work) {
        long before = nodes;
        T result = work.get();
        nodes = before;
        return result;
    }

    public void spendNodes(long count) {
        nodes += count;
        if (nodes > mostNodes) {
            throw new Exceeded("the page has more than " + mostNodes
                    + " lines, cells and marks. Split it, or raise content.max_nodes.");
        }
        if (nodes > HEAVY && !heavy) {
            heavy = true;
            awaitTurn();
        }
        step();
    }

    /** For a second tree of the same page: the larger of the two counts. */
    public void holdOnly(long count) {
        spendNodes(Math.max(0, count - nodes));
    }

    public void spendOutput(long characters) {
        output += characters;
        if (output > mostOutput) {
            throw new Exceeded("the page grows to more than " + mostOutput
                    + " characters of HTML. Split it, or raise content.max_size.");
        }
    }

    /** Looks at the clock now and then. Only the processor's time counts, so a busy machine refuses no page. */
    public void step() {
        if (++steps % STEPS_BETWEEN_LOOKS != 0 || System.nanoTime() - started < UNMETERED_NANOS) {
            return;
        }
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        long now = threads.isCurrentThreadCpuTimeSupported() && threads.isThreadCpuTimeEnabled()
                ? threads.getCurrentThreadCpuTime()
                : System.nanoTime() - started;
        processorStart = processorStart < 0 ? now : processorStart;
        if (now - processorStart > mostTime.toNanos()) {
            throw new Exceeded("the page takes more than " + mostTime.toMillis()
                    + " ms to render. Look for many [ that never close, or raise content.max_time.");
        }
    }

    boolean isHeavy() {
        return nodes > HEAVY;
    }

    // Not for ever: the page whose turn it is may be waiting for a lock that this thread holds.
    private void awaitTurn() {
        try {
            hasTurn = HEAVY_TURN.tryLock(30, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
