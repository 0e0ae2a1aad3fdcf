package velour.app.export;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import velour.app.internal.WebText;
import velour.kernel.SiteUrl;

/** Turns a link of the site into the one that a static host answers with no redirect. Thread-safe. */
final class HostedLinks {
    private static final Pattern SCHEME = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]*:");

    private final FileLayout layout;
    private final String mount;
    private final String decodedMount;
    private final String origin;
    private final String schemeless;

    HostedLinks(FileLayout layout, SiteUrl site) {
        String home = site.absolute("");
        this.layout = layout;
        this.mount = site.mount();
        this.decodedMount = WebText.decodeUrl(mount);
        this.origin = home.substring(0, home.length() - mount.length());
        this.schemeless = origin.substring(origin.indexOf("//"));
    }

    /**
     * The link for the copy, with its query and fragment. One that leads to nothing in the copy stays as it is.
     *
     * @param from the site-relative URL that a relative link starts from; null leaves such links alone
     */
    String of(String link, @Nullable String from) {
        int end = endOfPath(link);
        if (end == 0) {
            return link;
        }
        String address = link.substring(0, end);
        boolean absolute = address.startsWith("/") || SCHEME.matcher(address).lookingAt();
        String hosted = absolute ? absolute(address) : from == null ? address : relative(address, from);
        return end == link.length() ? hosted : hosted + link.substring(end);
    }

    /** Whether the link leads to a URL of the site that was kept from the copy. */
    boolean isWithheld(String link) {
        String address = link.substring(0, endOfPath(link));
        String path = sitePath(WebText.decodeUrl(address.substring(startOfPath(address))));
        return path != null && layout.isWithheld(path);
    }

    private String absolute(String address) {
        int start = startOfPath(address);
        if (!address.startsWith("/", start)) {
            return address;
        }
        String whole = WebText.decodeUrl(address.substring(start));
        String path = sitePath(whole);
        String url = path == null ? null : layout.hosted(path);
        return url == null || WebText.decodeUrl(mount + url).equals(whole)
                ? address
                : address.substring(0, start) + mount + url;
    }

    // A page that becomes a/index.html lies one folder deeper than /a did.
    private String relative(String address, String from) {
        try {
            URI base = new URI(null, null, decodedMount + WebText.decodeUrl(from), null);
            String path = sitePath(base.resolve(new URI(null, null, "./" + WebText.decodeUrl(address), null))
                    .getPath());
            String url = path == null ? null : layout.hosted(path);
            return url == null ? address : mount + url;
        } catch (URISyntaxException e) {
            return address;
        }
    }

    private int startOfPath(String address) {
        if (address.startsWith(origin) && address.startsWith("/", origin.length())) {
            return origin.length();
        }
        return address.startsWith(schemeless + "/") ? schemeless.length() : 0;
    }

    private @Nullable String sitePath(String whole) {
        if (!mount.isEmpty() && whole.equals(decodedMount)) {
            return "/";
        }
        return whole.startsWith(decodedMount + "/") && !whole.startsWith("//")
                ? whole.substring(decodedMount.length())
                : null;
    }

    private static int endOfPath(String link) {
        int end = 0;
        while (end < link.length() && link.charAt(end) != '?' && link.charAt(end) != '#') {
            end++;
        }
        return end;
    }
}
