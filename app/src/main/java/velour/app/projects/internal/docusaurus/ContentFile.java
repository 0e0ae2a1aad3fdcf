package velour.app.projects.internal.docusaurus;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import velour.app.projects.internal.ConfigValue;

/**
 * A doc, a post or a page in one language.
 *
 * @param name its path in the plugin's folder
 * @param file the translation if there is one, or else the original
 * @param draft whether it or its original is one
 * @param guarded whether Velour's own keys or site files may keep it from some readers
 */
record ContentFile(
        String name, String file, String source, ConfigValue keys, boolean translated, boolean draft, boolean guarded) {
    private static final Pattern NUMBERED = Pattern.compile("(?!\\d+[-_.]\\d)(\\d{1,15})\\s*[-_.]+\\s*([^-_.\\s].*)");

    /** Whether another page may name it. */
    boolean isListed() {
        return !draft && !guarded && !keys.get("unlisted").flag(false);
    }

    /** The name of a file or a folder, less a prefix such as {@code 01-}. */
    static String withoutNumber(String name) {
        Matcher numbered = NUMBERED.matcher(name);
        return numbered.matches() ? numbered.group(2) : name;
    }

    /** That prefix, or infinity. */
    static double number(String name) {
        Matcher numbered = NUMBERED.matcher(name);
        return numbered.matches() ? Double.parseDouble(numbered.group(1)) : Double.POSITIVE_INFINITY;
    }
}
