package velour.content.internal.read.matter;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import velour.content.internal.read.matter.FrontMatter.Format;
import velour.support.internal.Decoding;
import velour.support.internal.Node;
import velour.support.internal.SyntaxException;

/** Changes top-level keys or the body of a page, and no other byte. Each step throws {@link SyntaxException}. */
public final class SourceEditor {
    private static final Pattern YAML_KEY = Pattern.compile("(?:\"([^\"]*+)\"|'([^']*+)'|([^\\s#:-][^:]*+)):(?:\\s|$)");
    private static final Pattern TOML_KEY =
            Pattern.compile("[ \\t]*+(?:\"([^\"]*+)\"|'([^']*+)'|([\\w.-]++))[ \\t]*+=");
    private static final Pattern TOML_TABLE = Pattern.compile("(?m)^[ \\t]*+\\[\\[?[\\w. -]++]]?[ \\t]*+(?:#.*)?$");

    /** A key with its value, without the line break or comma after it. */
    private record Span(String key, int start, int end) {}

    private final int maxDepth;
    private RawText source;

    public SourceEditor(Decoding file, int maxDepth) {
        this.source = new RawText(file);
        this.maxDepth = maxDepth;
    }

    /** Sets a key, whatever its letter case in the file, or removes it when the value is null. */
    public void set(String key, @Nullable Object value) {
        set(key, value, false);
    }

    /** The same, and in place if asked: then the key's spacing and a list's layout stay. */
    public void set(String key, @Nullable Object value, boolean inPlace) {
        if (value != null && matter().format() == Format.NONE) {
            source = source.replace(0, 0, "---\n---\n");
        }
        FrontMatter before = matter();
        String written = before.keys().entries().containsKey(key)
                ? key
                : before.keys().entries().keySet().stream()
                        .filter(key::equalsIgnoreCase)
                        .findFirst()
                        .orElse(key);
        if (value == null && !before.keys().entries().containsKey(written)) {
            return;
        }
        source = before.format() == Format.JSON
                ? inJson(before, written, value == null ? null : Literals.pair(Format.JSON, written, value))
                : inLines(before, written, value, inPlace);
        Map<String, @Nullable Object> expected = new HashMap<>(before.keys().value());
        Map<String, @Nullable Object> found = new HashMap<>(matter().keys().value());
        expected.remove(written);
        if ((found.remove(written) == null) != (value == null) || !found.equals(expected)) {
            throw new SyntaxException(
                    1, "\"" + key + "\" cannot be changed without touching other keys. Edit the file instead.");
        }
    }

    /** Removes each top-level key that passes the test, with its value. */
    public void removeIf(BiPredicate<String, Node> test) {
        matter().keys().entries().forEach((key, value) -> {
            if (test.test(key, value)) {
                set(key, null);
            }
        });
    }

    public void body(String markdown) {
        FrontMatter matter = matter();
        String text = source.text();
        String lead = matter.bodyStart() > 0 && text.charAt(matter.bodyStart() - 1) != '\n' ? "\n" : "";
        if (matter.format() == Format.NONE
                && (markdown.stripLeading().startsWith("---")
                        || markdown.stripLeading().startsWith("+++")
                        || markdown.stripLeading().startsWith("{"))) {
            // Without front matter above it, such a body could be read as front matter.
            lead = "---\n---\n";
        }
        source = source.replace(matter.bodyStart(), text.length(), lead + markdown);
    }

    /** Replaces the whole text, whose lines end in LF, and keeps the bytes of the lines that stay. */
    public void text(String text) {
        source = source.replaceAll(text);
    }

    public byte[] bytes() {
        return source.bytes();
    }

    private FrontMatter matter() {
        return FrontMatter.of(source.text(), maxDepth);
    }

    private RawText inLines(FrontMatter matter, String key, @Nullable Object value, boolean inPlace) {
        String text = source.text();
        boolean toml = matter.format() == Format.TOML;
        Matcher table = TOML_TABLE.matcher(text).region(matter.start(), matter.end());
        int limit = toml && table.find() ? table.start() : matter.end();
        int start = -1;
        int end = limit;
        for (int at = matter.start(); at < limit; at = FrontMatter.nextLine(text, at)) {
            String line = text.substring(at, FrontMatter.nextLine(text, at));
            Matcher name = (toml ? TOML_KEY : YAML_KEY).matcher(line);
            if (name.lookingAt()) {
                if (start >= 0) {
                    break;
                }
                String found = name.group(name.group(1) != null ? 1 : name.group(2) != null ? 2 : 3);
                start = found.strip().equals(key) ? at : -1;
            }
            if (start >= 0 && !line.isBlank() && !line.startsWith("#")) {
                end = at + line.length();
            }
        }
        if (start < 0 || value == null) {
            String pair = value == null ? "" : Literals.pair(matter.format(), key, value) + "\n";
            return source.replace(start < 0 ? limit : start, end, pair);
        }
        String lines = new KeyLines(matter.format(), text.substring(start, end), maxDepth).with(key, value, inPlace);
        return source.replaceAll(text.substring(0, start) + lines + text.substring(end));
    }

    private RawText inJson(FrontMatter matter, String key, @Nullable String pair) {
        List<Span> spans = jsonSpans();
        for (int i = 0; i < spans.size(); i++) {
            Span span = spans.get(i);
            if (!span.key().equals(key)) {
                continue;
            }
            if (pair != null) {
                return source.replace(span.start(), span.end(), pair);
            }
            if (spans.size() == 1) {
                return source.replace(matter.start(), matter.bodyStart(), "{}\n");
            }
            return i == 0
                    ? source.replace(span.start(), spans.get(1).start(), "")
                    : source.replace(spans.get(i - 1).end(), span.end(), "");
        }
        if (spans.isEmpty()) {
            return source.replace(matter.start(), matter.end(), "{" + pair + "}");
        }
        int end = spans.get(spans.size() - 1).end();
        return source.replace(
                end,
                end,
                "," + source.text().substring(matter.start() + 1, spans.get(0).start()) + pair);
    }

    private List<Span> jsonSpans() {
        List<Span> spans = new ArrayList<>();
        try (JsonParser parser = JacksonFormats.JSON.createParser(source.text().toCharArray())) {
            parser.nextToken();
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                String key = parser.currentName();
                int start = (int) parser.currentTokenLocation().getCharOffset();
                parser.nextToken();
                parser.skipChildren().finishToken();
                spans.add(new Span(key, start, (int) parser.currentLocation().getCharOffset()));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return spans;
    }
}
