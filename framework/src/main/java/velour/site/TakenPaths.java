package velour.site;

import velour.content.SiteIndex;
import velour.content.Target;
import velour.support.internal.Urls;

/**
 * Which paths the site's own content and files have taken, and where that puts the generated ones.
 *
 * @param prefix of the index's language: empty, or such as {@code /fr}
 */
record TakenPaths(SiteIndex index, String prefix, PublicFiles files, Additions additions) {
    /** Generated routes move under this prefix when content takes their path. */
    static final String SPARE = "/_velour";

    /** The URL at which the generated answer for a path can be had in this language. */
    String reach(String path) {
        return Urls.encodePath(prefix + (isDisplaced(path) ? SPARE + path : path));
    }

    /** Whether content has a generated path, which is given without its language. A listing's pages move together. */
    boolean isDisplaced(String path) {
        return isTaken(prefix + path)
                || Listing.Place.of(prefix + path)
                        .filter(place -> isTaken(place.path()))
                        .isPresent();
    }

    /** Whether the site's own content or files answer at this path. */
    boolean isTaken(String path) {
        return index.at(path).has(path) || files.has(path);
    }

    /** Whether anything at all answers at this path, if only with a redirect. */
    boolean isAnswered(String path) {
        return isTaken(path)
                || files.has(path + "/index.html")
                || !(index.resolve(path) instanceof Target.Missing)
                || additions.routed.test(path);
    }

    boolean hasFile(String path) {
        return files.has(path) || index.at(path).resolve(path) instanceof Target.ToAsset;
    }
}
