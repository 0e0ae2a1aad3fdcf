package velour.http;

import java.math.BigInteger;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import velour.http.internal.Incoming;
import velour.support.VelourException;

/** Believes X-Forwarded-For and X-Forwarded-Proto only as far as trusted proxies wrote them. */
final class TrustedProxies {
    private static final String OCTET = "(?:25[0-5]|2[0-4]\\d|1?\\d?\\d)";
    // Only literals may reach InetAddress, which would look anything else up in the DNS.
    private static final Pattern LITERAL = Pattern.compile("(" + OCTET + "(?:\\." + OCTET + "){3})(?::\\d+)?"
            + "|\\[?(\\p{XDigit}{0,4}:[\\p{XDigit}:.]{1,44})(?:](?::\\d+)?)?");

    private record Network(InetAddress base, int bits) {
        boolean contains(InetAddress address) {
            byte[] own = base.getAddress();
            byte[] other = address.getAddress();
            return own.length == other.length
                    && new BigInteger(1, own).xor(new BigInteger(1, other)).bitLength() <= own.length * 8 - bits;
        }
    }

    private final List<Network> networks;

    TrustedProxies(List<String> entries) {
        networks = entries.stream().map(TrustedProxies::network).toList();
    }

    /** The nearest address that is not a trusted proxy: all to the left of it is the client's own claim. */
    InetAddress client(Incoming in) {
        InetAddress client = in.peer();
        String[] hops = String.join(",", in.headers("X-Forwarded-For")).split(",", -1);
        for (int i = hops.length - 1; i >= 0 && trusts(client); i--) {
            InetAddress hop = literal(hops[i].strip());
            if (hop == null) {
                break;
            }
            client = hop;
        }
        return client;
    }

    boolean isSecure(Incoming in) {
        String protocols = trusts(in.peer()) ? in.header("X-Forwarded-Proto") : null;
        return protocols == null
                ? in.isTls()
                : protocols.split(",", -1)[0].strip().equalsIgnoreCase("https");
    }

    private boolean trusts(InetAddress address) {
        return networks.stream().anyMatch(network -> network.contains(address));
    }

    private static Network network(String entry) {
        String[] parts = entry.strip().split("/", 2);
        InetAddress base = literal(parts[0]);
        if (base != null && (parts.length == 1 || parts[1].matches("\\d{1,3}"))) {
            int all = base.getAddress().length * 8;
            int bits = parts.length == 1 ? all : Integer.parseInt(parts[1]);
            if (bits <= all) {
                return new Network(base, bits);
            }
        }
        throw new VelourException("server.trusted_proxies has \"" + entry
                + "\", which is not an IP address or range. Write it like 127.0.0.1 or 10.0.0.0/8.");
    }

    static @Nullable InetAddress literal(String text) {
        Matcher match = LITERAL.matcher(text);
        try {
            return match.matches()
                    ? InetAddress.getByName(match.group(1) != null ? match.group(1) : "[" + match.group(2) + "]")
                    : null;
        } catch (UnknownHostException e) {
            return null;
        }
    }
}
