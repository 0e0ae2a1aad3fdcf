package velour.app.projects.internal.obsidian;

import static velour.app.projects.internal.ProjectPaths.escaped;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.Code;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.jspecify.annotations.Nullable;
import velour.app.internal.WebText;
import velour.app.projects.internal.ConfigValue;
import velour.app.projects.internal.OlderMarkdown;
import velour.app.projects.internal.ProjectPaths;
import velour.app.projects.internal.Prose;
import velour.content.format.ProjectPage;

/**
 * Adapts one note.
 *
 * @param breaks whether a single line break shows
 */
record VaultNote(Vault vault, boolean home, boolean breaks, boolean draft) {
    /** Keys that mean something to Velour, and are an author's own data in Obsidian. */
    private static final List<String> FOREIGN =
            List.of("permalink", "path", "slug", "template", "layout", "expires", "url");

    /** A tag, or else something in which there are none: a comment, a formula, a link or a piece of HTML. */
    private static final Pattern TAG = Pattern.compile(
            "(?s)(?<!\\S)%%.*?(?:%%|\\z)|\\$\\$.*?\\$\\$|\\$[^\\s$][^$\\n]*+(?<!\\s)\\$|<!--.*?-->"
                    + "|<(style|script)\\b.*?</\\1>|(?m:^<(?:div|table|p|ul|svg)\\b.*?(?=\\n\\n|\\z))|<\\w[^<>]*+>|\\[[^\\[\\]\\n]*+](?:\\([^()\\n]*+\\))?"
                    + "|(?<![^\\s>])#(?!\\d++(?![\\p{L}_/-]))([\\p{L}\\p{M}\\p{N}\\p{So}_][\\p{L}\\p{M}\\p{N}\\p{So}_/-]*+)");

    private static final Pattern LINK = Pattern.compile("\\[\\[([^]\\[|]++)(?:\\|[^]\\[]*+)?]]");

    void adapt(ProjectPage page) {
        Map<String, @Nullable Object> keys = page.keys();
        keys.replaceAll((key, value) -> withoutBrackets(value));
        ConfigValue given = new ConfigValue(new HashMap<>(keys));
        keys.keySet().removeAll(FOREIGN);
        place(page, given);
        if (draft) {
            keys.put("draft", true);
        } else if (given.get("publish").flag(false)) {
            keys.remove("status");
        }
        // The web clipper keeps the date of what was clipped here.
        if (given.get("published").flag(true)) {
            keys.remove("published");
        }
        given.get("cover").text().ifPresent(image -> keys.putIfAbsent("image", image));
        page.showBeforeItsDate();
        VaultMarkdown.rewrite(page, vault);
        readTags(page, given);
        page.linksByName();
        page.headingIds((text, taken) -> id(text) + (taken == 0 ? "" : "-" + taken));
        page.links(VaultNote::link);
        page.afterParsing(document -> document.accept(new PublishAnchors()));
        if (breaks) {
            page.afterParsing(OlderMarkdown::keepLineBreaks);
        }
    }

    /** A property may be a link, or a list of them. */
    private static @Nullable Object withoutBrackets(@Nullable Object value) {
        if (value instanceof List<?> list) {
            return list.stream().map(VaultNote::withoutBrackets).toList();
        }
        return value instanceof String text && LINK.matcher(text).matches()
                ? LINK.matcher(text).replaceFirst("$1")
                : value;
    }

    private void place(ProjectPage page, ConfigValue given) {
        String path = ProjectPaths.stem(page.source());
        String name = ProjectPaths.name(path);
        boolean index = name.matches("(?i)_?index|readme");
        if (!index) {
            page.keys().put("title", name);
        }
        Optional<String> permalink =
                given.get("permalink").text().filter(url -> !url.isBlank() && !ProjectPaths.isExternal(url));
        // An index or a README stands for its folder, as elsewhere in Velour.
        if (home || permalink.isPresent() || !index) {
            page.keys().put("url", home ? "/" : permalink.orElse("/" + escaped(path)));
        }
        List<String> aliases = Vault.aliases(given);
        Set<String> old = new LinkedHashSet<>(List.of(path));
        permalink.ifPresent(old::add);
        old.addAll(aliases);
        page.keys().put("aliases", aliases);
        page.keys()
                .put(
                        "redirect_from",
                        old.stream()
                                .flatMap(each -> Stream.of(each, each.replace(' ', '+')))
                                .filter(each -> !aliases.contains(each)
                                        && (home || permalink.isPresent() || !each.equals(path)))
                                .map(ProjectPaths::escaped)
                                .distinct()
                                .toList());
    }

    private static void readTags(ProjectPage page, ConfigValue given) {
        Set<String> tags = new LinkedHashSet<>();
        Stream.of("tags", "tag")
                .flatMap(key -> given.get(key).texts().stream())
                .forEach(words -> tags.addAll(List.of(words.replace("#", "").split("[\\s,]+", -1))));
        page.body(Prose.replace(page.body(), TAG, tag -> {
            if (tag.group(2) == null) {
                return tag.group();
            }
            tags.add(tag.group(2));
            return "[" + tag.group().replace("_", "\\_") + "](" + ProjectPaths.term("tags", tag.group(2)) + ")";
        }));
        page.keys().put("tags", List.copyOf(tags));
    }

    /** A link names a heading by its text. */
    private static String link(String target) {
        int hash = target.lastIndexOf('#');
        String path = target.split("#", 2)[0];
        boolean note = !ProjectPaths.type(path).matches("pdf|svg|html?|mp[34]|webm");
        return hash < 0
                        || !note
                        || ProjectPaths.isExternal(target)
                        || !target.substring(hash).matches("#[^^]*[\\p{Lu}% ].*")
                ? target
                : path + "#" + id(WebText.decodeLink(target.substring(hash + 1)));
    }

    // Obsidian takes any run of spaces and punctuation in a heading for any other.
    private static String id(String heading) {
        return heading.toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{M}\\p{N}]+", "-")
                .replaceAll("^-|-$", "");
    }

    /** Gives each heading the anchor that Publish has for it too: its text, with a plus sign for each space. */
    private static final class PublishAnchors extends AbstractVisitor {
        private final Set<String> taken = new HashSet<>();

        @Override
        public void visit(Heading heading) {
            String text = text(heading).strip();
            String anchor = text.replace(' ', '+');
            if (!anchor.equals(id(text)) && taken.add(anchor)) {
                HtmlInline mark = new HtmlInline();
                mark.setLiteral("<span id=\"" + WebText.escapeHtml(anchor) + "\"></span>");
                heading.prependChild(mark);
            }
        }

        private static String text(Node node) {
            StringBuilder text = new StringBuilder(
                    node instanceof Text words
                            ? words.getLiteral()
                            : node instanceof Code code ? code.getLiteral() : "");
            for (Node child = node.getFirstChild(); child != null; child = child.getNext()) {
                text.append(text(child));
            }
            return text.toString();
        }
    }
}
