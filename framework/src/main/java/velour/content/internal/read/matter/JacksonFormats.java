package velour.content.internal.read.matter;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.toml.TomlFactory;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import velour.support.internal.Node;
import velour.support.internal.SyntaxException;

/** Reads JSON and TOML into the same nodes as YAML. A class of its own, so that other sites never load Jackson. */
final class JacksonFormats {
    static final JsonFactory JSON = new JsonFactory();
    private static final TomlFactory TOML = new TomlFactory();
    private static final Pattern TOML_PAIR = Pattern.compile("([\\w-]++)[ \\t]*+=[ \\t]*+([^\\s#]*+)");

    private JacksonFormats() {}

    static FrontMatter json(String text, int open, int maxDepth) {
        try (JsonParser parser = JSON.createParser(text.toCharArray())) {
            parser.nextToken();
            Node.Mapping keys = (Node.Mapping) node(parser, 1, maxDepth);
            int end = (int) parser.currentLocation().getCharOffset();
            int next = FrontMatter.nextLine(text, end);
            return new FrontMatter(
                    FrontMatter.Format.JSON,
                    keys,
                    open,
                    end,
                    text.substring(end, next).isBlank() ? next : end);
        } catch (IOException e) {
            throw refusal("JSON", e);
        }
    }

    static Node wholeJson(String text, int maxDepth) {
        try (JsonParser parser = JSON.createParser(text.toCharArray())) {
            Node node = parser.nextToken() == null ? new Node.Mapping(Map.of(), 1) : node(parser, 1, maxDepth);
            if (parser.nextToken() != null) {
                throw new SyntaxException(
                        parser.currentLocation().getLineNr(),
                        "not valid JSON: more follows its end. Put it all in one list.");
            }
            return node;
        } catch (IOException e) {
            throw refusal("JSON", e);
        }
    }

    static Node toml(String block, int maxDepth) {
        try (JsonParser parser = TOML.createParser(block)) {
            parser.nextToken();
            return asTyped((Node.Mapping) node(parser, 1, maxDepth), block);
        } catch (IOException | IllegalArgumentException e) {
            throw refusal("TOML", e);
        }
    }

    // The TOML parser keeps neither lines nor the spelling of numbers, so those of top-level keys are looked up.
    private static Node asTyped(Node.Mapping keys, String block) {
        Map<String, Node.Scalar> typed = new HashMap<>();
        int number = 0;
        for (String line : block.lines().toList()) {
            number++;
            Matcher pair = TOML_PAIR.matcher(line.strip());
            if (pair.lookingAt()) {
                typed.putIfAbsent(pair.group(1), new Node.Scalar(pair.group(2), true, number));
            }
        }
        Map<String, Node> entries = new LinkedHashMap<>(keys.entries());
        typed.forEach((key, written) -> {
            if (entries.get(key) instanceof Node.Scalar read) {
                boolean decimal = read.plain() && written.text().contains(".");
                entries.put(key, decimal ? written : new Node.Scalar(read.text(), read.plain(), written.line()));
            }
        });
        return new Node.Mapping(entries, 1);
    }

    private static Node node(JsonParser parser, int depth, int maxDepth) throws IOException {
        JsonToken token = parser.currentToken();
        int line = Math.max(1, parser.currentTokenLocation().getLineNr());
        if (!token.isStructStart()) {
            return new Node.Scalar(parser.getText(), token != JsonToken.VALUE_STRING, line);
        }
        if (depth > maxDepth) {
            throw new SyntaxException(line, "values are nested more than " + maxDepth + " deep. Flatten them.");
        }
        if (token == JsonToken.START_ARRAY) {
            List<Node> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(node(parser, depth + 1, maxDepth));
            }
            return new Node.Sequence(items, line);
        }
        Map<String, Node> entries = new LinkedHashMap<>();
        while (parser.nextToken() != JsonToken.END_OBJECT) {
            String key = parser.currentName();
            parser.nextToken();
            Node value = node(parser, depth + 1, maxDepth);
            if (entries.put(key, value) != null) {
                throw new SyntaxException(value.line(), "the key \"" + key + "\" is given twice. Remove one.");
            }
        }
        return new Node.Mapping(entries, line);
    }

    static SyntaxException refusal(String format, Exception cause) {
        String problem = cause.getMessage();
        int line = 1;
        if (cause instanceof JsonProcessingException failure) {
            JsonLocation location = failure.getLocation();
            problem = failure.getOriginalMessage();
            line = location == null ? 1 : Math.max(1, location.getLineNr());
        }
        return new SyntaxException(
                line, "not valid " + format + ": " + problem + ". Check quotes, commas and brackets.");
    }
}
