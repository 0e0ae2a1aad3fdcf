package velour.http;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.lang.reflect.ParameterizedType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import velour.container.Container;
import velour.support.VelourException;
import velour.support.internal.Convert;
import velour.support.internal.Hints;

/** Calls a controller's method. Where each argument comes from is settled once, at boot. */
final class ControllerCall implements Handler {
    private final Container container;
    private final Class<?> controller;
    private final Method method;
    private final List<Function<Request, @Nullable Object>> arguments = new ArrayList<>();

    ControllerCall(Container container, Class<?> controller, String name, RoutePattern pattern) {
        this.container = container;
        this.controller = controller;
        this.method = find(controller, name);
        method.setAccessible(true);
        for (Parameter parameter : method.getParameters()) {
            arguments.add(source(parameter, pattern));
        }
    }

    @Override
    public Response handle(Request request) throws Exception {
        @Nullable Object[] values = new Object[arguments.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = arguments.get(i).apply(request);
        }
        Object result;
        try {
            result =
                    method.invoke(Modifier.isStatic(method.getModifiers()) ? null : container.make(controller), values);
        } catch (InvocationTargetException e) {
            throw e.getCause() instanceof Exception cause ? cause : e;
        }
        if (method.getReturnType() == void.class) {
            return Response.empty(204);
        }
        Object value = result instanceof Optional<?> optional ? optional.orElse(null) : result;
        if (value == null) {
            throw new HttpException(404);
        }
        if (value instanceof Response response) {
            return response;
        }
        return value instanceof String text ? Response.text(text) : Response.json(value);
    }

    private static Method find(Class<?> controller, String name) {
        List<Method> all = Arrays.stream(controller.getMethods())
                .filter(method -> method.getDeclaringClass() != Object.class)
                .toList();
        List<Method> named = all.stream().filter(m -> m.getName().equals(name)).toList();
        if (named.size() > 1) {
            named = named.stream().filter(method -> !method.isBridge()).toList();
        }
        if (named.isEmpty()) {
            throw new VelourException(controller.getName() + " has no public method \"" + name + "\"."
                    + Hints.didYouMean(name, all.stream().map(Method::getName).toList()));
        }
        if (named.size() > 1) {
            throw new VelourException(
                    controller.getName() + " has several methods named \"" + name + "\". Rename all but one.");
        }
        return named.get(0);
    }

    private Function<Request, @Nullable Object> source(Parameter parameter, RoutePattern pattern) {
        Class<?> type = parameter.getType();
        String name = parameter.getName();
        if (type == Request.class) {
            return request -> request;
        }
        if (type == Session.class) {
            return Request::session;
        }
        if (pattern.names().contains(name)) {
            if (type == Optional.class
                    && parameter.getParameterizedType() instanceof ParameterizedType optional
                    && optional.getActualTypeArguments()[0] instanceof Class<?> inner) {
                return request -> Optional.of(request.param(name))
                        .filter(text -> !text.isEmpty())
                        .map(text -> convert(text, inner));
            }
            if (!Convert.isScalar(type)) {
                throw new VelourException("{" + name + "} cannot be converted to " + type.getSimpleName()
                        + ". Use a string, number, boolean, enum, UUID or date.");
            }
            return request -> convert(request.param(name), type);
        }
        if (container.has(type)) {
            return request -> container.make(type);
        }
        if (type.isRecord()) {
            return request -> request.bind(type.asSubclass(Record.class));
        }
        if (Convert.isScalar(type) || type == Optional.class) {
            throw new VelourException("Nothing gives the argument \"" + name + "\" of " + controller.getSimpleName()
                    + "."
                    + method.getName() + ". "
                    + (parameter.isNamePresent()
                            ? "Add {" + name + "} to " + pattern.text() + ", or read it from a Request argument."
                            : "Compile with javac -parameters, so that it can be matched by name."));
        }
        return request -> request.attribute(type).map(Object.class::cast).orElseGet(() -> container.make(type));
    }

    private static Object convert(String text, Class<?> type) {
        try {
            return Convert.to(text, type);
        } catch (IllegalArgumentException e) {
            throw new HttpException(404);
        }
    }
}
