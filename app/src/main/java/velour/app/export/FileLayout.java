package velour.app.export;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import velour.app.export.Fetcher.Answer;
import velour.app.export.Fetcher.Kind;
import velour.app.internal.WebText;
import velour.content.SiteIndex;
import velour.content.Target;

/**
 * Which file each URL becomes, and so the URL at which a static host answers for it. URLs are site-relative and
 * encoded, and paths are decoded. Thread-safe.
 */
final class FileLayout {
    static final String INDEX = "index.html";
    private static final int MOST_HELD = 1000;
    private static final Pattern LATER_PAGE = Pattern.compile("(.*)/page/\\d+");

    private final Fetcher fetcher;
    private final SiteIndex index;
    private final Map<String, String> urlsByPath = new HashMap<>();
    private final Set<String> folders = new HashSet<>();
    private final Map<String, Kind> kinds = new ConcurrentHashMap<>();
    private final Map<String, String> hostedByUrl = new ConcurrentHashMap<>();
    private final Map<String, Answer> fetchedEarly = new ConcurrentHashMap<>();

    FileLayout(List<String> urls, SiteIndex index, Fetcher fetcher) {
        this.fetcher = fetcher;
        this.index = index;
        for (String url : urls) {
            urlsByPath.put(WebText.decodeUrl(url), url);
            for (int slash = url.indexOf('/', 1); slash > 0; slash = url.indexOf('/', slash + 1)) {
                folders.add(url.substring(1, slash));
            }
        }
    }

    /** The answer to copy for a URL, which a link to it may have had fetched already. */
    Answer take(String url) {
        Answer early = fetchedEarly.remove(url);
        Answer answer = early != null ? early : fetcher.fetch(url);
        kinds.put(url, answer.kind());
        return answer;
    }

    /** Where a static host answers 200 for what the site has at this path; null if the copy has nothing for it. */
    @Nullable
    String hosted(String path) {
        String url = urlsByPath.get(path);
        if (url == null) {
            String own = urlsByPath.get(path + (path.endsWith("/") ? "" : "/") + INDEX);
            if (own != null) {
                return own.substring(0, own.length() - INDEX.length());
            }
            // The server forgives other spellings, such as /a.html for /a.
            url = !fetcher.isRouted(path) && index.resolve(path) instanceof Target.Redirect to
                    ? urlsByPath.get(WebText.decodeUrl(to.url()))
                    : null;
        }
        if (url == null) {
            return null;
        }
        String hosted = hostedByUrl.get(url);
        if (hosted == null) {
            hosted = url.endsWith("/") || isNamedLikeAPage(url) || !isPage(url) ? url : url + "/";
            hostedByUrl.put(url, hosted);
        }
        return hosted;
    }

    /** Whether the site has this path, and has kept it from the copy. */
    boolean isWithheld(String path) {
        String url = urlsByPath.get(path);
        Kind kind = url == null ? null : kinds.get(url);
        return kind == Kind.REFUSED || kind == Kind.PERSONAL;
    }

    boolean isFolder(String name) {
        return folders.contains(name);
    }

    /** The name of the file for a URL that answers with HTML. */
    String pageName(String url) {
        return isNamedLikeAPage(url) ? url.substring(1) : indexOf(url);
    }

    private boolean isNamedLikeAPage(String url) {
        String lower = url.toLowerCase(Locale.ROOT);
        return (lower.endsWith(".html") || lower.endsWith(".htm")) && !isFolder(url.substring(1));
    }

    static String indexOf(String url) {
        return url.substring(1) + (url.endsWith("/") ? "" : "/") + INDEX;
    }

    /** The index settles most URLs. For the rest, only the answer tells. */
    private boolean isPage(String url) {
        String path = WebText.decodeUrl(url);
        SiteIndex language = index.at(path);
        // A listing that was fetched before its pages would have each of them parsed twice, first for its summary.
        Matcher later = LATER_PAGE.matcher(path);
        String listing = later.matches() && !language.has(path) ? later.group(1) : path;
        if ((language.page(path).isPresent()
                        || language.folder(listing.isEmpty() ? "/" : listing).isPresent())
                && !fetcher.isRouted(path)) {
            return true;
        }
        Kind kind = kinds.get(url);
        if (kind == null) {
            Answer answer = fetcher.fetch(url);
            kind = answer.kind();
            if (kinds.putIfAbsent(url, kind) == null && kind == Kind.PAGE && fetchedEarly.size() < MOST_HELD) {
                fetchedEarly.put(url, answer);
            }
        }
        return kind == Kind.PAGE || kind == Kind.MOVED;
    }
}
