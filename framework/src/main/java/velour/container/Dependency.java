package velour.container;

import jakarta.inject.Named;
import jakarta.inject.Qualifier;
import java.lang.annotation.Annotation;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A parameter or field to be filled, with what its annotations ask for. */
record Dependency(
        Member member,
        String name,
        Type type,
        @Nullable String named,
        @Nullable Class<?> qualifier,
        @Nullable Param param,
        @Nullable String tag) {

    /** What a field, method or constructor of {@code owner} needs, in order. */
    static List<Dependency> of(Member member, Class<?> owner) {
        if (member instanceof Field field) {
            return List.of(of(member, field.getName(), resolve(field.getGenericType(), owner), field.getAnnotations()));
        }
        List<Dependency> all = new ArrayList<>();
        for (Parameter p : ((Executable) member).getParameters()) {
            all.add(of(member, p.getName(), resolve(p.getParameterizedType(), owner), p.getAnnotations()));
        }
        return all;
    }

    private static Dependency of(Member member, String name, Type type, Annotation[] annotations) {
        String named = null;
        Class<?> qualifier = null;
        Param param = null;
        String tag = null;
        for (Annotation annotation : annotations) {
            if (annotation instanceof Named n) {
                named = n.value().isEmpty() ? name : n.value();
            } else if (annotation instanceof Param p) {
                param = p;
            } else if (annotation instanceof Tagged t) {
                tag = t.value();
            } else if (annotation.annotationType().isAnnotationPresent(Qualifier.class)) {
                qualifier = annotation.annotationType();
            }
        }
        return new Dependency(member, name, type, named, qualifier, param, tag);
    }

    Class<?> rawType() {
        return raw(type);
    }

    /** The same dependency on the T of {@code Provider<T>}, {@code Optional<T>} or {@code List<T>}. */
    Dependency element(Class<?> owner) {
        Type element = type instanceof ParameterizedType p ? p.getActualTypeArguments()[0] : Object.class;
        return new Dependency(member, name, resolve(element, owner), named, qualifier, param, tag);
    }

    Object key() {
        return named != null ? named : qualifier != null ? new Graph.Qualified(qualifier, rawType()) : rawType();
    }

    String site() {
        String of = member instanceof Method ? " of " + member.getName() + "()" : "";
        return (member instanceof Field ? "field" : "parameter") + " \"" + name + "\"" + of;
    }

    /** Replaces a superclass's type variable with what {@code owner} gives for it. */
    private static Type resolve(Type type, Class<?> owner) {
        if (type instanceof TypeVariable<?> variable) {
            for (Class<?> c = owner; c != null; c = c.getSuperclass()) {
                if (c.getGenericSuperclass() instanceof ParameterizedType parent
                        && parent.getRawType().equals(variable.getGenericDeclaration())) {
                    int position = List.of(raw(parent).getTypeParameters()).indexOf(variable);
                    return resolve(parent.getActualTypeArguments()[position], owner);
                }
            }
        }
        return type;
    }

    private static Class<?> raw(Type type) {
        if (type instanceof ParameterizedType p) {
            return raw(p.getRawType());
        }
        if (type instanceof WildcardType wildcard) {
            return raw(wildcard.getUpperBounds()[0]);
        }
        if (type instanceof TypeVariable<?> variable) {
            return raw(variable.getBounds()[0]);
        }
        return type instanceof Class<?> plain ? plain : Object[].class;
    }
}
