package velour.http;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Middleware as it was declared. It is looked up at boot, so an alias may be defined after its first use. */
record Layer(String label, Function<Router, @Nullable Middleware> lookUp) {
    static Layer of(Middleware middleware) {
        Class<?> type = middleware.getClass();
        return new Layer(
                type.isSynthetic() || type.isAnonymousClass() ? "(inline)" : type.getSimpleName(), r -> middleware);
    }

    static Layer of(Class<? extends Middleware> type) {
        return new Layer(type.getSimpleName(), router -> router.app().make(type));
    }

    static Layer of(String alias) {
        return new Layer(alias, router -> router.aliased(alias));
    }
}
