package velour.app.projects.internal;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Image;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import velour.app.internal.WebText;
import velour.content.format.ProjectPage;

/** Lines such as {@code *[HTML]: Hyper Text Markup Language}, which explain that word wherever the page has it. */
public final class Abbreviations {
    private static final Pattern DEFINITION = Pattern.compile("(?m)^[ \\t]*+\\*\\[([^]\\n]++)] ?:[ \\t]*+(.*+)");

    private Abbreviations() {}

    public static void apply(ProjectPage page) {
        Map<String, String> titles = new HashMap<>();
        page.body(Prose.replace(page.body(), DEFINITION, line -> {
            titles.put(line.group(1).strip(), line.group(2).strip());
            return "";
        }));
        titles.remove("");
        if (!titles.isEmpty()) {
            Pattern words = Pattern.compile(titles.keySet().stream()
                    .sorted(Comparator.comparingInt(String::length).reversed())
                    .map(Pattern::quote)
                    .collect(Collectors.joining("|", "(?U)\\b(?:", ")\\b")));
            page.afterParsing(document -> explain(document, words, titles));
        }
    }

    private static void explain(Node document, Pattern words, Map<String, String> titles) {
        for (Deque<Node> waiting = new ArrayDeque<>(List.of(document)); !waiting.isEmpty(); ) {
            Node node = waiting.pop();
            for (Node child = node.getFirstChild();
                    child != null && !(node instanceof Image);
                    child = child.getNext()) {
                waiting.push(child);
            }
            if (node instanceof Text text) {
                String literal = text.getLiteral();
                int done = 0;
                for (Matcher word = words.matcher(literal); word.find(); done = word.end()) {
                    text.insertBefore(new Text(literal.substring(done, word.start())));
                    text.insertBefore(
                            html("<abbr title=\"" + WebText.escapeHtml(titles.getOrDefault(word.group(), "")) + "\">"));
                    text.insertBefore(new Text(word.group()));
                    text.insertBefore(html("</abbr>"));
                }
                text.setLiteral(literal.substring(done));
            }
        }
    }

    private static Node html(String tag) {
        HtmlInline html = new HtmlInline();
        html.setLiteral(tag);
        return html;
    }
}
