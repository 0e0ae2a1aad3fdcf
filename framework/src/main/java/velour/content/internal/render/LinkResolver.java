package velour.content.internal.render;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import velour.content.internal.index.IndexView;
import velour.content.internal.index.Lookup;
import velour.content.internal.index.PlacedPage;
import velour.content.internal.read.markdown.HeadingIds;
import velour.content.internal.read.markdown.WikiLink;
import velour.content.internal.store.SitePaths;
import velour.content.internal.store.SourceNames;
import velour.support.internal.Urls;

/** Resolves the links of one page as its author's editor would, and keeps a list of them. */
public final class LinkResolver {
    private final PlacedPage page;
    private final String base;
    private final Lookup lookup;
    private final String mount;
    private final String folder;
    private final List<RenderedBody.Reference> links = new ArrayList<>();

    public LinkResolver(PlacedPage page, IndexView index, String mount) {
        this.base = index.base();
        this.page = page;
        this.lookup = index.lookup();
        this.mount = mount;
        this.folder = SitePaths.parent(SitePaths.normal("/" + page.source()));
    }

    public List<RenderedBody.Reference> references() {
        return links;
    }

    /**
     * The URL to write for a target. One that is not found becomes the absolute path that it stands for.
     *
     * @param anywhere whether it may also be a path from the root or just a name, as with Hugo's {@code ref}
     */
    public String link(String written, int line, boolean image, boolean anywhere) {
        // A browser skips tabs and line breaks in a URL.
        String target = written.strip().replace("\t", "").replace("\n", "");
        if (SitePaths.isExternal(target)) {
            links.add(new RenderedBody.Reference(line, written, null, null, null, true, image));
            return written;
        }
        int hash = target.indexOf('#');
        String fragment = hash < 0 || hash == target.length() - 1 ? null : SitePaths.decode(target.substring(hash + 1));
        int end = hash < 0 ? target.length() : hash;
        int query = target.indexOf('?');
        end = query >= 0 && query < end ? query : end;
        if (end == 0) {
            links.add(new RenderedBody.Reference(
                    line, written, page.path(), Urls.encodePath(page.path()), fragment, false, image));
            return written;
        }
        String typed = target.substring(0, end);
        String name = withoutMount(SitePaths.decode(typed));
        String path = find(name);
        if (path == null && !name.equals(typed)) {
            path = find(typed);
        }
        if (path == null && anywhere && !name.startsWith("/")) {
            path = find("/" + name);
            path = path != null ? path : lookup.byName(name, folder);
        }
        String url = path != null ? Urls.encodePath(path) : unresolved(typed, name);
        links.add(new RenderedBody.Reference(line, written, path, url, fragment, false, image));
        return mount + url + target.substring(end);
    }

    /** The URL for a wiki link, or null if it stays text. */
    @Nullable
    String wiki(WikiLink link, int line) {
        String target = link.target();
        int hash = target.indexOf('#');
        // A sharp sign may be part of the name, as in [[C#]].
        String path = hash > 0 ? named(target) : null;
        String heading = path != null || hash < 0
                ? ""
                : target.substring(target.lastIndexOf('#') + 1).strip();
        if (path == null) {
            path = hash == 0
                    ? page.path()
                    : named(hash < 0 ? target : target.substring(0, hash).strip());
        }
        // A reference to a block, as in [[Page#^abc]], leads to the page.
        String fragment = heading.isEmpty() || heading.startsWith("^") ? null : HeadingIds.slug(heading);
        String url = path == null ? null : Urls.encodePath(path);
        links.add(new RenderedBody.Reference(
                line, link.asWritten(), path, url, fragment, false, link.isEmbed() && SourceNames.isAsset(target)));
        return url == null
                ? null
                : (hash == 0 && fragment != null ? "" : mount + url)
                        + (fragment == null ? "" : "#" + Urls.encodeSegment(fragment));
    }

    private @Nullable String named(String name) {
        if (name.isEmpty()) {
            return null;
        }
        String near = lookup.bySource(SitePaths.clean(name.startsWith("/") ? name : folder + "/" + name), false);
        return near != null ? near : lookup.byName(name, folder);
    }

    private @Nullable String find(String name) {
        String found = find(name, false);
        return found != null ? found : find(name, true);
    }

    private @Nullable String find(String name, boolean anyCase) {
        // Zola writes @/ for the content folder.
        if (name.startsWith("/") || name.startsWith("@/")) {
            String path = SitePaths.clean(name.substring(1));
            String found = name.startsWith("@") ? null : lookup.byPath(SitePaths.under(base, path), anyCase);
            found = found != null ? found : lookup.bySource(path, anyCase);
            return found != null || base.isEmpty() ? found : lookup.byPath(path, anyCase);
        }
        String found = lookup.bySource(SitePaths.clean(folder + "/" + name), anyCase);
        // A translation that began as a copy has its original's links.
        String original = SourceNames.folder(page.facts().name().neutral());
        found = found != null ? found : lookup.bySource(SitePaths.clean(original + "/" + name), anyCase);
        // Other generators end a page's URL with a slash, or do not; the author may have counted on either.
        for (String from : List.of(folderPath(), page.path(), SitePaths.parent(page.path()))) {
            found = found != null ? found : lookup.byPath(SitePaths.clean(from + "/" + name), anyCase);
        }
        return found;
    }

    private String unresolved(String typed, String name) {
        String path = SitePaths.clean(name.startsWith("/") ? name : folderPath() + "/" + name);
        boolean asTyped = typed.equals(name)
                && (typed.equals(path) || typed.equals(path + "/"))
                && typed.chars().allMatch(c -> c > ' ' && c < 127 && "\"%<>[]^`{|}".indexOf(c) < 0);
        return asTyped ? typed : Urls.encodePath(path) + (name.endsWith("/") && !path.equals("/") ? "/" : "");
    }

    private String folderPath() {
        return SitePaths.under(
                base, SitePaths.parent(SourceNames.sitePath(page.facts().name().neutral())));
    }

    private String withoutMount(String name) {
        String prefix = SitePaths.decode(mount);
        boolean mounted = !prefix.isEmpty() && SitePaths.isUnder(prefix, name) && find(name) == null;
        return mounted ? "/" + name.substring(Math.min(name.length(), prefix.length() + 1)) : name;
    }
}
