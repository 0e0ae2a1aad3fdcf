package velour.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EventDispatcherTest {
    private static final Event<String> ORDERED = new Event<>("ordered", String.class);
    private final EventDispatcher events = new EventDispatcher();
    private final List<String> heard = new ArrayList<>();

    @Test
    void higherPriorityRunsFirstThenRegistrationOrder() {
        events.listen(ORDERED, tea -> heard.add("a"));
        events.listen(ORDERED, tea -> heard.add("last"), Integer.MIN_VALUE);
        events.listen("ordered", tea -> heard.add("b"));
        events.listen(ORDERED, tea -> heard.add("first"), 10);
        events.fire(ORDERED, "tea");
        assertThat(heard).containsExactly("first", "a", "b", "last");
    }

    @Test
    void dispatchPassesThePayloadThroughFilters() {
        events.filter("price", price -> (int) price + 1);
        events.filter("price", price -> (int) price * 2, 5);
        events.listen("price", price -> heard.add("saw " + price));
        assertThat(events.dispatch("price", 10)).isEqualTo(21);
        assertThat(heard).containsExactly("saw 21");
        assertThat(events.dispatch("unheard", 10)).isEqualTo(10);
    }

    @Test
    void aListenerThatThrowsStopsDispatchButNotFire() {
        events.listen(ORDERED, tea -> {
            throw new IllegalStateException("sold out");
        });
        events.filter(ORDERED, tea -> "coffee");
        events.listen(ORDERED, heard::add);
        assertThatThrownBy(() -> events.dispatch(ORDERED, "tea")).hasMessage("sold out");
        assertThat(heard).isEmpty();
        events.fire(ORDERED, "tea");
        assertThat(heard).containsExactly("tea");
    }

    @Test
    void aHandleRemovesOneListenerAndForgetRemovesAll() {
        Consumer<String> listener = heard::add;
        Subscription first = events.listen(ORDERED, listener);
        events.listen(ORDERED, listener);
        Subscription other = events.listen("other", payload -> {});
        first.cancel();
        first.cancel();
        events.fire(ORDERED, "tea");
        assertThat(heard).containsExactly("tea");
        assertThat(events.getEvents()).containsExactly("ordered", "other");
        other.cancel();
        events.forget(ORDERED);
        assertThat(events.hasListeners(ORDERED)).isFalse();
        assertThat(events.getEvents()).isEmpty();
    }

    @Test
    void aWrongPayloadNamesTheEvent() {
        events.filter("ordered", tea -> 3);
        assertThatThrownBy(() -> events.dispatch(ORDERED, "tea"))
                .hasMessageStartingWith("The payload of ordered must be a String, but it is a Integer.");
        events.filter("empty", payload -> null);
        assertThatThrownBy(() -> events.dispatch("empty", 1))
                .hasMessageStartingWith("A filter of empty returned null.");
    }

    @Test
    void noRegistrationIsLostAmongThreads() {
        AtomicInteger calls = new AtomicInteger();
        IntStream.range(0, 500).parallel().forEach(i -> events.listen(ORDERED, tea -> calls.incrementAndGet()));
        events.fire(ORDERED, "tea");
        assertThat(calls).hasValue(500);
    }

    @Test
    void anEventThatNobodyHearsAllocatesNothing() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        events.fire(ORDERED, events.dispatch(ORDERED, "tea"));
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int i = 0; i < 100_000; i++) {
            events.fire(ORDERED, events.dispatch(ORDERED, "tea"));
        }
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(10_000);
    }
}
