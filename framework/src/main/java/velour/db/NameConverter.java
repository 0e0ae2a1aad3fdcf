package velour.db;

import java.util.Locale;

/** Derives the names of tables and columns. Replace it with {@link DataMapper#withNames}. */
public interface NameConverter {
    String table(Class<?> type);

    String column(String field);

    /**
     * The default: {@code UserProfile} is {@code user_profiles} and {@code createdAt} is {@code created_at}. Plurals
     * follow the regular English rules only, so {@code Category} is {@code categories} and {@code Person} is
     * {@code persons}.
     */
    static NameConverter snakeCase() {
        return new NameConverter() {
            @Override
            public String table(Class<?> type) {
                String name = column(type.getSimpleName());
                if (name.matches(".*[^aeiou]y")) {
                    return name.substring(0, name.length() - 1) + "ies";
                }
                return name + (name.matches(".*(s|x|z|ch|sh)") ? "es" : "s");
            }

            @Override
            public String column(String field) {
                return field.replaceAll("(?<=[\\p{Ll}\\d])(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll})", "_")
                        .toLowerCase(Locale.ROOT);
            }
        };
    }

    /** Uses the names of classes and fields as they are. */
    static NameConverter unchanged() {
        return new NameConverter() {
            @Override
            public String table(Class<?> type) {
                return type.getSimpleName();
            }

            @Override
            public String column(String field) {
                return field;
            }
        };
    }
}
