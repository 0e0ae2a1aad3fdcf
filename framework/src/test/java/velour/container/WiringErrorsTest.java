package velour.container;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.inject.Provider;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import velour.support.VelourException;

class WiringErrorsTest {
    private final Container app = new Container();

    interface PaymentGateway {}

    interface PaymentGateways {}

    record Stripe() implements PaymentGateway {}

    record Orders(PaymentGateway gateway) {}

    record Checkout(Orders orders) {}

    record Hen(Egg egg) {}

    record Egg(Hen hen) {}

    record Later(Provider<Checkout> checkout) {}

    record Server(int port) {}

    record Two(Server server) {
        Two(int port) {
            this(new Server(port));
        }
    }

    @Test
    void aMissingBindingSaysWhoNeededItAndWhatToDo() {
        assertThatThrownBy(() -> app.make(Checkout.class))
                .isInstanceOf(VelourException.class)
                .hasMessage("""
                Cannot build Checkout: nothing provides PaymentGateway.
                  Needed by: Checkout -> Orders (parameter "gateway")
                  Bind it in a provider: app.bind(PaymentGateway.class, ...)""");
    }

    @Test
    void theChainRunsThroughFactories() {
        app.singleton(Orders.class, c -> new Orders(c.get(PaymentGateway.class)));

        assertThatThrownBy(() -> app.make(Checkout.class))
                .hasMessageStartingWith(
                        "Cannot build Checkout: nothing provides PaymentGateway.\n  Needed by: Checkout -> Orders\n");
    }

    @Test
    void suggestsNearNamesNearTypesAndClassesThatWouldFit() {
        app.instance("greeting", "hello");
        app.instance(PaymentGateways.class, new PaymentGateways() {});
        app.bind(Stripe.class);

        assertThatThrownBy(() -> app.get("greting")).hasMessage("""
                Nothing provides "greting".
                  Did you mean "greeting"?
                  Bind it in a provider: app.bind("greting", ...)""");
        assertThatThrownBy(() -> app.make(Orders.class))
                .hasMessageContainingAll(
                        "Stripe is bound and would fit: add .as(PaymentGateway.class)",
                        "Did you mean PaymentGateways?");
    }

    @Test
    void aCycleIsSpeltOut() {
        assertThatThrownBy(() -> app.make(Hen.class)).hasMessage("""
                Cannot build Hen: Hen depends on itself: Hen -> Egg -> Hen.
                  Needed by: Hen -> Egg
                  Break the cycle: inject a Provider<..>, or make an interface's binding lazy().""");
    }

    @Test
    void aCycleThroughFactoriesOrAliasesIsAnErrorNotAnOverflow() {
        app.bind(Hen.class, c -> new Hen(c.make(Egg.class)));
        app.singleton("self", c -> c.get("self"));
        app.alias("a", "b");
        app.alias("b", "a");

        assertThatThrownBy(() -> app.get(Hen.class)).hasMessageContaining("Hen depends on itself");
        assertThatThrownBy(() -> app.get("self")).hasMessageContaining("\"self\" depends on itself");
        assertThatThrownBy(() -> app.get("a")).hasMessageContaining("alias \"a\" leads back to itself");
    }

    @Test
    void aScalarWithNoValueIsNamed() {
        assertThatThrownBy(() -> app.make(Server.class)).hasMessage("""
                Cannot build Server: the int "port" has no value and no default.
                  Needed by: Server (parameter "port")
                  Annotate it with @Param("NAME"), or bind it: app.bind(Server.class).parameter("port", ...)""");
    }

    @Test
    void anUnknownParameterOrMemberIsRefused() {
        assertThatThrownBy(() -> app.make(Server.class, Map.of("port", 1, "prot", 2)))
                .hasMessageContainingAll("the constructor of Server has no parameter \"prot\"", "It takes: port");
        app.bind(Stripe.class).property("key", "x");
        assertThatThrownBy(() -> app.get(Stripe.class)).hasMessageContaining("Stripe has no setter or field \"key\"");
    }

    @Test
    void ambiguousConstructorsAskForInject() {
        assertThatThrownBy(() -> app.make(Two.class)).hasMessageContaining("Mark exactly one with @Inject");
    }

    @Test
    void wrongTypesAndNullsAreRefused() {
        app.instance("greeting", "hello");
        app.bind(Stripe.class, c -> null);

        assertThatThrownBy(() -> app.get("greeting", Stripe.class))
                .hasMessage("\"greeting\" is of type String, not Stripe.");
        assertThatThrownBy(() -> app.get(Stripe.class)).hasMessageContaining("returned null");
        assertThatThrownBy(() -> app.bind(Server.class).as(PaymentGateway.class))
                .hasMessage("Cannot bind Server as PaymentGateway, which it does not implement.");
    }

    @Test
    void aFailingFactoryKeepsItsCauseAndVelourErrorsPassUnchanged() {
        IOException cause = new IOException("offline");
        app.bind(PaymentGateway.class, c -> {
            throw cause;
        });
        assertThatThrownBy(() -> app.make(Checkout.class))
                .hasCause(cause)
                .hasMessageStartingWith("Cannot build Checkout: PaymentGateway threw java.io.IOException: offline.\n"
                        + "  Needed by: Checkout -> Orders -> PaymentGateway");

        VelourException clear = new VelourException("Set the key.");
        app.bind(PaymentGateway.class, c -> {
            throw clear;
        });
        assertThatThrownBy(() -> app.make(Checkout.class)).isSameAs(clear);
    }

    @Test
    void validateReportsEverythingOnceAndBuildsNothing() {
        AtomicInteger built = new AtomicInteger();
        app.singleton("counted", c -> built.incrementAndGet());
        app.bind(Later.class);
        app.bind(Orders.class);
        app.bind(Hen.class);
        app.bind(Egg.class);
        app.alias("mail", "mailer");
        app.alias("loop", "loop");

        assertThatThrownBy(app::validate)
                .hasMessageContainingAll(
                        "There are 4 wiring problems.",
                        "Needed by: Later -> Checkout -> Orders (parameter \"gateway\")",
                        "Hen -> Egg -> Hen",
                        "Cannot build \"mail\": nothing provides \"mailer\".",
                        "alias \"loop\" leads back to itself");
        assertThat(built).hasValue(0);
    }

    @Test
    void aSwappedAliasIsNamedWhenEitherKeyIsAskedFor() {
        Container swapped = new Container();
        swapped.instance("c", "tea");
        swapped.alias("c", CharSequence.class);
        String remedy = "The alias comes first: app.alias(CharSequence.class, \"c\")";

        assertThatThrownBy(() -> swapped.get(CharSequence.class)).hasMessageContaining(remedy);
        assertThatThrownBy(() -> swapped.get("c")).hasMessageContaining(remedy);
        assertThatThrownBy(swapped::validate).hasMessageContaining(remedy);

        swapped.instance(CharSequence.class, "mint");
        assertThat(swapped.get("c")).isEqualTo("mint");
    }

    @Test
    void onlyAnAliasThatReplacedABindingLooksSwapped() {
        Container names = new Container();
        names.instance(CharSequence.class, "tea");
        names.alias(CharSequence.class, "c");
        names.alias("new", "unbound");

        assertThatThrownBy(() -> names.get("c")).hasMessageContaining("app.alias(\"c\", CharSequence.class)");
        assertThatThrownBy(() -> names.get("new")).hasMessageNotContaining("comes first");
    }
}
