package velour.content.internal.render;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import velour.content.internal.index.IndexView;
import velour.content.internal.index.Lookup;
import velour.content.internal.index.PlacedPage;
import velour.content.internal.read.markdown.WikiLink;
import velour.content.internal.store.SitePaths;
import velour.content.internal.store.SourceNames;
import velour.support.internal.Urls;

/** Resolves the links of one file as its author's editor would, and keeps a list of them. */
public final class LinkResolver {
    /**
     * What a wiki link leads to.
     *
     * @param source null unless it is Markdown
     * @param part the heading or block that it names, as written, or nothing
     */
    record Found(String path, String url, @Nullable String source, String part) {}

    private final PlacedPage page;
    private final String source;
    private final boolean elsewhere;
    private final IndexView view;
    private final String base;
    private final Lookup lookup;
    private final String mount;
    private final String folder;
    private final List<RenderedBody.Reference> links;

    public LinkResolver(PlacedPage page, IndexView view, String mount, List<RenderedBody.Reference> links) {
        this(page, page.source(), false, view, mount, links);
    }

    /** @param elsewhere whether the text is shown on another page than its own */
    private LinkResolver(
            PlacedPage page,
            String source,
            boolean elsewhere,
            IndexView view,
            String mount,
            List<RenderedBody.Reference> links) {
        this.page = page;
        this.source = source;
        this.elsewhere = elsewhere;
        this.view = view;
        this.base = view.base();
        this.lookup = view.lookup();
        this.mount = mount;
        this.folder = SitePaths.parent(SitePaths.normal("/" + source));
        this.links = links;
    }

    /** For a file that this one embeds. With no page of its own, its fragments name parts of this one. */
    LinkResolver of(String embedded, @Nullable PlacedPage own) {
        return new LinkResolver(own != null ? own : page, embedded, own != null || elsewhere, view, mount, links);
    }

    String source() {
        return source;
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
            return elsewhere ? mount + Urls.encodePath(page.path()) + target : written;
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

    /** Null if the link stays text. */
    @Nullable
    Found wiki(WikiLink link, int line, UnaryOperator<String> headingId) {
        String target = link.target();
        int hash = target.indexOf('#');
        // A sharp sign may be part of the name, as in [[C#]].
        String path = hash > 0 ? named(target) : null;
        String part = path != null ? "" : link.fragment();
        if (path == null) {
            path = hash == 0
                    ? page.path()
                    : named(hash < 0 ? target : target.substring(0, hash).strip());
        }
        PlacedPage found = path == null ? null : view.page(path);
        String markdown = hash == 0 ? source : found == null ? null : found.source();
        // A file's own fragments, such as page=3, are no headings.
        boolean asset = path != null && markdown == null && SourceNames.isAsset(path);
        String fragment = part.isEmpty() ? null : asset || part.startsWith("^") ? part : headingId.apply(part);
        String url = path == null ? null : Urls.encodePath(path);
        links.add(new RenderedBody.Reference(
                line,
                link.asWritten(),
                path,
                url,
                fragment,
                false,
                link.isEmbed() && (asset || SourceNames.isAsset(target))));
        if (path == null) {
            return null;
        }
        String address = hash == 0 && fragment != null && !elsewhere ? "" : mount + url;
        return new Found(
                path,
                address + (fragment == null ? "" : "#" + (asset ? fragment : Urls.encodeSegment(fragment))),
                markdown,
                part);
    }

    /** The site path that a wiki name means. */
    @Nullable
    String named(String name) {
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
        String original = SourceNames.folder(neutral());
        found = found != null ? found : lookup.bySource(SitePaths.clean(original + "/" + name), anyCase);
        // Other generators end a page's URL with a slash, or do not; the author may have counted on either.
        for (String from : List.of(folderPath(), page.path(), SitePaths.parent(page.path()))) {
            found = found != null ? found : lookup.byPath(SitePaths.clean(from + "/" + name), anyCase);
        }
        return found;
    }

    private String unresolved(String typed, String name) {
        // A translation leaves its language by naming the default one, which has no prefix in URLs.
        String usual = "/" + view.surroundings().files().languages().tagOf("") + "/";
        if (!view.language().isEmpty() && name.startsWith(usual) && name.endsWith("/")) {
            return Urls.encodePath(SitePaths.clean(name.substring(usual.length())));
        }
        String path = SitePaths.clean(name.startsWith("/") ? name : folderPath() + "/" + name);
        boolean asTyped = typed.equals(name)
                && (typed.equals(path) || typed.equals(path + "/"))
                && typed.chars().allMatch(c -> c > ' ' && c < 127 && "\"%<>[]^`{|}".indexOf(c) < 0);
        return asTyped ? typed : Urls.encodePath(path) + (name.endsWith("/") && !path.equals("/") ? "/" : "");
    }

    private String folderPath() {
        return SitePaths.under(base, SitePaths.parent(SourceNames.sitePath(neutral())));
    }

    /** The source without its language. */
    private String neutral() {
        return source.equals(page.source()) ? page.facts().name().neutral() : source;
    }

    private String withoutMount(String name) {
        String prefix = SitePaths.decode(mount);
        boolean mounted = !prefix.isEmpty() && SitePaths.isUnder(prefix, name) && find(name) == null;
        return mounted ? "/" + name.substring(Math.min(name.length(), prefix.length() + 1)) : name;
    }
}
