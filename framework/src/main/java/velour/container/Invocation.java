package velour.container;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Member;
import java.lang.reflect.Method;

/** A constructor, method or field, with the nodes that supply it. */
final class Invocation {
    private final Member member;
    private final GraphNode[] arguments;

    Invocation(Member member, GraphNode[] arguments) {
        this.member = member;
        this.arguments = arguments;
    }

    /** Returns the object that was made or filled. */
    Object run(Object label, Object target) {
        try {
            Object[] values = new Object[arguments.length];
            for (int i = 0; i < values.length; i++) {
                values[i] = arguments[i].get();
            }
            if (member instanceof Constructor<?> constructor) {
                return constructor.newInstance(values);
            } else if (member instanceof Field field) {
                field.set(target, values[0]);
            } else {
                ((Method) member).invoke(target, values);
            }
            return target;
        } catch (InvocationTargetException e) {
            throw ContainerException.whileBuilding(label, e.getTargetException());
        } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
            throw ContainerException.whileBuilding(label, e);
        }
    }
}
