package velour.container;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import junit.framework.Test;
import junit.framework.TestCase;
import junit.framework.TestSuite;
import org.atinject.tck.Tck;
import org.atinject.tck.auto.Car;
import org.atinject.tck.auto.Convertible;
import org.atinject.tck.auto.Drivers;
import org.atinject.tck.auto.DriversSeat;
import org.atinject.tck.auto.Engine;
import org.atinject.tck.auto.Seat;
import org.atinject.tck.auto.V8Engine;
import org.atinject.tck.auto.accessories.SpareTire;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class JakartaTckTest {
    @TestFactory
    Stream<DynamicTest> passesWithPrivateInjectionAndWithoutStatic() {
        Container container = new Container();
        container.bind(Car.class, Convertible.class);
        container.bind(Engine.class, V8Engine.class);
        container.bind(Seat.class, DriversSeat.class).qualifiedBy(Drivers.class);
        container.bind("spare", SpareTire.class);
        container.validate();

        List<TestCase> cases =
                cases(Tck.testsFor(container.get(Car.class), false, true)).toList();

        assertThat(cases).hasSize(50);
        return cases.stream().map(test -> DynamicTest.dynamicTest(test.getName(), test::runBare));
    }

    private static Stream<TestCase> cases(Test test) {
        return test instanceof TestSuite suite
                ? Collections.list(suite.tests()).stream().flatMap(JakartaTckTest::cases)
                : Stream.of((TestCase) test);
    }
}
