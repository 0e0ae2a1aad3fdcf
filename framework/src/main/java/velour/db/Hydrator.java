package velour.db;

import java.lang.reflect.Type;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Builds objects from rows and takes them apart again. It is thread-safe. Replace it with {@link DataMapper#withHydrator}. */
public interface Hydrator {
    <T> T hydrate(Class<T> type, Row row);

    /** Returns what to store, by field name, null values included. */
    Map<String, @Nullable Object> extract(Object entity);

    /**
     * The default. It builds a record through its canonical constructor, and a class through a constructor with no
     * arguments and then its fields, inherited and private ones too, except the static and transient. A field with no
     * column keeps its default.
     */
    static Hydrator reflective() {
        return new ReflectiveHydrator();
    }

    /** The current row, by field name. It is valid only during the call that it is passed to. */
    interface Row {
        /** Tells whether the row has a column for the field. */
        boolean has(String field);

        /** Returns the field's column converted to the type, or null for NULL. */
        @Nullable
        Object get(String field, Type type);
    }
}
