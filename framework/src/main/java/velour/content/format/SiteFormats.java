package velour.content.format;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** The service that knows the formats. Velour implements it, and may add methods. */
public interface SiteFormats {
    /** Adds a format, from a provider's {@code register}. It is asked before the defaults. */
    void add(SiteFormat format);

    /** Adds formats that are asked last, in this order, and are not loaded until then. */
    void addDefaults(Supplier<List<SiteFormat>> formats);

    /** The folder that {@code --project} or {@code content.project} names, if either does. */
    Optional<Path> project();
}
