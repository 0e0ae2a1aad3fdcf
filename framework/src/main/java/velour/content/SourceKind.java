package velour.content;

/** What a file in the content folder is to {@link PageService}, by its path alone. Later releases may add kinds. */
public enum SourceKind {
    PAGE,
    /** A picture or a like file that is served from beside the pages. */
    ASSET,
    /** Markdown or plain text in a folder such as {@code _parts}, for pages to include. */
    PART,
    /** A {@code _site.yaml}, a {@code _folder.yaml} or a file under {@code _data/}. */
    SITE_FILE
}
