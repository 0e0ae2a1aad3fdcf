package velour.content.internal.index;

import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import velour.content.internal.read.MenuEntry;
import velour.content.internal.store.SitePaths;
import velour.content.internal.store.SourceNames;
import velour.support.internal.Urls;

/** Finds where the entries of site files lead in one view. */
public record Destinations(IndexView view) {
    /**
     * Where one entry leads.
     *
     * @param url site-relative and encoded, with any fragment; or the whole URL of another site
     * @param path of the page, folder or asset there; null for a URL that the index does not know
     * @param opens whether the entry names a folder, with all in it
     */
    public record Destination(String url, @Nullable String path, boolean opens) {}

    /** Null if the entry leads nowhere, or to something that this view leaves out. */
    public @Nullable Destination of(MenuEntry entry) {
        String target = entry.target();
        if (target == null || entry.isRest()) {
            return null;
        }
        if (SitePaths.isExternal(target)) {
            return target.matches("(?is)(https?:|mailto:|tel:|//).*") ? new Destination(target, null, false) : null;
        }
        String written = target.split("[?#]", 2)[0];
        String tail = target.substring(written.length());
        String source = sourceOf(entry);
        boolean mayOpen = tail.isEmpty() && !SourceNames.isPage(source);
        String folder = folderPath(source.substring(1));
        String path = mayOpen && view.tree().folder(folder) != null ? folder : find(source, written.startsWith("/"));
        if (path != null) {
            return new Destination(
                    Urls.encodePath(path) + tail, path, mayOpen && view.tree().folder(path) != null);
        }
        // A route or a public file may answer there.
        boolean elsewhere = written.startsWith("/")
                && !SourceNames.isPage(source)
                && !view.surroundings().veiled().contains(bare(target))
                && view.assets().anySource(source).isEmpty();
        return elsewhere
                ? new Destination(Urls.encodePath(source) + (written.matches(".+/") ? "/" : "") + tail, null, false)
                : null;
    }

    /** The file or folder that an entry names, with a leading slash. */
    public String sourceOf(MenuEntry entry) {
        String written =
                SitePaths.decode(Objects.requireNonNullElse(entry.target(), "").split("[?#]", 2)[0]);
        String file =
                view.surroundings().files().languages().split(entry.source()).neutral();
        return SitePaths.clean(written.startsWith("/") ? written : SourceNames.folder(file) + "/" + written);
    }

    /** The site path of a folder of sources. */
    String folderPath(String folder) {
        return SitePaths.under(
                view.base(),
                SitePaths.parent(
                        SourceNames.sitePath(SitePaths.clean(folder + "/x").substring(1))));
    }

    /** The form in which a link and the {@link #namesOf names of a page} are compared. */
    public static String bare(String target) {
        return SitePaths.fold(SitePaths.bare(SitePaths.clean(SitePaths.decode(target.split("[?#]", 2)[0]))));
    }

    /** All that a link to this page, or to a folder above it, could say. */
    public static Stream<String> namesOf(PlacedPage page) {
        Stream<String> aliases = page.facts().keys().aliases().stream().map(Destinations::bare);
        return Stream.concat(
                aliases,
                Stream.of(
                                page.path(),
                                "/" + page.source(),
                                "/" + page.facts().name().neutral())
                        .flatMap(path -> Stream.iterate(
                                SitePaths.fold(SitePaths.bare(SitePaths.normal(path))),
                                at -> !at.equals("/"),
                                SitePaths::parent)));
    }

    private @Nullable String find(String source, boolean isPath) {
        for (boolean anyCase : new boolean[] {false, true}) {
            String byPath = view.lookup().byPath(SitePaths.under(view.base(), source), anyCase);
            String found = isPath && byPath != null ? byPath : view.lookup().bySource(source, anyCase);
            if (found != null || byPath != null) {
                return found != null ? found : byPath;
            }
        }
        return null;
    }
}
