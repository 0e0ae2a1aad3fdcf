package velour.content.internal.read.markdown;

import java.util.List;
import java.util.Set;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Node;
import org.commonmark.node.StrongEmphasis;
import org.commonmark.node.Text;
import velour.content.internal.read.markdown.Callouts.Callout;

/**
 * Makes groups of tabs from the containers that {@link Callouts} has parsed: {@code === "Label"} or {@code ::: tab
 * Label} in a row, and {@code ::: code-group}. The HTML shows each tab under its label; a script makes them switch.
 */
public final class Tabs {
    public static final String GROUP = "tab-group";

    /** The kind of a tab that is written with equals signs, which no callout can have. */
    static final String INDENTED = "=";

    private static final Set<String> FENCED = Set.of("tab", "tabs", "code-group");
    private static final String LABEL = "tab-label";

    private Tabs() {}

    static boolean isPart(Callout callout) {
        return callout.colons > 0 ? FENCED.contains(callout.kind) : callout.kind.equals(INDENTED);
    }

    static void read(List<Node> nodes) {
        for (Node node : nodes) {
            if (node instanceof Callout callout && isPart(callout)) {
                switch (callout.kind) {
                    case "code-group" -> codeGroup(callout);
                    case "tabs" -> unwrap(callout);
                    default -> tab(callout);
                }
            }
        }
    }

    /** {@code ::: tabs} around tabs only keeps them apart from others. */
    private static void unwrap(Callout callout) {
        if (afterTitle(callout) instanceof Callout first && isPart(first)) {
            callout.getFirstChild().unlink();
            Syntax.replace(callout, new Box("", ""));
        }
    }

    private static void tab(Callout tab) {
        Node group = tab.getPrevious();
        if (group == null || !Box.is(group, GROUP) || tab.startsGroup) {
            group = new Box("div", GROUP);
            tab.insertBefore(group);
        }
        Node title = tab.getFirstChild();
        Node strong = new StrongEmphasis();
        Syntax.replace(title, strong);
        Node panel = new Box("div", tab.open ? "tab-panel tab-chosen" : "tab-panel");
        Syntax.replace(tab, panel);
        panel.prependChild(label(strong));
        group.appendChild(panel);
    }

    private static void codeGroup(Callout callout) {
        Node group = new Box("div", GROUP);
        Node panel = null;
        for (Node child = afterTitle(callout), next; child != null; child = next) {
            next = child.getNext();
            if (child instanceof FencedCodeBlock code) {
                Node strong = new StrongEmphasis();
                strong.appendChild(new Text(Fence.of(code).label()));
                panel = new Box("div", "tab-panel tab-code");
                panel.appendChild(label(strong));
                group.appendChild(panel);
            }
            if (panel == null) {
                callout.insertBefore(child);
            } else {
                panel.appendChild(child);
            }
        }
        if (panel != null) {
            callout.insertBefore(group);
        }
        callout.unlink();
    }

    /** Whether a block of code has its title as the label of its tab. */
    static boolean isLabelled(FencedCodeBlock code) {
        return Box.is(code.getParent(), "tab-panel tab-code");
    }

    private static Node label(Node words) {
        Node label = new Box("p", LABEL);
        label.appendChild(words);
        return label;
    }

    private static Node afterTitle(Callout callout) {
        return callout.getFirstChild().getNext();
    }
}
