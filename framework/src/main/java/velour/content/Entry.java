package velour.content;

/** An item of the site's tree. */
public sealed interface Entry permits Page, Folder {
    /** Plain text. */
    String title();

    /** The canonical URL: site-relative, percent-encoded, without the mount path. */
    String url();

    /** The URL, decoded. */
    String path();
}
