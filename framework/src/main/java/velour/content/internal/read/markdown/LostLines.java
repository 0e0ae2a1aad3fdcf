package velour.content.internal.read.markdown;

import java.util.Map;
import java.util.TreeMap;

/** Leads from the lines of a text that was shortened back to those of the original. Lines are counted from 0. */
final class LostLines {
    private final TreeMap<Integer, Integer> lost = new TreeMap<>();
    private int total;

    /** Says that lines were taken out after this line of the original. Call it in the order of the text. */
    void add(int after, int count) {
        if (count > 0) {
            int line = after - total;
            total += count;
            lost.put(line, total);
        }
    }

    int original(int line) {
        Map.Entry<Integer, Integer> above = lost.lowerEntry(line);
        return line + (above == null ? 0 : above.getValue());
    }
}
