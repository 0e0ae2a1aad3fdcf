package velour.container;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class SingletonsTest {
    private final Container app = new Container();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<String> closed = new ArrayList<>();

    @AfterEach
    void stopThreads() {
        threads.shutdownNow();
    }

    private AutoCloseable resource(String name) {
        return () -> closed.add(name);
    }

    @Test
    void isBuiltOnceUnderConcurrentFirstUse() throws Exception {
        AtomicInteger built = new AtomicInteger();
        CountDownLatch asking = new CountDownLatch(16);
        app.singleton("slow", c -> {
            int number = built.incrementAndGet();
            asking.await();
            return number;
        });
        Callable<Object> ask = () -> {
            asking.countDown();
            return app.get("slow");
        };

        for (Future<Object> answer : threads.invokeAll(Collections.nCopies(16, ask))) {
            assertThat(answer.get()).isEqualTo(1);
        }
        assertThat(built).hasValue(1);
    }

    @Test
    void aFactoryMayWaitForAnotherThreadThatUsesTheContainer() {
        app.singleton("inner", c -> "ready");
        app.singleton("outer", c -> threads.submit(() -> c.get("inner")).get());

        assertThat(app.get("outer")).isEqualTo("ready");
    }

    @Test
    void twoThreadsEnteringACycleFromBothEndsGetErrorsNotADeadlock() throws Exception {
        CountDownLatch both = new CountDownLatch(2);
        for (List<String> pair : List.of(List.of("a", "b"), List.of("b", "a"))) {
            app.singleton(pair.get(0), c -> {
                both.countDown();
                both.await();
                return c.get(pair.get(1));
            });
        }

        for (Future<Object> answer : threads.<Object>invokeAll(List.of(() -> app.get("a"), () -> app.get("b")))) {
            assertThatThrownBy(answer::get).hasMessageContaining("depends on itself");
        }
    }

    @Test
    void aFailedBuildIsTriedAgain() {
        AtomicInteger tries = new AtomicInteger();
        app.singleton("flaky", c -> 10 / tries.getAndIncrement());

        assertThatThrownBy(() -> app.get("flaky")).hasCauseInstanceOf(ArithmeticException.class);
        assertThat(app.get("flaky")).isEqualTo(10);
    }

    @Test
    void closesWhatItBuiltInReverseOrderAndOnce() {
        app.singleton(
                "service",
                c -> resource("service on " + c.get("same", AutoCloseable.class).equals(c.get("pool"))));
        app.singleton("pool", c -> resource("pool"));
        app.singleton("same", c -> c.get("pool"));
        app.singleton("unused", c -> resource("unused"));
        app.singleton(AutoCloseable.class, c -> resource("lazy")).lazy();
        app.bind("transient", c -> resource("transient"));
        app.instance("given", resource("given"));
        List.of("service", "transient", "given").forEach(app::get);
        app.get(AutoCloseable.class);

        app.close();
        app.close();

        assertThat(closed).containsExactly("service on true", "pool");
        assertThatThrownBy(() -> app.get("unused")).hasMessageContaining("after the container was closed");
    }

    @Test
    void aFailingCloseDoesNotStopTheOthers() {
        app.singleton("pool", c -> resource("pool"));
        app.<AutoCloseable>singleton("broken", c -> () -> {
            throw new IllegalStateException("stuck");
        });
        app.get("pool");
        app.get("broken");

        assertThatThrownBy(app::close).hasMessageContaining("stuck");
        assertThat(closed).containsExactly("pool");
    }
}
