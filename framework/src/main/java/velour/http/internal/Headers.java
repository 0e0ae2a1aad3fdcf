package velour.http.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import velour.support.VelourException;

/** An immutable list of headers. A message has few, so a flat array beats a map. Names ignore case. */
public final class Headers {
    public static final Headers NONE = new Headers(new String[0]);

    private final String[] pairs;

    private Headers(String[] pairs) {
        this.pairs = pairs;
    }

    /** Names and values in turn, which the caller knows to be well formed. */
    public static Headers trusted(String... pairs) {
        return new Headers(pairs);
    }

    public static Headers of(Map<String, String> headers) {
        Headers all = NONE;
        for (Map.Entry<String, String> header : headers.entrySet()) {
            check(header.getKey(), header.getValue());
            all = all.plus(header.getKey(), header.getValue());
        }
        return all;
    }

    /** Refuses what could end the header early. Servers write one byte a character, so U+010A is a line feed too. */
    public static void check(String name, String value) {
        if (!isToken(name)) {
            throw new VelourException("\"" + name + "\" is not a header name. Use letters, digits and hyphens.");
        }
        for (int i = 0; i < value.length(); i++) {
            char c = value.charAt(i);
            if ((c < ' ' && c != '\t') || c == 0x7f || c > 0xff) {
                throw new VelourException(String.format(
                        "The %s header cannot hold the character U+%04X. Percent-encode the value.", name, (int) c));
            }
        }
    }

    public static boolean isToken(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c > 'z' || (!Character.isLetterOrDigit(c) && "-_.!#$%&'*+^`".indexOf(c) < 0)) {
                return false;
            }
        }
        return !text.isEmpty();
    }

    public int size() {
        return pairs.length / 2;
    }

    public String name(int index) {
        return pairs[2 * index];
    }

    public String value(int index) {
        return pairs[2 * index + 1];
    }

    public @Nullable String first(String name) {
        for (int i = 0; i < pairs.length; i += 2) {
            if (pairs[i].equalsIgnoreCase(name)) {
                return pairs[i + 1];
            }
        }
        return null;
    }

    public List<String> all(String name) {
        List<String> values = new ArrayList<>();
        for (int i = 0; i < pairs.length; i += 2) {
            if (pairs[i].equalsIgnoreCase(name)) {
                values.add(pairs[i + 1]);
            }
        }
        return List.copyOf(values);
    }

    public Headers plus(String name, String value) {
        String[] more = Arrays.copyOf(pairs, pairs.length + 2);
        more[pairs.length] = name;
        more[pairs.length + 1] = value;
        return new Headers(more);
    }

    public Headers set(String name, String value) {
        return without(name).plus(name, value);
    }

    public Headers without(String name) {
        if (first(name) == null) {
            return this;
        }
        String[] rest = new String[pairs.length];
        int end = 0;
        for (int i = 0; i < pairs.length; i += 2) {
            if (!pairs[i].equalsIgnoreCase(name)) {
                rest[end++] = pairs[i];
                rest[end++] = pairs[i + 1];
            }
        }
        return new Headers(Arrays.copyOf(rest, end));
    }

    /** Adds, in one copy, each of the defaults whose name is not here. */
    public Headers withDefaults(Headers defaults) {
        String[] more = Arrays.copyOf(pairs, pairs.length + defaults.pairs.length);
        int end = pairs.length;
        for (int i = 0; i < defaults.pairs.length; i += 2) {
            if (first(defaults.pairs[i]) == null) {
                more[end++] = defaults.pairs[i];
                more[end++] = defaults.pairs[i + 1];
            }
        }
        return new Headers(end == more.length ? more : Arrays.copyOf(more, end));
    }
}
