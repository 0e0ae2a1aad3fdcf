package velour.content.internal.read;

import java.util.Collections;
import java.util.Set;

/** Who a view is for: the roles of a reader, in lower case, with {@link #SIGNED_IN} for anyone but a stranger. */
public record Audience(Set<String> roles) {
    public static final String SIGNED_IN = "signed-in";
    public static final Audience STRANGER = new Audience(Set.of());

    /** Whether it may see what is for these readers, where none means everyone. */
    public boolean isAmong(Set<String> readers) {
        return readers.isEmpty() || !Collections.disjoint(roles, readers);
    }
}
