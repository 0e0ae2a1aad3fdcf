package bench;

import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Stage;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import velour.container.Container;

/** Velour's container beside Guice: a new graph of ten classes, and a singleton that exists. */
@State(Scope.Benchmark)
public class Containers {
    public record A() {}

    public record B() {}

    public record C() {}

    public record D() {}

    public record E() {}

    public record F(A a, B b) {
        @Inject
        public F {}
    }

    public record G(C c, D d) {
        @Inject
        public G {}
    }

    public record H(E e) {
        @Inject
        public H {}
    }

    public record I(F f, G g) {
        @Inject
        public I {}
    }

    public record Root(H h, I i) {
        @Inject
        public Root {}
    }

    @Singleton
    public record Shared() {}

    private final Container velour = new Container();
    private final Injector guice = Guice.createInjector(Stage.PRODUCTION, binder -> {
        binder.bind(Root.class);
        binder.bind(Shared.class);
    });

    public Containers() {
        velour.singleton(Shared.class);
    }

    @Benchmark
    public Root velourMake() {
        return velour.make(Root.class);
    }

    @Benchmark
    public Root guiceMake() {
        return guice.getInstance(Root.class);
    }

    @Benchmark
    public Shared velourGet() {
        return velour.get(Shared.class);
    }

    @Benchmark
    public Shared guiceGet() {
        return guice.getInstance(Shared.class);
    }
}
