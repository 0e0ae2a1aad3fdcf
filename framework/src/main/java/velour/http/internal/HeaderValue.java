package velour.http.internal;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A header value of the form {@code type; name=value; name="value"}, with type and names in lower case. */
public record HeaderValue(String type, Map<String, String> parameters) {
    // Browsers write a quote in a value as %22 and leave backslashes alone, so there are no escapes to undo.
    private static final Pattern PARAMETER = Pattern.compile(";\\s*+([^=;\\s]++)\\s*+=\\s*+(?:\"([^\"]*+)\"|([^;]*+))");

    public static HeaderValue parse(String text) {
        int end = text.indexOf(';');
        Map<String, String> parameters = new HashMap<>();
        Matcher match = PARAMETER.matcher(text);
        while (match.find()) {
            String value =
                    match.group(2) != null ? match.group(2) : match.group(3).strip();
            parameters.putIfAbsent(match.group(1).toLowerCase(Locale.ROOT), value);
        }
        return new HeaderValue((end < 0 ? text : text.substring(0, end)).strip().toLowerCase(Locale.ROOT), parameters);
    }

    /** The weight that an Accept or Accept-Encoding header gives to exactly this choice, or -1 if it is not named. */
    public static double weight(String header, String choice) {
        for (String item : header.split(",", -1)) {
            HeaderValue value = parse(item);
            if (value.type.equals(choice)) {
                try {
                    return Double.parseDouble(value.parameters.getOrDefault("q", "1"));
                } catch (NumberFormatException e) {
                    return 0;
                }
            }
        }
        return -1;
    }
}
