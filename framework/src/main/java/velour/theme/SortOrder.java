package velour.theme;

import java.lang.reflect.Method;
import java.text.Collator;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The order of the filters {@code sort} and {@code rsort}. Values of one comparable type keep their own order, and
 * numbers go by size. All else, such as pages and tags, goes by title or text in the site's language. Null comes last.
 */
final class SortOrder {
    private record Keyed<K>(K key, Object item) {}

    private SortOrder() {}

    static List<@Nullable Object> sorted(List<@Nullable Object> items, Locale locale, boolean descending) {
        List<Object> present = items.stream().filter(Objects::nonNull).toList();
        List<@Nullable Object> sorted = new ArrayList<>(inOrder(present, locale, descending));
        while (sorted.size() < items.size()) {
            sorted.add(null);
        }
        return sorted;
    }

    @SuppressWarnings("unchecked") // A cast that does not hold is caught.
    private static List<Object> inOrder(List<Object> items, Locale locale, boolean descending) {
        try {
            return by(items, item -> (Comparable<Object>) item, descending);
        } catch (ClassCastException noOrderOfTheirOwn) {
            if (items.stream().allMatch(Number.class::isInstance)) {
                return by(items, item -> ((Number) item).doubleValue(), descending);
            }
            Collator alphabet = Collator.getInstance(locale);
            return by(items, item -> alphabet.getCollationKey(label(item)), descending);
        }
    }

    private static <K extends Comparable<? super K>> List<Object> by(
            List<Object> items, Function<Object, K> key, boolean descending) {
        Comparator<Keyed<K>> order = Comparator.comparing(Keyed::key);
        return items.stream()
                .map(item -> new Keyed<>(key.apply(item), item))
                .sorted(descending ? order.reversed() : order)
                .map(Keyed::item)
                .toList();
    }

    private static String label(Object item) {
        if (item instanceof Map<?, ?> map && map.get("title") != null) {
            return String.valueOf(map.get("title"));
        }
        try {
            Method title = item.getClass().getMethod("title");
            return title.getReturnType() == String.class && title.trySetAccessible()
                    ? String.valueOf(title.invoke(item))
                    : item.toString();
        } catch (ReflectiveOperationException untitled) {
            return item.toString();
        }
    }
}
