package velour.content.format;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/**
 * The service that knows the formats, and what a program that edits a project must know of it. Velour implements it,
 * and may add methods. Where the site is no project, each answer is empty.
 */
public interface SiteFormats {
    /** Adds a format, from a provider's {@code register}. It is asked before the defaults. */
    void add(SiteFormat format);

    /** Adds formats that are asked last, in this order, and are not loaded until then. */
    void addDefaults(Supplier<List<SiteFormat>> formats);

    /** The folder that {@code --project} or {@code content.project} names, if either does. */
    Optional<Path> project();

    /**
     * The sources of the pages that include a source by the tool's own syntax. It need not exist. Only pages that have
     * been read count, so ask once the site has an index.
     */
    Set<String> includers(String source);

    /**
     * The folder of sources that uploads belong in, if the format {@linkplain Translation#uploadsIn names one}. A file
     * that is saved there is served to everyone under the same path, and is then no source.
     */
    Optional<String> publicUploads();

    /**
     * The real path of a file beside a stored page, if it is of a type that can be uploaded and the format {@linkplain
     * Translation#holdsBack holds it back}. It is for that page's author to see, and not for the public.
     *
     * @param page a source
     * @param name of the file, with no folder
     */
    Optional<Path> heldBack(String page, String name);
}
