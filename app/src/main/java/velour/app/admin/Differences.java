package velour.app.admin;

import com.github.difflib.DiffUtils;
import com.github.difflib.patch.AbstractDelta;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lays two texts side by side, line by line. */
final class Differences {
    /** The time to compare grows with the square of the lines that differ. */
    private static final int MOST_COMPARED = 10_000;

    /** A side is null where it has no line. */
    record Pair(@Nullable String left, @Nullable String right) {}

    private Differences() {}

    static List<Pair> between(String leftText, String rightText) {
        List<String> left = lines(leftText);
        List<String> right = lines(rightText);
        int most = Math.min(left.size(), right.size());
        int head = 0;
        while (head < most && left.get(head).equals(right.get(head))) {
            head++;
        }
        int tail = 0;
        while (head + tail < most && left.get(left.size() - 1 - tail).equals(right.get(right.size() - 1 - tail))) {
            tail++;
        }
        List<Pair> pairs = new ArrayList<>();
        add(left.subList(0, head), right.subList(0, head), pairs);
        compare(left.subList(head, left.size() - tail), right.subList(head, right.size() - tail), pairs);
        add(left.subList(left.size() - tail, left.size()), right.subList(right.size() - tail, right.size()), pairs);
        return pairs;
    }

    private static void compare(List<String> left, List<String> right, List<Pair> pairs) {
        if (left.size() + right.size() > MOST_COMPARED) {
            add(left, right, pairs);
            return;
        }
        int done = 0;
        for (AbstractDelta<String> delta : DiffUtils.diff(left, right).getDeltas()) {
            List<String> same = left.subList(done, delta.getSource().getPosition());
            add(same, same, pairs);
            add(delta.getSource().getLines(), delta.getTarget().getLines(), pairs);
            done = delta.getSource().getPosition() + delta.getSource().size();
        }
        add(left.subList(done, left.size()), left.subList(done, left.size()), pairs);
    }

    private static void add(List<String> left, List<String> right, List<Pair> pairs) {
        for (int i = 0; i < Math.max(left.size(), right.size()); i++) {
            pairs.add(new Pair(i < left.size() ? left.get(i) : null, i < right.size() ? right.get(i) : null));
        }
    }

    private static List<String> lines(String text) {
        return text.isEmpty() ? List.of() : List.of(text.split("\n", -1));
    }
}
