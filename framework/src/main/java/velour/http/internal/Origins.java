package velour.http.internal;

import java.util.Locale;
import velour.support.VelourException;

/** Origins as browsers send them: in lower case, with no slash and no default port. */
public final class Origins {
    private Origins() {}

    public static String normalize(String origin) {
        return origin.toLowerCase(Locale.ROOT)
                .replaceFirst("/$", "")
                .replaceFirst("^(https://.*):443$|^(http://.*):80$", "$1$2");
    }

    public static boolean isValid(String normalized) {
        return normalized.matches("[a-z][a-z0-9+.-]*://[a-z0-9._:\\[\\]-]+");
    }

    /** One entry of a setting. */
    public static String of(String key, String entry) {
        if (!isValid(normalize(entry))) {
            throw new VelourException(key + " has \"" + entry + "\". Write each like https://example.org.");
        }
        return normalize(entry);
    }
}
