package velour.content.internal.read.markdown;

/** Which characters a text has, from one pass over it, so that most searches for a mark need no other. */
final class MarkScan {
    private final String text;
    private final boolean[] ascii = new boolean[128];
    private final char highest;

    MarkScan(String text) {
        this.text = text;
        char most = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < ascii.length) {
                ascii[c] = true;
            } else if (c > most) {
                most = c;
            }
        }
        this.highest = most;
    }

    boolean has(String mark) {
        for (int i = 0; i < mark.length(); i++) {
            char c = mark.charAt(i);
            if (c < ascii.length ? !ascii[c] : c > highest) {
                return false;
            }
        }
        return (mark.length() == 1 && mark.charAt(0) < ascii.length) || text.contains(mark);
    }

    boolean mayHaveCjk() {
        return highest >= Cjk.FIRST;
    }
}
