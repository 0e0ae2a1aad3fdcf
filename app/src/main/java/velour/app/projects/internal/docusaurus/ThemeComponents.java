package velour.app.projects.internal.docusaurus;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import velour.app.projects.internal.CodeBlock;
import velour.app.projects.internal.Components.Tag;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.ProjectPaths;

/** Writes the JSX of one file as Markdown and HTML: its elements, and the components that Docusaurus brings. */
final class ThemeComponents {
    private static final String CLOSE = "\n\n:::\n\n";

    private final Function<String, ConfigValue> value;
    private final Supplier<String> cards;
    private final Deque<Tag> tabs = new ArrayDeque<>();

    /** @param value gives that of an attribute as it is written */
    ThemeComponents(Function<String, ConfigValue> value, Supplier<String> cards) {
        this.value = value;
        this.cards = cards;
    }

    /** What follows the fence for a {@code CodeBlock}. */
    static String info(Tag tag) {
        Map<String, String> given = tag.arguments();
        return (given.getOrDefault(
                                "language",
                                given.getOrDefault("className", "text").replace("language-", ""))
                        + (given.containsKey("title") ? " title=\"" + given.get("title") + "\"" : "")
                        + (given.containsKey("showLineNumbers") ? " showLineNumbers" : "")
                        + " " + given.getOrDefault("metastring", ""))
                .replaceAll("[`\\n]", " ")
                .strip();
    }

    Tag element(Tag tag) {
        Map<String, String> attributes = new LinkedHashMap<>();
        tag.arguments().forEach((key, written) -> {
            ConfigValue given = value.apply(written);
            Optional<String> text =
                    key.equals("style") && written.startsWith("{") ? Optional.of(css(given)) : given.text();
            text.filter(it -> !(it.equals("false") && key.matches("\\w+")) && !key.matches("on[A-Z].*"))
                    .ifPresent(it -> attributes.put(
                            key.equals("className") ? "class" : key.equals("htmlFor") ? "for" : key, it));
        });
        return new Tag(tag.name(), attributes, tag.closes(), tag.standsAlone());
    }

    /** @param from where the file imports it from, if it does */
    Optional<String> component(Tag tag, @Nullable String from) {
        boolean theirs = from == null || from.startsWith("@theme") || from.startsWith("@docusaurus/");
        String name = from != null && theirs ? ProjectPaths.name(from) : tag.name();
        if (!theirs && !name.matches("Tabs|TabItem")) {
            return Optional.empty();
        }
        return Optional.ofNullable(
                switch (name) {
                    case "Tabs" -> group(tag);
                    case "TabItem" -> container(tag, "tab " + label(tag));
                    case "Admonition" ->
                        container(
                                tag,
                                text(tag, "type").orElse("note").replaceAll("\\W", "") + " "
                                        + text(tag, "title").orElse(""));
                    case "Details" -> html("details", tag, Map.of());
                    case "Link" ->
                        html(
                                "a",
                                tag,
                                Map.of(
                                        "href",
                                        text(tag, "to")
                                                .or(() -> text(tag, "href"))
                                                .orElse("")));
                    case "ThemedImage" ->
                        html(
                                "img",
                                tag,
                                Map.of(
                                        "src",
                                        argument(tag, "sources").get("light").text("")));
                    case "IdealImage" ->
                        html("img", tag, Map.of("src", text(tag, "img").orElse("")));
                    case "Mermaid" ->
                        text(tag, "value")
                                .map(code -> "\n\n" + CodeBlock.fenced("mermaid", code) + "\n\n")
                                .orElse(null);
                    case "CodeBlock" -> tag.standsAlone() ? null : "\n``````" + (tag.closes() ? "" : info(tag)) + "\n";
                    case "TOCInline" -> tag.closes() ? "" : "\n\n[[toc]]\n\n";
                    case "DocCardList" -> tag.closes() ? "" : "\n\n" + cards.get() + "\n\n";
                    case "Translate", "BrowserOnly" -> "";
                    default -> null;
                });
    }

    private String group(Tag tag) {
        if (tag.closes()) {
            tabs.poll();
        } else if (!tag.standsAlone()) {
            tabs.push(tag);
        }
        return container(tag, "tabs");
    }

    private String label(Tag tab) {
        String key = text(tab, "value").orElse("Tab");
        Tag group = tabs.isEmpty() ? tab : tabs.getFirst();
        String label = argument(group, "values").items().stream()
                .filter(item -> item.get("value").text("").equals(key))
                .flatMap(item -> item.get("label").text().stream())
                .findFirst()
                .or(() -> text(tab, "label"))
                .orElse(key);
        boolean chosen = tab.arguments().containsKey("default")
                || text(group, "defaultValue").equals(Optional.of(key));
        return label.replaceAll("[\\\\*_<\\[]", "\\\\$0") + (chosen ? " {open}" : "");
    }

    private static String container(Tag tag, String opening) {
        return tag.closes()
                ? CLOSE
                : "\n\n::: " + opening.replace('\n', ' ') + "\n\n" + (tag.standsAlone() ? CLOSE : "");
    }

    private String html(String name, Tag tag, Map<String, String> more) {
        Map<String, String> attributes = new LinkedHashMap<>(element(tag).arguments());
        attributes.keySet().retainAll(Set.of("class", "id", "alt", "title", "width", "height", "style", "open"));
        attributes.putAll(more);
        return new Tag(name, attributes, tag.closes(), tag.standsAlone()).asHtml();
    }

    private ConfigValue argument(Tag tag, String key) {
        return Optional.ofNullable(tag.arguments().get(key)).map(value).orElse(ConfigValue.NONE);
    }

    private Optional<String> text(Tag tag, String key) {
        return argument(tag, key).text();
    }

    private static String css(ConfigValue style) {
        return style.entries().entrySet().stream()
                .filter(rule -> rule.getValue().text().isPresent())
                .map(rule -> rule.getKey().replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT) + ": "
                        + rule.getValue().text("")
                        + (rule.getValue().raw() instanceof Number
                                        && !rule.getKey()
                                                .matches("opacity|zIndex|flex.*|order|fontWeight|lineHeight|zoom")
                                ? "px"
                                : ""))
                .collect(Collectors.joining("; "));
    }
}
