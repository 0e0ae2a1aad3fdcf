package velour.kernel;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import velour.config.Config;

/**
 * Where the site is, by {@code app.url} or else the listening address; never by a request's Host header. Paths go in
 * site-relative and percent-encoded, such as {@code /blog/tea}.
 */
public final class SiteUrl {
    private final Config config;
    private volatile @Nullable String origin;
    private final String mount;

    SiteUrl(Config config) {
        this.config = config;
        Optional<URI> url =
                config.find("app.url").map(text -> URI.create(URI.create(text).toASCIIString()));
        this.origin =
                url.map(uri -> uri.getScheme() + "://" + uri.getRawAuthority()).orElse(null);
        this.mount = url.map(uri -> uri.getRawPath().replaceFirst("/+$", "")).orElse("");
    }

    /** The path that the site is mounted under: empty, or such as {@code /kb}. */
    public String mount() {
        return mount;
    }

    /** The path for a link. */
    public String to(String path) {
        return mount.isEmpty() ? path : mount + path;
    }

    /** The whole URL, for feeds and the like. */
    public String absolute(String path) {
        String known = origin;
        if (known == null) {
            known = listening();
            // Port 0 becomes the real port once the server listens.
            origin = known.endsWith(":0") ? null : known;
        }
        return known + to(path);
    }

    private String listening() {
        String host = config.find("server.host")
                .filter(name -> !name.matches("0\\.0\\.0\\.0|::"))
                .orElse("localhost");
        String port = config.find("server.port").map(number -> ":" + number).orElse("");
        return (config.has("server.tls.keystore") ? "https://" : "http://")
                + (host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host)
                + port;
    }

    static boolean isValid(String url) {
        try {
            URI uri = new URI(url);
            return url.matches("https?://[^/?#@]+[^?#]*") && !(uri.getRawPath() + "/").matches(".*(/\\.\\.?/|//.).*");
        } catch (URISyntaxException e) {
            return false;
        }
    }
}
