package velour.http;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A record's component, under the name that a client sends it by. */
record RecordField(String name, RecordComponent component) {
    static List<RecordField> of(Class<?> type) {
        return Arrays.stream(type.getRecordComponents()).map(RecordField::of).toList();
    }

    private static RecordField of(RecordComponent component) {
        JsonProperty renamed = component.getAccessor().getAnnotation(JsonProperty.class);
        return new RecordField(
                renamed == null || renamed.value().isEmpty() ? component.getName() : renamed.value(), component);
    }

    Type type() {
        return component.getGenericType();
    }

    boolean isOptional() {
        return component.getType() == Optional.class
                || Arrays.stream(component.getAnnotatedType().getAnnotations())
                        .anyMatch(mark -> mark.annotationType().getSimpleName().equals("Nullable"));
    }

    /** Whether Jackson is told to read it in some other way than by its type. */
    boolean hasOwnFormat() {
        return Arrays.stream(component.getAccessor().getAnnotations())
                .anyMatch(mark -> !(mark instanceof JsonProperty)
                        && mark.annotationType().getName().startsWith("com.fasterxml."));
    }

    @Nullable
    Object valueIn(Record owner) {
        try {
            var accessor = component.getAccessor();
            accessor.setAccessible(true);
            return accessor.invoke(owner);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("Cannot read " + component, e);
        }
    }

    static String join(String path, String name) {
        return path.isEmpty() || name.isEmpty() ? path + name : path + "." + name;
    }

    /** The class of a type, less any {@code Optional} around it. */
    static Class<?> classOf(Type type) {
        Type bare = bare(type);
        return (bare instanceof ParameterizedType generic ? generic.getRawType() : bare) instanceof Class<?> plain
                ? plain
                : Object.class;
    }

    /** Arrays count too, but not those of bytes or characters, which are sent as one text. */
    static boolean isList(Type type) {
        Class<?> kind = classOf(type);
        return Collection.class.isAssignableFrom(kind)
                || (kind.isArray() && kind != byte[].class && kind != char[].class);
    }

    /** What a list or a map holds. */
    static Type itemOf(Type type) {
        if (classOf(type).isArray()) {
            return classOf(type).getComponentType();
        }
        return bare(type) instanceof ParameterizedType generic
                ? generic.getActualTypeArguments()[generic.getActualTypeArguments().length - 1]
                : Object.class;
    }

    private static Type bare(Type type) {
        return type instanceof ParameterizedType generic && generic.getRawType() == Optional.class
                ? generic.getActualTypeArguments()[0]
                : type;
    }
}
