package velour.content.internal.read;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import velour.content.internal.store.SitePaths;
import velour.support.internal.Node;
import velour.support.internal.SyntaxException;

/**
 * What a {@code _site.yaml} says.
 *
 * @param redirects each with the old path as its label
 */
public record SiteFile(
        @Nullable String name,
        @Nullable String description,
        @Nullable MenuEntry logo,
        @Nullable List<MenuEntry> links,
        @Nullable String footer,
        @Nullable String editUrl,
        Languages languages,
        List<MenuEntry> redirects) {
    static final SiteFile NONE = new SiteFile(null, null, null, null, null, null, Languages.NONE, List.of());

    private static final List<String> KEYS =
            List.of("name", "description", "logo", "links", "footer", "edit_url", "languages", "redirects");

    static SiteFile read(Node root, String source, List<Fault> faults) {
        SiteFileKeys keys = new SiteFileKeys(root, KEYS, source, faults);
        List<MenuEntry> redirects = new ArrayList<>();
        keys.mapping("redirects")
                .forEach((from, to) ->
                        redirects.add(new MenuEntry(from, SiteFileKeys.text(to, from), null, source, to.line())));
        return new SiteFile(
                keys.text("name"),
                keys.text("description"),
                keys.get("logo")
                        .map(logo -> new MenuEntry(null, SiteFileKeys.text(logo, "logo"), null, source, logo.line()))
                        .orElse(null),
                keys.get("links").map(links -> MenuEntry.listOf(links, source)).orElse(null),
                keys.text("footer"),
                keys.text("edit_url"),
                keys.get("languages").map(SiteFile::languages).orElse(Languages.NONE),
                List.copyOf(redirects));
    }

    /** This file for one language, with what it leaves out taken from that of the default. */
    SiteFile over(SiteFile usual) {
        return new SiteFile(
                name != null ? name : usual.name,
                description != null ? description : usual.description,
                logo != null ? logo : usual.logo,
                links != null ? links : usual.links,
                footer != null ? footer : usual.footer,
                editUrl != null ? editUrl : usual.editUrl,
                usual.languages,
                Stream.concat(redirects.stream(), usual.redirects.stream()).toList());
    }

    /** All that names a page, a file or a URL. */
    public Stream<MenuEntry> entries() {
        return Stream.of(Stream.ofNullable(logo), Stream.ofNullable(links).flatMap(List::stream), redirects.stream())
                .flatMap(entries -> entries.flatMap(MenuEntry::flatten));
    }

    private static Languages languages(Node node) {
        List<String> tags = KeyLookup.items(node).stream()
                .flatMap(item -> Stream.of(item.split("\\s*,\\s*", -1)))
                .toList();
        if (node instanceof Node.Mapping
                || !tags.stream().allMatch(tag -> tag.matches("[a-zA-Z]{2,3}([-_][a-zA-Z0-9]{2,8})*"))
                || tags.stream().map(SitePaths::fold).distinct().count() < tags.size()) {
            throw new SyntaxException(
                    node.line(),
                    "languages must list language tags, each once. Write it as languages: [en, fr, pt-BR].");
        }
        return new Languages(tags);
    }
}
