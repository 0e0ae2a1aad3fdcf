package velour.content.internal.index;

import java.util.ArrayList;
import java.util.List;

/** The pages that leave a view and those that enter it. A page that changes does both. */
record Moves(List<PlacedPage> out, List<PlacedPage> in) {
    Moves() {
        this(new ArrayList<>(), new ArrayList<>());
    }

    boolean isEmpty() {
        return out.isEmpty() && in.isEmpty();
    }
}
