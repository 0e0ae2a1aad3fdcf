package velour.content.internal.read.markdown;

import org.commonmark.node.CustomNode;

/** A warning for the author, left in the document by its parser. It has no output. */
public final class Remark extends CustomNode {
    private final int line;
    private final String message;

    Remark(int line, String message) {
        this.line = line;
        this.message = message;
    }

    /** Counted from 0. */
    public int line() {
        return line;
    }

    public String message() {
        return message;
    }
}
