package velour.app.mail;

import java.net.IDN;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import velour.support.VelourException;

/** One address, with a name that may be empty. Neither can break out of a header or an SMTP command. */
record Mailbox(String address, String name) {
    // No % or !, which some servers read as a route to another address.
    private static final Pattern ADDRESS = Pattern.compile(
            "[\\w#$&'*+/=?^`{|}~-]++(\\.[\\w#$&'*+/=?^`{|}~-]++)*+@[a-zA-Z0-9-]++(\\.[a-zA-Z0-9-]++)*+");
    private static final Pattern NAMED = Pattern.compile("\\s*\"?([^<>]*?)\"?\\s*<([^<>]*)>\\s*");
    private static final int LONGEST = 254;

    Mailbox {
        String given = address;
        address = normalized(given)
                .orElseThrow(() -> new VelourException("\"" + HeaderText.oneLine(given) + "\" is not one mail address,"
                        + " such as reader@example.org. Check a visitor's with Mail.isAddress first."));
        name = HeaderText.oneLine(name);
    }

    /** Reads {@code Name <address>}, or an address alone. */
    static Optional<Mailbox> parse(String text) {
        Matcher named = NAMED.matcher(text);
        boolean hasName = named.matches();
        return normalized(hasName ? named.group(2) : text)
                .map(address -> new Mailbox(address, hasName ? named.group(1) : ""));
    }

    /** The address with its domain in ASCII, or empty if the text is not exactly one address. */
    static Optional<String> normalized(String text) {
        String address = text.strip();
        int domain = address.lastIndexOf('@') + 1;
        if (address.length() > LONGEST || address.contains("=?")) {
            return Optional.empty();
        }
        try {
            return Optional.of(address.substring(0, domain) + IDN.toASCII(address.substring(domain)))
                    .filter(ascii ->
                            ascii.length() <= LONGEST && ADDRESS.matcher(ascii).matches());
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    String domain() {
        return address.substring(address.indexOf('@') + 1);
    }

    String header() {
        String shown = name.isEmpty() ? "" : HeaderText.name(name);
        return shown.isEmpty()
                ? address
                : shown + (shown.length() + address.length() < 64 ? " <" : "\r\n <") + address + ">";
    }
}
