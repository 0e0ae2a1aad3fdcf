package velour.content;

/** Whether the public sees a page, and if not, why. */
public enum PageStatus {
    PUBLISHED,
    DRAFT,
    /** Its date is still to come. */
    SCHEDULED,
    /** Its expiry date has passed. */
    EXPIRED
}
