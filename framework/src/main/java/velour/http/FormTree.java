package velour.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import velour.support.internal.Convert;
import velour.support.internal.Json;

/**
 * Writes a form or a query as the JSON that would say the same, so that one binder reads both. Its names are paths,
 * such as {@code address.city} and {@code lines[0].count}.
 */
final class FormTree {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
    private static final int LONGEST_PATH = 200;

    private final Form form;

    /** Those with something in them: a group of inputs that were all left empty counts as not sent. */
    private final NavigableSet<String> filled = new TreeSet<>();

    private FormTree(Form form) {
        this.form = form;
        form.fields().forEach((name, values) -> {
            if (!values.stream().allMatch(String::isBlank)) {
                filled.add(name);
            }
        });
        filled.addAll(form.uploads().keySet());
        filled.removeIf(name -> name.length() > LONGEST_PATH);
    }

    static JsonNode of(Form form, Class<?> type) {
        return new FormTree(form).record(type, "");
    }

    private ObjectNode record(Class<?> type, String path) {
        ObjectNode node = NODES.objectNode();
        for (RecordField field : RecordField.of(type)) {
            JsonNode value = value(field.type(), RecordField.join(path, field.name()), field.isOptional());
            if (value != null) {
                node.set(field.name(), value);
            }
        }
        return node;
    }

    private @Nullable JsonNode value(Type type, String path, boolean optional) {
        Class<?> kind = RecordField.classOf(type);
        if (kind.isRecord() && !form.fields().containsKey(path)) {
            return optional && startingWith(path + ".").isEmpty() ? null : record(kind, path);
        }
        if (RecordField.isList(type)) {
            ArrayNode items = list(RecordField.itemOf(type), path);
            return optional && items.isEmpty() ? null : items;
        }
        if (kind == Map.class) {
            ObjectNode entries = NODES.objectNode();
            for (String name : startingWith(path + ".")) {
                entries.set(name.substring(path.length() + 1), single(RecordField.itemOf(type), name, true));
            }
            return optional && entries.isEmpty() ? null : entries;
        }
        return single(type, path, optional);
    }

    private @Nullable JsonNode single(Type type, String name, boolean optional) {
        Class<?> kind = RecordField.classOf(type);
        if (kind == Upload.class) {
            List<Upload> files = form.uploads().get(name);
            return files == null ? null : NODES.pojoNode(files.get(0));
        }
        List<String> values = form.fields().getOrDefault(name, List.of());
        boolean box = kind == boolean.class || kind == Boolean.class;
        // A hidden input may come before a checkbox, to speak for it when it is not ticked.
        String text = values.isEmpty() ? "" : values.get(box ? values.size() - 1 : 0);
        if (text.isBlank() && (optional || kind != String.class || values.isEmpty())) {
            return box && !optional ? NODES.booleanNode(false) : null;
        }
        return scalar(text, kind);
    }

    private ArrayNode list(Type item, String path) {
        ArrayNode items = NODES.arrayNode();
        for (String name : List.of(path, path + "[]")) {
            form.uploads().getOrDefault(name, List.of()).forEach(items::addPOJO);
            form.fields().getOrDefault(name, List.of()).stream()
                    .filter(text -> !text.isBlank())
                    .forEach(text -> items.add(scalar(text, RecordField.classOf(item))));
        }
        // Rows keep their order, and a gap in their numbers closes.
        startingWith(path + "[").stream()
                .map(name -> name.substring(path.length() + 1).split("]", 2)[0])
                .filter(number -> number.matches("0|[1-9]\\d{0,8}"))
                .map(Integer::valueOf)
                .distinct()
                .sorted()
                .forEach(number -> items.add(value(item, path + "[" + number + "]", true)));
        return items;
    }

    private NavigableSet<String> startingWith(String prefix) {
        return filled.subSet(prefix, true, prefix + Character.MAX_VALUE, true);
    }

    private static JsonNode scalar(String text, Class<?> kind) {
        try {
            if (kind == boolean.class || kind == Boolean.class) {
                return NODES.booleanNode(Convert.to(text, Boolean.class));
            }
            if (kind.isEnum()) {
                return Json.mapper().valueToTree(Convert.to(text, kind));
            }
        } catch (IllegalArgumentException e) {
            // The binder says what is wrong with it, beside all else that is.
        }
        if ((kind.isPrimitive() || Number.class.isAssignableFrom(kind))
                && text.strip().matches("null|NaN|-?(Infinity|INF)")) {
            // Jackson would take these words for numbers.
            return NODES.objectNode();
        }
        // A browser counts a line break as one character against maxlength, and then sends two.
        return NODES.textNode(kind == String.class ? text.replace("\r\n", "\n") : text.strip());
    }
}
