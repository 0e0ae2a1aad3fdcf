package velour.content.internal.read;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import velour.support.internal.Hints;
import velour.support.internal.Node;
import velour.support.internal.SyntaxException;

/**
 * What a {@code _folder.yaml} says.
 *
 * @param readers of its defaults; null if they name none
 * @param broken whether the file cannot be read, so that it withholds all below it
 */
public record FolderFile(
        @Nullable String title,
        @Nullable List<MenuEntry> menu,
        Node.Mapping defaults,
        @Nullable Set<String> readers,
        List<Input> fields,
        boolean broken) {
    static final FolderFile BROKEN = new FolderFile(null, null, new Node.Mapping(Map.of(), 1), null, List.of(), true);

    private static final List<String> KEYS = List.of("title", "menu", "defaults", "fields");
    private static final List<String> FIELD_KEYS = List.of("type", "label", "required", "options");
    private static final List<String> TYPES =
            List.of("text", "textarea", "number", "boolean", "date", "select", "image", "list");
    private static final List<String> HIDING = List.of("defaults", "readers", "draft");

    /** An input that the editor shows for the pages below. */
    public record Input(String name, String type, String label, boolean required, List<String> options) {}

    static FolderFile read(Node root, String source, ZoneId zone, List<Fault> faults) {
        SiteFileKeys.mapping(root, "this").forEach((key, value) -> {
            if (!KEYS.contains(KeyLookup.fold(key))
                    && Hints.nearest(key, HIDING).isPresent()) {
                throw mayHide(key, value, "Did you mean defaults, with readers or draft indented below it?");
            }
        });
        SiteFileKeys keys = new SiteFileKeys(root, KEYS, source, faults);
        Node.Mapping defaults = new Node.Mapping(keys.mapping("defaults"), 1);
        defaults.entries().forEach((key, value) -> {
            if (!KeyLookup.fold(key).equals("readers")
                    && Hints.distance(KeyLookup.fold(key), "readers", 1) == 1
                    && !key.matches("[hl]eaders")) {
                throw mayHide(key, value, "Did you mean readers?");
            }
        });
        KeyLookup lookup = new KeyLookup(defaults, List.of(), source, faults);
        Set<String> readers = new FieldReader(lookup).read(zone).readers();
        List<Input> fields = new ArrayList<>();
        keys.mapping("fields").forEach((name, field) -> fields.add(input(name, field, source, faults)));
        return new FolderFile(
                keys.text("title"),
                keys.get("menu").map(menu -> MenuEntry.listOf(menu, source)).orElse(null),
                defaults,
                lookup.evenIfEmpty("readers").isEmpty() ? null : readers,
                List.copyOf(fields),
                false);
    }

    /** Whether the pages below are kept from strangers. */
    boolean hides() {
        return broken
                || (readers != null && !readers.isEmpty())
                || defaults.entries().entrySet().stream()
                        .anyMatch(key -> ScheduleReader.isDraftMark(key.getKey(), key.getValue()));
    }

    public Stream<MenuEntry> entries() {
        return Stream.ofNullable(menu).flatMap(List::stream).flatMap(MenuEntry::flatten);
    }

    private static SyntaxException mayHide(String key, Node value, String hint) {
        return new SyntaxException(
                value.line(), "the key \"" + key + "\" is unknown, and may be meant to hide pages. " + hint);
    }

    private static Input input(String name, Node node, String source, List<Fault> faults) {
        Node whole = node instanceof Node.Scalar ? new Node.Mapping(Map.of("type", node), node.line()) : node;
        SiteFileKeys keys = new SiteFileKeys(whole, FIELD_KEYS, source, faults);
        String type = KeyLookup.fold(Objects.requireNonNullElse(keys.text("type"), "text"));
        if (!TYPES.contains(type)) {
            faults.add(Fault.warning(
                    source,
                    node.line(),
                    "there is no type \"" + type + "\", so " + name + " is text." + Hints.didYouMean(type, TYPES)
                            + " The types are " + String.join(", ", TYPES) + "."));
        }
        return new Input(
                name,
                TYPES.contains(type) ? type : "text",
                Objects.requireNonNullElse(keys.text("label"), name),
                keys.get("required")
                        .map(KeyLookup::word)
                        .filter(KeyLookup.YES::contains)
                        .isPresent(),
                keys.get("options").map(KeyLookup::items).orElse(List.of()));
    }
}
