package velour.app.internal;

import java.nio.file.Path;

/** The folder that holds the site's content, themes and settings. */
@FunctionalInterface
public interface SiteFolder {
    /** The folder itself, or a path in it. An absolute part stands for itself. */
    Path resolve(String... parts);
}
