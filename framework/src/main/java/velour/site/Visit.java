package velour.site;

import java.util.stream.Collectors;
import velour.content.SiteIndex;
import velour.content.access.Reader;
import velour.http.Request;
import velour.http.Response;
import velour.support.internal.Urls;

/** What a request is answered from: the site for its reader and its language, and the index of the pages in question. */
record Visit(SiteView site, SiteIndex index) {
    /** Sets members' responses apart in the page cache, by their roles. Empty for a stranger. */
    static String audienceOf(Request request) {
        return Reader.of(request)
                .map(reader ->
                        reader.roles().stream().map(Urls::encodeSegment).collect(Collectors.joining(",", "[", "]")))
                .orElse("");
    }

    /** Keeps a member's response out of shared caches. */
    static Response finish(Request request, Response response) {
        if (Reader.of(request).isEmpty()) {
            return response;
        }
        String given = response.header("Cache-Control").orElse("no-cache");
        return given.contains("private")
                ? response
                : response.withHeader(
                        "Cache-Control", "private, " + given.replaceAll("(public|s-maxage=\\d+),? *", ""));
    }
}
