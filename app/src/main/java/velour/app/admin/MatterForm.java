package velour.app.admin;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import velour.content.EditorField;
import velour.content.Page;
import velour.content.PageEdit;
import velour.content.PageService;
import velour.content.WorkingCopy;

/** The form for a page's front matter: the common keys, and the fields of its folders. */
record MatterForm(PageService pages) {
    private static final List<EditorField> COMMON = List.of(
            common("title", "text", "Title"),
            common("description", "textarea", "Description"),
            common("date", "date", "Date"),
            common("tags", "list", "Tags"),
            common("image", "image", "Picture"),
            common("menu_title", "text", "Label in menus"),
            common("weight", "number", "Order in menus"),
            common("readers", "list", "Only for the roles"),
            common("unlisted", "boolean", "Leave out of menus, lists and search"));

    /** A page that uses another name for a common key keeps it. */
    private static final Map<String, List<String>> OTHER_NAMES = Map.of(
            "description", List.of("summary", "excerpt"),
            "date", Publishing.DATE_KEYS,
            "tags", List.of("taxonomy", "taxonomies"),
            "menu_title", List.of("linkTitle", "sidebar_label"),
            "weight", List.of("order", "nav_order", "sidebar_position"));

    /**
     * @param inherited what the page's folders or its heading give it while it has no value of its own
     * @param locked whether the value is more than the input could show, so that it is edited in the text alone
     */
    record Input(
            String name,
            String type,
            String label,
            boolean required,
            List<String> options,
            String value,
            String inherited,
            boolean locked) {}

    /** The key as the file spells it. */
    static Optional<String> written(Map<String, Object> keys, String name) {
        return keys.keySet().stream().filter(name::equalsIgnoreCase).findFirst();
    }

    List<Input> inputs(WorkingCopy copy) {
        Map<String, Object> keys = copy.keys();
        Page page = copy.page();
        List<Input> inputs = new ArrayList<>();
        for (EditorField field : fields(copy.source()).values()) {
            Object value = keys.getOrDefault(keyOf(field, keys), "");
            boolean plainList = field.type().equals("list")
                    && value instanceof List<?> items
                    && items.stream().allMatch(item -> item instanceof String text && !text.contains(","));
            String text = plainList ? joined((List<?>) value) : value instanceof String own ? own : "";
            boolean locked = !plainList && !(value instanceof String);
            Object given = keys.containsKey(keyOf(field, keys))
                    ? null
                    : field.name().equals("title") ? page.title() : page.meta().get(field.name());
            String inherited = given instanceof List<?> items ? joined(items) : Objects.toString(given, "");
            inputs.add(new Input(
                    field.name(),
                    field.type(),
                    field.label(),
                    field.required(),
                    field.options(),
                    text,
                    inherited,
                    locked));
        }
        return inputs;
    }

    /** An empty value removes the key. */
    WorkingCopy set(WorkingCopy copy, String name, String typed) {
        Input input = inputs(copy).stream()
                .filter(each -> each.name().equals(name) && !each.locked())
                .findFirst()
                .orElseThrow(() -> new EditRefusal(422, "The form cannot change " + name + ". Edit it in the text."));
        String text = typed.strip();
        if (text.equals(input.value().strip())) {
            return copy;
        }
        String key = keyOf(common(name, input.type(), input.label()), copy.keys());
        List<String> items = Stream.of(text.split(",", -1))
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .toList();
        if (text.isEmpty() || (input.type().equals("list") && items.isEmpty())) {
            return copy.with(PageEdit.of().remove(key));
        }
        if (input.type().equals("number") && !text.matches("-?\\d{1,18}(?:\\.\\d{1,6})?")) {
            throw new EditRefusal(422, input.label() + " is not a number. Write it like 12 or 4.5.");
        }
        Object value = switch (input.type()) {
            case "number" -> new BigDecimal(text);
            case "boolean" -> Boolean.parseBoolean(text);
            case "list" -> items;
            default -> text;
        };
        return copy.with(PageEdit.of().setInPlace(key, value));
    }

    /** The labels of the required fields that neither the page nor its folders fill. */
    List<String> missing(WorkingCopy copy) {
        Map<String, ?> all = copy.page().meta();
        return inputs(copy).stream()
                .filter(input ->
                        input.required() && !input.locked() && input.value().isBlank() && all.get(input.name()) == null)
                .map(Input::label)
                .toList();
    }

    private Map<String, EditorField> fields(String source) {
        Map<String, EditorField> fields = new LinkedHashMap<>();
        List<EditorField> own = pages.editorFields(source);
        // The folder's fields follow the title, since they are what its pages are about. They also win over ours.
        Stream.of(COMMON.subList(0, 1), own, COMMON, own)
                .flatMap(List::stream)
                .forEach(field -> fields.put(field.name(), field));
        return fields;
    }

    private static String keyOf(EditorField field, Map<String, Object> keys) {
        return Stream.concat(Stream.of(field.name()), OTHER_NAMES.getOrDefault(field.name(), List.of()).stream())
                .flatMap(name -> written(keys, name).stream())
                .findFirst()
                .orElse(field.name());
    }

    private static String joined(List<?> items) {
        return items.stream().map(String::valueOf).collect(Collectors.joining(", "));
    }

    private static EditorField common(String name, String type, String label) {
        return new EditorField(name, type, label, false, List.of());
    }
}
