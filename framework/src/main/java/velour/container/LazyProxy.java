package velour.container;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Stands in for a service until one of its interfaces' methods is called. */
final class LazyProxy implements InvocationHandler {
    private final Object key;
    private final GraphNode target;

    private LazyProxy(Object key, GraphNode target) {
        this.key = key;
        this.target = target;
    }

    static Object of(Object key, ClassLoader loader, List<Class<?>> interfaces, GraphNode target) {
        return Proxy.newProxyInstance(loader, interfaces.toArray(new Class<?>[0]), new LazyProxy(key, target));
    }

    static boolean is(Object value) {
        return value instanceof Proxy && Proxy.getInvocationHandler(value) instanceof LazyProxy;
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // A proxy equals only itself, so that it can be a map key unbuilt.
    public @Nullable Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
        if (method.getDeclaringClass() == Object.class) {
            return switch (method.getName()) {
                case "equals" -> proxy == arguments[0];
                case "hashCode" -> System.identityHashCode(proxy);
                default -> "lazy " + ContainerException.name(key);
            };
        }
        try {
            method.trySetAccessible();
            return method.invoke(target.get(), arguments);
        } catch (InvocationTargetException e) {
            throw e.getTargetException();
        }
    }
}
