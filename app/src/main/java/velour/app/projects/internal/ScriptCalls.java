package velour.app.projects.internal;

import java.time.Year;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;
import velour.app.projects.internal.Script.Unread;

/** The few members and calls of JavaScript's own that a {@link Script} uses to put data together. */
final class ScriptCalls {
    static final int LARGEST = 100_000;

    /** A regular expression as it is written, with its slashes and flags. */
    record Regex(String written) {
        String flags() {
            return written.substring(written.lastIndexOf('/') + 1);
        }

        Matcher on(String text) {
            String source = written.substring(1, written.lastIndexOf('/'));
            return Pattern.compile(source, flags().contains("i") ? Pattern.CASE_INSENSITIVE : 0)
                    .matcher(text);
        }
    }

    private record Range(int from, int to) {}

    private ScriptCalls() {}

    static boolean isTrue(@Nullable Object value) {
        return value != null && !value.equals(false) && !value.equals("") && !value.equals(0);
    }

    static boolean isWrapper(String name) {
        return name.matches(
                "(define|with)[A-Z]\\w*|require\\.resolve|Object\\.freeze|Promise\\.resolve|useBaseUrl|(url\\.)?fileURLToPath");
    }

    static @Nullable Object member(@Nullable Object value, String key, Unread unread) {
        if (value instanceof Map<?, ?> map) {
            boolean whole =
                    map.keySet().stream().noneMatch(each -> String.valueOf(each).startsWith("..."));
            return map.containsKey(key) ? map.get(key) : key.equals(Script.DEFAULT) ? map : whole ? null : unread;
        }
        if (value instanceof List<?> list && isWhole(list) && key.matches("\\d{1,9}|length")) {
            int index = key.equals("length") ? -1 : Integer.parseInt(key);
            return index < 0 ? (Object) list.size() : index < list.size() ? list.get(index) : null;
        }
        boolean same = value == null || key.equals(Script.DEFAULT) || (value instanceof Unread it && it.foreign());
        return same ? value : unread;
    }

    /** For a function that the script does not define. The name is all that is written before the bracket. */
    static @Nullable Object function(String name, List<@Nullable Object> arguments, Unread unread) {
        ConfigValue first = new ConfigValue(arguments.isEmpty() ? unread : arguments.get(0));
        List<String> texts = new ConfigValue(arguments).texts();
        if (isWrapper(name)) {
            return first.raw();
        }
        if (name.matches("(path\\.(posix\\.)?)?(resolve|join)") && texts.size() == arguments.size()) {
            return String.join("/", texts);
        }
        if (name.matches("(path\\.)?dirname") && texts.size() == 1) {
            return "./" + ProjectPaths.join(texts.get(0), "..");
        }
        if (name.equals("URL") && texts.size() == 2 && texts.get(1).startsWith("./")) {
            return "./" + ProjectPaths.join(texts.get(1), "..", texts.get(0));
        }
        if (name.matches("Object\\.assign|mergeConfig") && arguments.stream().allMatch(it -> it instanceof Map<?, ?>)) {
            Map<String, @Nullable Object> all = new LinkedHashMap<>();
            for (ConfigValue each : new ConfigValue(arguments).items()) {
                (name.equals("mergeConfig") ? merged(new ConfigValue(all), each) : each)
                        .entries()
                        .forEach((key, value) -> all.put(key, value.raw()));
            }
            return all;
        }
        if (name.matches("Object\\.(keys|values|entries)") && first.raw() instanceof Map<?, ?> map) {
            List<@Nullable Object> items = new ArrayList<>();
            map.forEach((key, value) -> items.add(
                    String.valueOf(key).startsWith("...")
                            ? unread
                            : name.endsWith("keys")
                                    ? key
                                    : name.endsWith("values") ? value : Arrays.asList(key, value)));
            return items;
        }
        return name.equals("Date().getFullYear") ? Year.now(ZoneOffset.UTC).getValue() : unread;
    }

    /** One configuration on top of another, as Vite has it: maps are merged, and lists are joined. */
    static ConfigValue merged(ConfigValue base, ConfigValue more) {
        if (base.raw() instanceof Map<?, ?> && more.raw() instanceof Map<?, ?>) {
            Map<String, @Nullable Object> all = new LinkedHashMap<>();
            base.entries().forEach((key, value) -> all.put(key, value.raw()));
            more.entries()
                    .forEach((key, value) ->
                            all.put(key, merged(base.get(key), value).raw()));
            return new ConfigValue(all);
        }
        boolean joins =
                more.raw() instanceof List<?> && (base.raw() instanceof List<?> || base.raw() instanceof Unread);
        return joins ? new ConfigValue(flat(Arrays.asList(base.raw(), more.raw()))) : more.or(base);
    }

    static @Nullable Object method(Object value, String name, List<@Nullable Object> arguments, Unread unread) {
        Object first = arguments.isEmpty() ? null : arguments.get(0);
        try {
            if (value instanceof Regex regex && name.equals("test") && first instanceof String text) {
                return regex.on(text).find();
            }
            return value instanceof List<?> list
                    ? ofList(list, name, first, arguments, unread)
                    : value instanceof String text ? ofText(text, name, first, arguments, unread) : unread;
        } catch (PatternSyntaxException notInJava) {
            return unread;
        }
    }

    private static Object ofList(
            List<?> list, String name, @Nullable Object first, List<@Nullable Object> arguments, Unread unread) {
        if (name.equals("concat")) {
            return list.size() < LARGEST ? flat(List.of(list, flat(arguments))) : unread;
        }
        if (name.matches("map|flatMap|filter") && first instanceof ScriptFunction function) {
            List<@Nullable Object> items = new ArrayList<>();
            for (int n = 0; n < list.size(); n++) {
                Object item = list.get(n);
                Object result = item instanceof Unread ? item : function.call(Arrays.asList(item, n));
                if (!name.equals("filter") || isTrue(result)) {
                    items.add(name.equals("filter") && !(result instanceof Unread) ? item : result);
                }
            }
            return name.equals("flatMap") ? flat(items) : items;
        }
        if (name.equals("find")
                && first instanceof ScriptFunction
                && ofList(list, "filter", first, arguments, unread) instanceof List<?> found) {
            return found.isEmpty() ? unread : Objects.requireNonNullElse(found.get(0), unread);
        }
        if (name.equals("slice") && isWhole(list)) {
            return range(arguments, list.size())
                    .<Object>map(ends -> list.subList(ends.from(), ends.to()))
                    .orElse(unread);
        }
        return switch (name) {
            case "flat" -> flat(list);
            case "filter" ->
                "Boolean".equals(first)
                        ? list.stream().filter(ScriptCalls::isTrue).toList()
                        : unread;
            case "includes" -> isWhole(list) && first instanceof String ? list.contains(first) : unread;
            case "join" ->
                isWhole(list) && first instanceof String glue
                        ? String.join(glue, new ConfigValue(list).texts())
                        : unread;
            default -> unread;
        };
    }

    private static Object ofText(
            String text, String name, @Nullable Object first, List<@Nullable Object> arguments, Unread unread) {
        if (name.matches("replace(All)?") && arguments.size() == 2 && arguments.get(1) instanceof String with) {
            Matcher match = first instanceof Regex regex
                    ? regex.on(text)
                    : first instanceof String plain
                            ? Pattern.compile(Pattern.quote(plain)).matcher(text)
                            : null;
            if (match == null || (long) text.length() * with.length() > LARGEST) {
                return unread;
            }
            String groups = match.groupCount() == 0 ? "" : "(?![1-" + Math.min(9, match.groupCount()) + "])";
            String replacement = with.replace("\\", "\\\\").replaceAll("\\$" + groups, "\\\\\\$");
            boolean all = name.endsWith("All")
                    || (first instanceof Regex regex && regex.flags().contains("g"));
            return all ? match.replaceAll(replacement) : match.replaceFirst(replacement);
        }
        if (first instanceof String part) {
            return switch (name) {
                case "split" -> part.isEmpty() ? unread : List.of(text.split(Pattern.quote(part), -1));
                case "startsWith" -> text.startsWith(part);
                case "endsWith" -> text.endsWith(part);
                case "includes" -> text.contains(part);
                default -> unread;
            };
        }
        if (name.equals("slice")) {
            return range(arguments, text.length())
                    .<Object>map(ends -> text.substring(ends.from(), ends.to()))
                    .orElse(unread);
        }
        if (name.equals("charAt") && first instanceof Integer at) {
            return at >= 0 && at < text.length() ? text.substring(at, at + 1) : "";
        }
        return switch (name) {
            case "toLowerCase" -> text.toLowerCase(Locale.ROOT);
            case "toUpperCase" -> text.toUpperCase(Locale.ROOT);
            case "trim" -> text.strip();
            default -> unread;
        };
    }

    /** What {@code slice} takes of so many, where a negative place counts from the end. */
    private static Optional<Range> range(List<@Nullable Object> arguments, int size) {
        int[] ends = {0, size};
        for (int n = 0; n < Math.min(2, arguments.size()); n++) {
            if (!(arguments.get(n) instanceof Integer place)) {
                return Optional.empty();
            }
            ends[n] = place < 0 ? Math.max(0, size + place) : Math.min(size, place);
        }
        return Optional.of(new Range(ends[0], Math.max(ends[0], ends[1])));
    }

    private static boolean isWhole(List<?> list) {
        return list.stream().noneMatch(item -> item instanceof Unread);
    }

    private static List<@Nullable Object> flat(List<?> parts) {
        List<@Nullable Object> items = new ArrayList<>();
        parts.forEach(part -> items.addAll(part instanceof List<?> more ? more : Arrays.asList(part)));
        return items;
    }
}
