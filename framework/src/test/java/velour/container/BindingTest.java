package velour.container;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class BindingTest {
    private final Container app = new Container();

    interface Hasher {
        String hash(String text);
    }

    interface Verifier {}

    record BCrypt(int cost) implements Hasher, Verifier {
        @Override
        public String hash(String text) {
            return text + cost;
        }
    }

    static class Plain implements Hasher {
        @Override
        public String hash(String text) {
            return text;
        }
    }

    @Singleton
    static class Shared {}

    record Login(Hasher hasher) {}

    record Audit(Hasher hasher) {}

    record Admin(@Named("bcrypt") Hasher hasher) {}

    record All(@Tagged("hashers") List<Hasher> hashers) {}

    record Maybe(Optional<Hasher> hasher, Provider<Plain> plain) {}

    static class Mailer {
        String host = "";
        int port;
        Shared shared;

        @Inject
        Plain plain;

        public void setHost(String host) {
            this.host = "smtp://" + host;
        }

        public void connect(int port, Shared shared) {
            this.port = port;
            this.shared = shared;
        }

        public void inject(Shared shared) {
            this.shared = shared;
        }
    }

    private static Hasher suffix(Hasher inner, String suffix) {
        return text -> inner.hash(text) + suffix;
    }

    @Test
    void bindIsNewEachTimeAndSingletonIsNot() {
        app.bind(Hasher.class, Plain.class);
        app.bind("factory", c -> new Plain());
        app.singleton(Login.class);
        app.singleton("named", Plain.class);

        assertThat(app.get(Hasher.class)).isInstanceOf(Plain.class).isNotSameAs(app.get(Hasher.class));
        assertThat(app.get("factory")).isNotSameAs(app.get("factory"));
        assertThat(app.get(Login.class)).isSameAs(app.get(Login.class));
        assertThat(app.get("named", Plain.class)).isSameAs(app.get("named"));
    }

    @Test
    void makeAutowiresButDoesNotBind() {
        assertThat(app.make(Plain.class)).isNotSameAs(app.make(Plain.class));
        assertThat(app.has(Plain.class)).isFalse();
        assertThatThrownBy(() -> app.get(Plain.class)).hasMessageContaining("app.make(Plain.class)");
    }

    @Test
    void singletonAnnotationHoldsAcrossLaterBindingsUnlessTransientIsAskedFor() {
        Shared first = app.make(Shared.class);
        app.bind("shared", Shared.class);
        app.bind("fresh", Shared.class).transientScope();

        assertThat(app.make(Shared.class)).isSameAs(first).isSameAs(app.get("shared"));
        assertThat(app.get("fresh")).isNotSameAs(first).isNotSameAs(app.get("fresh"));
    }

    @Test
    void makeOverridesParametersByNameAndKeepsTextAsText() {
        record Note(String text, Shared shared) {}
        app.singleton(Hasher.class, BCrypt.class).parameter("cost", 10);

        assertThat(app.make(Hasher.class, Map.of("cost", "12"))).isEqualTo(new BCrypt(12));
        assertThat(app.get(Hasher.class)).isEqualTo(new BCrypt(10));
        assertThat(app.make(Note.class, Map.of("text", "%env(PATH)%")).text()).isEqualTo("%env(PATH)%");
        assertThat(app.make(Note.class, Collections.singletonMap("text", null)).text())
                .isNull();
    }

    @Test
    void rebindingReplacesAndKeepsAliasesAndDecorators() {
        app.alias("hasher", Hasher.class);
        app.decorate(Hasher.class, inner -> suffix(inner, "!"));
        assertThat(app.has("hasher")).isFalse();
        app.singleton(Hasher.class, Plain.class);
        assertThat(app.make(Login.class).hasher().hash("a")).isEqualTo("a!");

        app.instance(Hasher.class, new BCrypt(4));

        assertThat(app.get("hasher", Hasher.class).hash("a")).isEqualTo("a4!");
        assertThat(app.make(Login.class).hasher()).isSameAs(app.get("hasher"));
    }

    @Test
    void decoratorsStackInOrderThroughAliasesAndWrapASingletonOnce() {
        AtomicInteger wrapped = new AtomicInteger();
        app.decorate("hasher", Hasher.class, inner -> suffix(inner, "-" + wrapped.incrementAndGet()));
        app.singleton(Hasher.class, Plain.class);
        app.alias("hasher", Hasher.class);
        assertThat(app.get(Hasher.class).hash("a")).isEqualTo("a-1");

        app.decorate(Hasher.class, inner -> suffix(inner, "-outer"));

        assertThat(app.get(Hasher.class).hash("a")).isEqualTo("a-1-outer");
        assertThat(app.get("hasher")).isSameAs(app.get(Hasher.class));
    }

    @Test
    void theContainerInjectsItself() {
        class Special extends Container {}
        record Needs(Container container, Special special) {}
        Special special = new Special();
        special.bind("self", c -> c);

        assertThat(special.make(Needs.class)).isEqualTo(new Needs(special, special));
        assertThat(special.get("self")).isSameAs(special);
    }

    @Test
    void runsAFunctionOnlyIfTheServiceIsBound() {
        assertThat(app.runIfAvailable(Hasher.class, h -> h.hash("a"))).isEmpty();
        app.bind(Hasher.class, Plain.class);
        assertThat(app.runIfAvailable(Hasher.class, h -> h.hash("a"))).contains("a");
    }

    @Test
    void oneSingletonAnswersForSeveralInterfacesAndAName() {
        app.bind(BCrypt.class)
                .as(Hasher.class, Verifier.class)
                .parameter("cost", 10)
                .named("bcrypt")
                .singleton();

        assertThat(app.get("bcrypt")).isSameAs(app.get(Hasher.class)).isSameAs(app.get(Verifier.class));
    }

    @Test
    void oneSingletonAnswersForAllThatItImplements() {
        app.singleton(BCrypt.class).asImplementedInterfaces().parameter(0, 7);

        assertThat(app.get(Hasher.class)).isEqualTo(new BCrypt(7)).isSameAs(app.get(Verifier.class));
    }

    @Test
    void aNamedBindingDoesNotDisplaceTheOrdinaryOne() {
        app.bind(Hasher.class, Plain.class);
        app.bind(Hasher.class, BCrypt.class).parameter("cost", 5).named("bcrypt");
        app.bind(Audit.class).parameter("hasher", Reference.to("bcrypt"));

        assertThat(app.make(Login.class).hasher()).isInstanceOf(Plain.class);
        assertThat(app.make(Admin.class).hasher()).isEqualTo(new BCrypt(5));
        assertThat(app.make(Audit.class).hasher()).isEqualTo(new BCrypt(5));
    }

    @Test
    void aContextualBindingReachesOnlyItsConsumer() {
        app.bind(Hasher.class, Plain.class);
        app.bind(Hasher.class, c -> new BCrypt(9)).onlyFor(Audit.class);

        assertThat(app.make(Audit.class).hasher()).isEqualTo(new BCrypt(9));
        assertThat(app.make(Login.class).hasher()).isInstanceOf(Plain.class);
    }

    @Test
    void setsPropertiesAndCallsMethods() {
        app.bind(Mailer.class).property("host", "mail").call("connect", "25");
        app.bind("byField", c -> new Mailer()).property("port", 587);

        Mailer mailer = app.get(Mailer.class);

        assertThat(mailer.host).isEqualTo("smtp://mail");
        assertThat(mailer.port).isEqualTo(25);
        assertThat(mailer.shared).isSameAs(app.make(Shared.class));
        assertThat(app.get("byField", Mailer.class).port).isEqualTo(587);
    }

    @Test
    void aCustomConstructorStillGetsItsMembers() {
        Mailer own = new Mailer();
        app.bind(Mailer.class).constructor(c -> own).property("port", 1);

        assertThat(app.get(Mailer.class)).isSameAs(own);
        assertThat(own.plain).isNotNull();
        assertThat(own.port).isEqualTo(1);
    }

    @Test
    void injectFillsAnExistingObjectAndCallsItsInjectMethod() {
        Mailer mailer = app.inject(new Mailer());

        assertThat(mailer.plain).isNotNull();
        assertThat(mailer.shared).isSameAs(app.make(Shared.class));
    }

    @Test
    void injectsAFieldDeclaredWithASuperclassTypeVariable() {
        class Base<T> {
            @Inject
            T value;
        }
        class Derived extends Base<Shared> {}

        assertThat(app.inject(new Derived()).value).isSameAs(app.make(Shared.class));
    }

    @Test
    void tagsKeepOrderEvenWhenBindingsShareAnInterface() {
        assertThat(app.make(All.class).hashers()).isEmpty();
        app.bind(Hasher.class, Plain.class).tag("hashers");
        app.bind(Hasher.class, c -> new BCrypt(1)).tag("hashers");
        app.bind(BCrypt.class).parameter("cost", 2).tag("hashers");
        app.instance(BCrypt.class, new BCrypt(3));

        assertThat(app.make(All.class).hashers()).extracting(h -> h.hash("a")).containsExactly("a", "a1", "a3");
        assertThat(app.tagged("hashers", Hasher.class)).hasSize(3);
    }

    @Test
    void aLazyProxyBuildsOnFirstCallAndOnlyOnce() {
        AtomicInteger built = new AtomicInteger();
        app.singleton(Hasher.class, c -> new BCrypt(built.incrementAndGet())).lazy();

        Hasher hasher = app.make(Login.class).hasher();

        assertThat(hasher).hasToString("lazy Hasher").isSameAs(app.get(Hasher.class));
        assertThat(built).hasValue(0);
        assertThat(List.of(hasher.hash("a"), hasher.hash("b"))).containsExactly("a1", "b1");
    }

    @Test
    void aLazyProxyBreaksACycleAndPassesExceptionsOn() {
        record Needy(Login login) implements Hasher {
            @Override
            public String hash(String text) {
                throw new IllegalStateException(text);
            }
        }
        app.singleton(Hasher.class, Needy.class).lazy();
        app.validate();

        assertThatThrownBy(() -> app.make(Login.class).hasher().hash("own"))
                .isInstanceOf(IllegalStateException.class)
                .hasMessage("own");
    }

    @Test
    void optionalIsEmptyUntilBoundAndProviderFollowsRebinding() {
        Maybe before = app.make(Maybe.class);
        assertThat(before.hasher()).isEmpty();
        assertThat(before.plain().get()).isNotSameAs(before.plain().get());

        Plain plain = new Plain();
        app.instance(Plain.class, plain).as(Hasher.class);

        assertThat(app.make(Maybe.class).hasher()).containsSame(plain);
        assertThat(before.plain().get()).isSameAs(plain);
    }
}
