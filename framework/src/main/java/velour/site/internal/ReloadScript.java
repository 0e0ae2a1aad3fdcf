package velour.site.internal;

/** Reloads a page in the browser once the server's version is another than the page was made from. */
public final class ReloadScript {
    /** The site-relative path that gives the version. */
    public static final String VERSION = "/_velour/version";

    // Polling, unlike an open stream, takes none of a browser's six connections and outlives a restart. It asks once at
    // a time, because the answer waits while the application starts again.
    private static final String SCRIPT = """
            <script>(async () => {
              for (;;) {
                await new Promise(done => setTimeout(done, 300));
                const now = await fetch("%s").then(answer => answer.ok ? answer.text() : null).catch(() => null);
                if (now !== null && now !== "%s") return location.reload();
              }
            })();</script>
            """;

    private ReloadScript() {}

    public static String of(String mount, String version) {
        return SCRIPT.formatted(mount + VERSION, version);
    }
}
