package velour.content.internal.read;

/** Whether a page is public at some time, and if not, why. */
public enum Status {
    PUBLISHED,
    DRAFT,
    SCHEDULED,
    EXPIRED
}
