package velour.app.accounts.internal;

/** Who may use a route of the admin. Each level includes those after it. */
public enum Access {
    ANYONE,
    MEMBER,
    EDITOR,
    ADMIN
}
