package velour.db.internal;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import velour.support.internal.Urls;

/**
 * An address as hosts hand it out: {@code scheme://user:password@host:port/name?option=value}, with its parts decoded.
 * {@link java.net.URI} finds no host in a name with an underscore, which containers often have.
 *
 * @param port -1 if there is none
 */
public record ServerUrl(
        String scheme,
        @Nullable String user,
        @Nullable String password,
        String host,
        int port,
        String name,
        Map<String, String> options) {

    // An @ in the name or in the first option's key ends a password with a raw / or ?, which must not pass for a host.
    private static final Pattern FORM = Pattern.compile("(?<scheme>[A-Za-z]+)://"
            + "(?:(?<user>[^:/?]*)(?::(?<password>[^/?]*))?@)?"
            + "(?<host>[\\w.-]+|\\[[\\w:.%]+])(?::(?<port>\\d{1,5})?)?"
            + "(?:/(?<name>[^/?#@]*))?(?:\\?(?![^=]*@)(?<query>[^#]*))?(?:#[^@]*)?");

    /** Empty if the text has another form. */
    public static Optional<ServerUrl> parse(String text) {
        Matcher url = FORM.matcher(text);
        if (!url.matches()) {
            return Optional.empty();
        }
        int port = url.group("port") == null ? -1 : Integer.parseInt(url.group("port"));
        if (port > 65_535) {
            return Optional.empty();
        }
        Map<String, String> options = new LinkedHashMap<>();
        for (String option : part(url, "query").split("&", -1)) {
            String[] pair = option.split("=", 2);
            if (!pair[0].isEmpty()) {
                options.put(decode(pair[0]), pair.length == 2 ? decode(pair[1]) : "true");
            }
        }
        return Optional.of(new ServerUrl(
                url.group("scheme").toLowerCase(Locale.ROOT),
                part(url, "user").isEmpty() ? null : decode(url.group("user")),
                url.group("password") == null ? null : decode(url.group("password")),
                url.group("host"),
                port,
                decode(part(url, "name")),
                options));
    }

    /** The host, with the port if there is one. */
    public String place() {
        return port < 0 ? host : host + ":" + port;
    }

    /** Leaves out the account and the options, which may be secret. */
    @Override
    public String toString() {
        return scheme + "://" + place() + "/" + name;
    }

    private static String part(Matcher url, String group) {
        String text = url.group(group);
        return text == null ? "" : text;
    }

    private static String decode(String text) {
        return Urls.decode(text).orElse(text);
    }
}
