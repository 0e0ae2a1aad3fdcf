package velour.app.internal;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The part that search plays in an export. URLs are site-relative and encoded. */
public interface ExportedSearch {
    /** For an application that has export and no search. */
    ExportedSearch NONE = new ExportedSearch() {
        @Override
        public void begin(List<String> urls) {}

        @Override
        public void copied(String url) {}

        @Override
        public void write(Function<String, @Nullable String> links, BiConsumer<String, byte[]> files) {}
    };

    /** Called before any page is rendered, with the URLs of all that is to be copied. */
    void begin(List<String> urls);

    /** Called on any thread right after a page's copy, while its text can be had without another parse. */
    void copied(String url);

    /**
     * Called once the pages are copied.
     *
     * @param links gives the link to a page's copy, or null if the page was left out
     * @param files takes each file of the index, by its URL, on any thread
     */
    void write(Function<String, @Nullable String> links, BiConsumer<String, byte[]> files);
}
