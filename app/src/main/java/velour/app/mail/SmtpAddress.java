package velour.app.mail;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URL;
import java.net.URLDecoder;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What {@code mail.url} says. The user is empty if there is no account. */
record SmtpAddress(String host, int port, String user, String password, boolean tls, boolean startTls) {
    private static final Pattern URL = Pattern.compile("(?<scheme>smtps?)://((?<user>[^:/]+)(:(?<password>.*))?@)?"
            + "(?<host>[\\w.-]+|\\[[0-9a-fA-F:]+])(:(?<port>\\d{1,5}))?/?(\\?starttls=(?<starttls>true|false))?");

    static Optional<SmtpAddress> parse(String text) {
        Matcher url = URL.matcher(text);
        if (!url.matches()) {
            return Optional.empty();
        }
        boolean tls = url.group("scheme").equals("smtps");
        String host = url.group("host");
        int port = url.group("port") != null ? Integer.parseInt(url.group("port")) : tls ? 465 : 587;
        boolean startTls = url.group("starttls") != null
                ? url.group("starttls").equals("true")
                : !host.matches("localhost|127(\\.\\d+){3}|\\[::1]");
        try {
            return Optional.of(new SmtpAddress(
                            host,
                            port,
                            decode(url.group("user")),
                            decode(url.group("password")),
                            tls,
                            startTls && !tls))
                    .filter(address -> port > 0 && port <= 65_535);
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    private static String decode(@Nullable String part) {
        return part == null ? "" : URLDecoder.decode(part.replace("+", "%2B"), UTF_8);
    }

    /** With no secret in it. */
    @Override
    public String toString() {
        return host + ":" + port;
    }
}
