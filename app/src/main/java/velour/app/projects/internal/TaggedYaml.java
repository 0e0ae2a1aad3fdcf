package velour.app.projects.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;
import velour.content.format.Project;
import velour.content.format.ProjectException;

/** Reads YAML as Python and Ruby do: with tags, which run nothing here, and where the last of two equal keys wins. */
public final class TaggedYaml {
    private static final int DEEPEST = 64;
    private static final int MOST_VALUES = 1_000_000;

    private final String file;
    private final BiFunction<String, ConfigValue, ConfigValue> tags;
    private int values;

    private TaggedYaml(String file, BiFunction<String, ConfigValue, ConfigValue> tags) {
        this.file = file;
        this.tags = tags;
    }

    /** With tags ignored. Empty if there is no such file. */
    public static ConfigValue read(Project project, String file) {
        return read(project, file, (tag, value) -> value);
    }

    /** The function gives the value for a tag such as {@code !ENV} or {@code python/name:x}, from what follows it. */
    public static ConfigValue read(Project project, String file, BiFunction<String, ConfigValue, ConfigValue> tags) {
        String text = project.text(file).orElse("");
        LoadSettings settings = LoadSettings.builder()
                .setBufferSize(text.length() + 2)
                .setCodePointLimit(Integer.MAX_VALUE)
                .setMaxAliasesForCollections(MOST_VALUES)
                .build();
        try {
            for (Node document : new Compose(settings).composeAllFromString(text)) {
                return new ConfigValue(new TaggedYaml(file, tags).value(document, 0));
            }
            return ConfigValue.NONE;
        } catch (MarkedYamlEngineException e) {
            throw new ProjectException(
                    file,
                    e.getProblemMark().map(Mark::getLine).orElse(0) + 1,
                    "not valid YAML: " + e.getProblem() + ". Indent with spaces, and put quotes around odd text.");
        } catch (YamlEngineException e) {
            throw new ProjectException(file, 1, "not valid YAML: " + e.getMessage() + ".");
        } catch (StackOverflowError e) {
            throw new ProjectException(file, 1, "values are nested too deeply. Flatten them.");
        }
    }

    private @Nullable Object value(Node node, int depth) {
        if (depth > DEEPEST || ++values > MOST_VALUES) {
            throw new ProjectException(
                    file,
                    node.getStartMark().map(Mark::getLine).orElse(0) + 1,
                    "values are nested or repeated too often. Flatten them, and use fewer aliases.");
        }
        Object value = node instanceof MappingNode map
                ? mapping(map, depth)
                : node instanceof SequenceNode list ? sequence(list, depth) : scalar((ScalarNode) node);
        String tag = node.getTag().getValue().replace(Tag.PREFIX, "");
        return tag.matches("str|int|float|bool|null|map|seq")
                ? value
                : tags.apply(tag, new ConfigValue(value)).raw();
    }

    private List<@Nullable Object> sequence(SequenceNode list, int depth) {
        List<@Nullable Object> items = new ArrayList<>();
        list.getValue().forEach(item -> items.add(value(item, depth + 1)));
        return items;
    }

    private Map<String, @Nullable Object> mapping(MappingNode map, int depth) {
        Map<String, @Nullable Object> entries = new LinkedHashMap<>();
        for (NodeTuple pair : map.getValue()) {
            String key = pair.getKeyNode() instanceof ScalarNode name ? name.getValue() : "";
            Object value = value(pair.getValueNode(), depth + 1);
            if (key.equals("<<")) {
                new ConfigValue(value)
                        .items()
                        .forEach(base -> base.entries().forEach((name, item) -> entries.putIfAbsent(name, item.raw())));
            } else {
                entries.put(key, value);
            }
        }
        return entries;
    }

    private static @Nullable Object scalar(ScalarNode node) {
        String text = node.getValue();
        if (!node.isPlain()) {
            return text;
        }
        return switch (text) {
            case "", "~", "null", "Null", "NULL" -> null;
            case "true", "True", "TRUE" -> true;
            case "false", "False", "FALSE" -> false;
            default -> text.matches("0|-?[1-9]\\d{0,8}") ? Integer.valueOf(text) : text;
        };
    }
}
