package velour.content;

/** What stands at a path of the site. */
public sealed interface Target {
    /** A page, at its canonical path. */
    record ToPage(Page page) implements Target {}

    /** A folder that has no page of its own. */
    record ToFolder(Folder folder) implements Target {}

    /**
     * An alias, a redirect, or another spelling of a path. The URL is canonical, percent-encoded and without the mount
     * path. One from {@code _site.yaml} may have a query or a fragment, or be the whole URL of another site.
     */
    record Redirect(String url) implements Target {}

    /** A file beside the pages, by its site path. {@link PageService#asset} opens it. */
    record ToAsset(String path) implements Target {}

    /** Nothing that the public may see. */
    record Missing() implements Target {}
}
