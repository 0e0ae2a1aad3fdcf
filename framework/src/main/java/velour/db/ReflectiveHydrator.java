package velour.db;

import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import velour.support.VelourException;

final class ReflectiveHydrator implements Hydrator {
    private record Shape(Constructor<?> constructor, List<Field> fields) {}

    private final Map<Class<?>, Shape> shapes = new ConcurrentHashMap<>();

    @Override
    public <T> T hydrate(Class<T> type, Row row) {
        Shape shape = shapes.computeIfAbsent(type, ReflectiveHydrator::inspect);
        try {
            if (type.isRecord()) {
                @Nullable Object[] arguments = new Object[shape.fields().size()];
                for (int i = 0; i < arguments.length; i++) {
                    Field field = shape.fields().get(i);
                    arguments[i] = row.has(field.getName())
                            ? row.get(field.getName(), field.getGenericType())
                            : blank(field.getType());
                }
                return type.cast(shape.constructor().newInstance(arguments));
            }
            T entity = type.cast(shape.constructor().newInstance());
            for (Field field : shape.fields()) {
                if (row.has(field.getName())) {
                    field.set(entity, row.get(field.getName(), field.getGenericType()));
                }
            }
            return entity;
        } catch (InvocationTargetException e) {
            throw new VelourException("The constructor of " + type.getName() + " refused a row: " + e.getCause(), e);
        } catch (ReflectiveOperationException e) {
            throw unsuitable(type, e);
        }
    }

    @Override
    public Map<String, @Nullable Object> extract(Object entity) {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        try {
            for (Field field : shapes.computeIfAbsent(entity.getClass(), ReflectiveHydrator::inspect)
                    .fields()) {
                values.put(field.getName(), field.get(entity));
            }
        } catch (IllegalAccessException e) {
            throw unsuitable(entity.getClass(), e);
        }
        return values;
    }

    Set<String> fieldNames(Class<?> type) {
        Set<String> names = new LinkedHashSet<>();
        shapes.computeIfAbsent(type, ReflectiveHydrator::inspect).fields().forEach(field -> names.add(field.getName()));
        return names;
    }

    private static @Nullable Object blank(Class<?> type) {
        return type == Optional.class ? Optional.empty() : Array.get(Array.newInstance(type, 1), 0);
    }

    private static Shape inspect(Class<?> type) {
        try {
            List<Field> fields = new ArrayList<>();
            Constructor<?> constructor;
            if (type.isRecord()) {
                for (RecordComponent component : type.getRecordComponents()) {
                    fields.add(type.getDeclaredField(component.getName()));
                }
                constructor = type.getDeclaredConstructor(
                        fields.stream().map(Field::getType).toArray(Class<?>[]::new));
            } else {
                constructor = type.getDeclaredConstructor();
                for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
                    Arrays.stream(owner.getDeclaredFields())
                            .filter(field -> (field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0)
                            .filter(field -> !field.isSynthetic())
                            .forEach(fields::add);
                }
            }
            constructor.setAccessible(true);
            fields.forEach(field -> field.setAccessible(true));
            return new Shape(constructor, fields);
        } catch (ReflectiveOperationException | InaccessibleObjectException e) {
            throw unsuitable(type, e);
        }
    }

    private static VelourException unsuitable(Class<?> type, Exception cause) {
        return new VelourException(
                "Cannot map " + type.getName() + " to rows. Make it a record, or a class of your own with a constructor"
                        + " that takes no arguments, or give the mapper another Hydrator.",
                cause);
    }
}
